// SPDX-License-Identifier: MIT
#include "commands/layer.h"

#include <algorithm>
#include <poll.h>
#include <sys/stat.h>
#include <thread>
#include <utility>

#include "base/changes.h"
#include "base/error.h"
#include "base/log.h"
#include "base/text.h"
#include "control/client.h"

namespace glcd::ctl {

namespace {

using Seconds = std::chrono::duration<double>;

constexpr Duration kCatchUpPeriod = 500ms;
constexpr Duration kLongestRestart = 10s;

Area parseArea(const std::string &text)
{
	const std::vector<std::string> parts = split(text, "xX+");
	std::vector<unsigned> numbers;
	for (const std::string &part : parts)
		if (const auto number = toNumber<uint16_t>(part))
			numbers.push_back(*number);

	if (parts.size() != 4 || numbers.size() != 4 || numbers[0] == 0 || numbers[1] == 0 ||
	    lowerCase(text) != fmt::format("{}x{}+{}+{}", parts[0], parts[1], parts[2], parts[3]))
		throw InputError(
			"--area: {} is not valid; use WIDTHxHEIGHT+X+Y, such as 80x32+0+16",
			quote(text));
	return {numbers[2], numbers[3], numbers[2] + numbers[0], numbers[3] + numbers[1]};
}

int parsePriority(const std::string &text)
{
	const auto priority = toNumber<int>(text);
	if (!priority)
		throw InputError("--priority: {} is not valid; use a whole number, such as 5 or -1",
		                 quote(text));
	return *priority;
}

Duration parseLifetime(const std::string &text)
{
	const double seconds = toNumber<double>(text).value_or(0);
	if (seconds >= 0.001 && seconds <= kMostLayerSeconds)
		return std::chrono::duration_cast<Duration>(Seconds(seconds));
	throw InputError(
		"--for: {} is not valid; use seconds from 0.001 to {:.0f}, such as 10 or 0.5",
		quote(text), kMostLayerSeconds);
}

std::optional<Duration> modificationTimeOf(const std::string &socket)
{
	struct stat file = {};
	if (stat(socket.c_str(), &file) < 0)
		return std::nullopt;
	return std::chrono::seconds(file.st_mtim.tv_sec) + Duration(file.st_mtim.tv_nsec);
}

Image partOf(const Image &image, const Area &area)
{
	Image part(area.size());
	for (unsigned y = area.top; y < area.bottom; y++)
		std::copy_n(&image.pixels[size_t{y} * image.size.width + area.left], area.width(),
		            &part.at(0, y - area.top));
	return part;
}

} // namespace

std::vector<OptionSyntax> Layer::withOptions(std::vector<OptionSyntax> own)
{
	own.push_back({"layer", "NAME", "Draw this layer, which keeps its place in the stack"});
	own.push_back({"area", "WxH+X+Y", "The rectangle that the layer covers (default: all)"});
	own.push_back({"priority", "N", "A layer with a higher one lies on top (default 0)"});
	own.push_back({"for", "SECONDS", "Take the layer away after this time"});
	own.push_back({"wake", "", "Light a blank or idle panel for as long as the layer lasts"});
	return own;
}

Layer::Layer(const Context &context, const Defaults &defaults) : socket_(context.socket)
{
	request_.layer = context.value("layer") ? context.value("layer") : defaults.name;
	if (request_.layer)
		checkLayerName(*request_.layer);
	const auto priority = context.value("priority");
	request_.priority = priority ? parsePriority(*priority) : defaults.priority;
	request_.wake = context.flag("wake");
	if (const auto text = context.value("for"))
		lifetime_ = parseLifetime(*text);
	const auto areaText = context.value("area");
	if (areaText) {
		area_ = parseArea(*areaText);
		request_.x = area_->left;
		request_.y = area_->top;
	}

	meetDaemon();
	if (area().within(canvas_) != area())
		throw InputError("--area: {} reaches off the glass; keep within {}x{}",
		                 quote(areaText.value_or("")), canvas_.width, canvas_.height);
}

void Layer::show(Image image, MonoMode mono)
{
	if (image.size == picture_.size)
		unsent_ = unsent_.joinedWith(changedArea(picture_.pixels.data(),
		                                         image.pixels.data(), image.size.width,
		                                         kEverything.within(image.size)));
	else
		unsent_ = kEverything;
	picture_ = std::move(image);
	request_.dither = mono != MonoMode::Threshold;
	request_.mono = mono;

	// A layer that has ended has no place in the stack to go back to.
	if (lifetime_ && Clock::now() > drawnAt_ + *lifetime_)
		shown_ = {.layer = shown_.layer};
	drawnAt_ = Clock::now();
	sendAt_ = sendAt_.value_or(drawnAt_);
	isStale_ = endsWait_ = false;

	if (keepsRunning_)
		catchUp();
	else
		deliver();
}

void Layer::catchUp()
{
	keepsRunning_ = true;
	try {
		if (hasNewDaemon())
			meetDaemon();

		// The command first gets its chance to replace a stale picture.
		if (sendAt_ && *sendAt_ <= Clock::now() && !endsWait_)
			deliver();
	} catch (const std::runtime_error &error) {
		if (!std::exchange(hasWarned_, true))
			logWarning(fmt::format("{}. The picture will follow when glcdd takes it",
			                       error.what()));
		if (sendAt_)
			sendAt_ = Clock::now() + kCatchUpPeriod;
	}
}

bool Layer::wait(int fd, std::optional<Duration> timeout)
{
	const auto deadline = timeout ? Clock::now() + *timeout : Clock::time_point::max();
	do {
		catchUp();
		if (std::exchange(endsWait_, false))
			return false;

		const Duration time =
			std::clamp<Duration>(deadline - Clock::now(), 0ns, kCatchUpPeriod);
		const timespec pause{.tv_nsec = static_cast<long>(time.count())};
		pollfd input{.fd = fd, .events = POLLIN};
		if (const int ready = ppoll(&input, 1, &pause, nullptr); ready != 0)
			return ready > 0;
	} while (Clock::now() < deadline);
	return false;
}

void Layer::finish()
{
	for (const auto deadline = Clock::now() + kLongestRestart; sendAt_;) {
		try {
			if (hasNewDaemon())
				meetDaemon();
			deliver();
		} catch (const RuntimeError &) {
			if (Clock::now() > deadline)
				throw;
			std::this_thread::sleep_for(kCatchUpPeriod);
		}
	}
}

void Layer::remove()
{
	picture_ = {};
	sendAt_.reset();
	try {
		if (shown_.layer)
			ask(socket_, request::Resume{.layer = shown_.layer});
	} catch (const RuntimeError &error) {
		logDebug(error.what());
	}
}

bool Layer::hasNewDaemon() const
{
	return modificationTimeOf(socket_) != socketTime_;
}

// The daemon may lack our picture, or have it only for another panel.
void Layer::meetDaemon()
{
	const auto time = modificationTimeOf(socket_);
	const reply::Status status = ask(socket_, request::Status{});
	socketTime_ = time;
	canvas_ = status.canvas;
	const Glass formerGlass = std::exchange(glass_, status.glass);
	shown_.revision.reset();
	if (picture_.pixels.empty())
		return;

	sendAt_ = Clock::now();
	if (size() != picture_.size || glass_ != formerGlass)
		isStale_ = endsWait_ = true;
}

void Layer::deliver()
{
	request::Show request = request_;
	request.wake = request.wake || wakes_;
	if (lifetime_)
		request.seconds = Seconds(drawnAt_ + *lifetime_ - Clock::now()).count();

	// The daemon names a layer that has no name, and later pictures go to the same one.
	if (shown_.layer)
		request.layer = shown_.layer;

	// A new daemon is told where the layer lay. The plain one always keeps its place, so that
	// it does not come up over a program for which "glcdctl run" has taken it away.
	if (!shown_.revision || request.isPlain())
		request.order = shown_.order;
	if (!shown_.revision && !request.isPlain() && !request.priority)
		request.priority = shown_.priority;

	if (request.seconds.value_or(1) > 0) {
		const bool isFirst = !shown_.order;
		shown_ = send(request);
		unsent_ = {};
		if (isFirst && shown_.isCovered && request.isPlain())
			logWarning(
				"other layers cover this picture; 'glcdctl status' lists them, and "
				"'glcdctl resume' takes them away");
	}
	sendAt_.reset();
	hasWarned_ = false;
}

// Sends only what has changed, unless the daemon no longer has our last picture. Even the same
// picture is sent, as one dot, since that renews a timed layer and brings back one that has gone.
reply::Shown Layer::send(request::Show request) const
{
	if (shown_.revision && unsent_ != kEverything) {
		const Area area = unsent_.isEmpty() ? Area{0, 0, 1, 1} : unsent_;
		request::Show partial = request;
		partial.image = partOf(picture_, area);
		partial.part = {*shown_.revision, area.left, area.top};
		try {
			return ask(socket_, std::move(partial));
		} catch (const InputError &error) {
			logDebug(error.what());
		}
	}
	request.image = picture_;
	return ask(socket_, std::move(request));
}

} // namespace glcd::ctl
