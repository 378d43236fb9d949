// SPDX-License-Identifier: MIT
#include "dashboard/keys.h"

#include <array>
#include <fcntl.h>
#include <filesystem>
#include <map>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <libevdev/libevdev.h>

#include "base/error.h"
#include "base/handle.h"
#include "base/log.h"
#include "base/text.h"

namespace glcd {

namespace {

static_assert(kPreviousKey == KEY_LEFT && kNextKey == KEY_RIGHT && kOkKey == KEY_ENTER);

const std::map<unsigned, unsigned> kMeanings{{KEY_LEFT, kPreviousKey}, {KEY_UP, kPreviousKey},
                                             {KEY_RIGHT, kNextKey},    {KEY_DOWN, kNextKey},
                                             {KEY_ENTER, kOkKey},      {KEY_OK, kOkKey},
                                             {KEY_SELECT, kOkKey}};

constexpr size_t kLongestKeyName = 64;

// An encoder that is spun does not take more steps than this at once.
constexpr int kMostSteps = 16;

unsigned meaningOf(unsigned code)
{
	const auto found = kMeanings.find(code);
	return found == kMeanings.end() ? code : found->second;
}

std::optional<unsigned> keyNamed(std::string_view name)
{
	std::string upper(name);
	std::ranges::transform(upper, upper.begin(),
	                       [](unsigned char letter) { return std::toupper(letter); });
	if (upper == "NEXT" || upper == "PREVIOUS")
		return upper == "NEXT" ? kNextKey : kPreviousKey;
	for (const char *prefix : {"KEY_", ""})
		if (const int code =
		            libevdev_event_code_from_name(EV_KEY, (prefix + upper).c_str());
		    code > 0)
			return meaningOf(code);
	return std::nullopt;
}

// Such a key belongs to a keyboard, a mouse, a joystick or the system, and is not ours to take.
bool isForeignKey(unsigned code)
{
	const bool types = (code >= KEY_1 && code <= KEY_SPACE && code != KEY_ENTER) ||
	                   (code >= KEY_KP7 && code <= KEY_KPDOT);
	const bool points = code >= BTN_MOUSE && code <= BTN_TOOL_QUADTAP;
	return types || points || code == KEY_POWER || code == KEY_POWER2 || code == KEY_SLEEP ||
	       code == KEY_SUSPEND || code == KEY_RESTART;
}

unsigned countCodes(const libevdev *device, unsigned type)
{
	unsigned count = 0;
	for (int code = 0; code <= libevdev_event_type_get_max(type); code++)
		count += libevdev_has_event_code(device, type, code);
	return count;
}

bool canBePolled(int fd)
{
	struct stat status = {};
	return fstat(fd, &status) == 0 &&
	       (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode) || isatty(fd));
}

} // namespace

unsigned keyForControl(std::string_view name)
{
	const auto code = keyNamed(name);
	if (!code)
		throw InputError(
			"{} is no key; use one of the kernel's names, such as KEY_PLAYPAUSE, "
			"which evtest shows",
			quote(name));
	if (kMeanings.contains(*code))
		throw InputError(
			"{} moves through the pages; choose another key, such as KEY_NEXTSONG",
			quote(name));
	return *code;
}

struct Keys::Device {
	bool has(unsigned code) const { return libevdev_has_event_code(evdev.get(), EV_KEY, code); }
	bool isTouch() const { return has(BTN_TOUCH); }

	// Returns the steps to a new position. A long jump is one step past the end of the range.
	int stepsTo(const input_event &event)
	{
		const int range = libevdev_get_abs_maximum(evdev.get(), event.code) -
		                  libevdev_get_abs_minimum(evdev.get(), event.code);
		const int steps = event.value - std::exchange(position, event.value);
		if (std::abs(steps) <= std::max(range / 2, 1))
			return steps;
		return steps > 0 ? -1 : 1;
	}

	void pass(const input_event &event, const Handlers &handlers)
	{
		if (event.type == EV_KEY && event.code == BTN_TOUCH && event.value == 0) {
			handlers.tap(libevdev_get_event_value(evdev.get(), EV_ABS, ABS_X),
			             libevdev_get_event_value(evdev.get(), EV_ABS, ABS_Y));
		} else if (event.type == EV_KEY && !isTouch()) {
			// A key that is held repeats only if it moves, so that it cannot confirm.
			const unsigned code = meaningOf(event.code);
			const bool repeats = code == kNextKey || code == kPreviousKey;
			if (event.value == 1 || (event.value == 2 && repeats))
				handlers.key(code);
		} else if (isEncoder && (event.type == EV_REL || event.type == EV_ABS)) {
			const int steps = event.type == EV_REL ? event.value : stepsTo(event);
			for (int left = std::abs(std::clamp(steps, -kMostSteps, kMostSteps));
			     left > 0; left--)
				handlers.key(steps > 0 ? kNextKey : kPreviousKey);
		}
	}

	std::string path;
	UniqueFd file;
	Handle<libevdev, libevdev_free> evdev;
	bool isEncoder = false;
	int position = 0;
	std::optional<FdWatch> watch;
};

Keys::Keys(EventLoop &loop, std::string choice, std::set<unsigned> bound, Handlers handlers)
	: loop_(loop), choice_(std::move(choice)), bound_(std::move(bound)),
	  handlers_(std::move(handlers))
{
	if (choice_ == "none")
		return;
	if (choice_ == "-" && !canBePolled(STDIN_FILENO))
		throw InputError(
			"--keys - needs a pipe or a terminal on standard input; pipe the names in");

	termios settings{};
	if (choice_ != "-" && tcgetpgrp(STDIN_FILENO) == getpgrp() &&
	    tcgetattr(STDIN_FILENO, &settings) == 0) {
		terminal_ = settings;
		settings.c_lflag &= ~(ICANON | ECHO);
		settings.c_cc[VMIN] = 1;
		tcsetattr(STDIN_FILENO, TCSANOW, &settings);
	}
	if (choice_ == "-" || terminal_)
		inputWatch_.emplace(loop, STDIN_FILENO, [this] { readInput(); }).arm();
	if (choice_ != "-") {
		deviceWatch_.emplace(loop, [this] { findDevices(); });
		findDevices();
	}
}

Keys::~Keys()
{
	if (terminal_)
		tcsetattr(STDIN_FILENO, TCSANOW, &*terminal_);
}

bool Keys::hasPrevious() const
{
	return inputWatch_ || std::ranges::any_of(devices_, [](const Device &device) {
		       return device.isEncoder || device.has(KEY_LEFT) || device.has(KEY_UP);
	       });
}

void Keys::findDevices()
{
	const bool isPath = choice_.starts_with('/');
	deviceWatch_->arm(isPath ? choice_ : "");
	devices_.remove_if([](const Device &device) {
		int version = 0;
		return ioctl(device.file.get(), EVIOCGVERSION, &version) < 0;
	});

	for (const std::string &path : listFolder("/dev/input")) {
		if (!path.starts_with("/dev/input/event") ||
		    std::ranges::count(devices_, path, &Device::path))
			continue;
		std::error_code absent;
		const bool isAtPath = isPath && std::filesystem::equivalent(path, choice_, absent);
		Device &device = devices_.emplace_back();
		device.path = path;
		device.file = openFile(path, O_RDONLY);
		libevdev *evdev = nullptr;
		if (!device.file || libevdev_new_from_fd(device.file.get(), &evdev) < 0) {
			devices_.pop_back();
			continue;
		}
		device.evdev.reset(evdev);
		device.isEncoder = countCodes(evdev, EV_REL) + countCodes(evdev, EV_ABS) == 1;
		for (unsigned axis = 0; axis <= ABS_MAX && device.isEncoder; axis++)
			device.position += libevdev_get_event_value(evdev, EV_ABS, axis);

		const std::string name = libevdev_get_name(evdev);
		if (!wants(device, isAtPath || name == choice_)) {
			devices_.pop_back();
		} else if (libevdev_grab(evdev, LIBEVDEV_GRAB) < 0) {
			if (complaints_.insert(path).second)
				logWarning(fmt::format(
					"another program has {} ({}), so its keys do not come here",
					quote(name), path));
			devices_.pop_back();
		} else {
			logInfo(fmt::format("taking {} from {} ({})",
			                    device.isTouch() ? "taps" : "keys", quote(name), path));
			device.watch
				.emplace(loop_, device.file.get(),
			                 [this, &device] { readDevice(device); })
				.arm();
		}
	}
	if (!choice_.empty() && std::ranges::all_of(devices_, &Device::isTouch) &&
	    complaints_.insert(choice_).second)
		logInfo(fmt::format(
			"waiting for the input device {}, which this user must be allowed to read",
			quote(choice_)));
}

bool Keys::wants(const Device &device, bool isNamed) const
{
	if (device.isTouch())
		return handlers_.touchName() == libevdev_get_name(device.evdev.get());
	if (!choice_.empty())
		return isNamed;

	bool isUseful = device.isEncoder;
	for (unsigned code = 0; code <= KEY_MAX; code++) {
		if (!device.has(code))
			continue;
		const bool isPower = code == KEY_POWER || code == KEY_POWER2;
		if (isForeignKey(code) && (isPower || !bound_.contains(code)))
			return false;
		isUseful |= kMeanings.contains(code) || bound_.contains(code);
	}
	return isUseful;
}

// A device that has gone is dropped when its node goes. Events that overflowed the queue are lost,
// which is better than acting on them late.
void Keys::readDevice(Device &device) const
{
	input_event event{};
	int status = 0;
	while ((status = libevdev_next_event(device.evdev.get(), LIBEVDEV_READ_FLAG_NORMAL,
	                                     &event)) >= 0)
		device.pass(event, handlers_);
	if (status == -EAGAIN)
		device.watch->arm();
}

// When its terminal closes, the dashboard ends, since SIGHUP only makes it read its file again.
void Keys::readInput()
{
	std::array<char, 256> bytes{};
	const ssize_t count = read(STDIN_FILENO, bytes.data(), bytes.size());
	if (count > 0) {
		input_.append(bytes.data(), count);
		inputWatch_->arm();
	} else if (terminal_) {
		return loop_.quit();
	} else {
		input_ += '\n';
	}
	terminal_ ? takeKeystrokes() : takeNames();
}

void Keys::takeNames()
{
	const size_t whole = input_.rfind('\n') + 1;
	for (const std::string &name : split(input_.substr(0, whole), " \t\r\n")) {
		if (const auto code = keyNamed(name))
			handlers_.key(*code);
		else if (complaints_.insert("-").second)
			logWarning(fmt::format("{} is no key; use next, previous, ok or a name "
			                       "such as KEY_PLAYPAUSE",
			                       quote(name)));
	}
	input_ = input_.substr(whole, kLongestKeyName);
}

// An arrow is an escape, [ or O, and a letter from A to D.
void Keys::takeKeystrokes()
{
	constexpr std::array<unsigned, 4> arrows{kPreviousKey, kNextKey, kNextKey, kPreviousKey};
	while (!input_.empty()) {
		size_t length = 1;
		if (input_ == "\x1b" || input_ == "\x1b[" || input_ == "\x1bO")
			return;
		if (input_.starts_with("\x1b[") || input_.starts_with("\x1bO")) {
			length = std::min(input_.find_first_not_of("0123456789;", 2),
			                  input_.size() - 1) +
			         1;
			if (const size_t arrow = input_[length - 1] - 'A'; arrow < arrows.size())
				handlers_.key(arrows[arrow]);
		} else if (input_.front() == '\n' || input_.front() == '\r') {
			handlers_.key(kOkKey);
		} else if (const auto code = keyNamed(input_.substr(0, 1))) {
			handlers_.key(*code);
		}
		input_.erase(0, length);
	}
}

} // namespace glcd
