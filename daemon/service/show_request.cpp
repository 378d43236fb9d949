// SPDX-License-Identifier: MIT
#include "service/show_request.h"

#include <algorithm>

#include "base/changes.h"
#include "base/error.h"
#include "base/text.h"

namespace glcd {

namespace {

constexpr std::string_view kTimedPrefix = "timed-";
constexpr size_t kFewestTimedDigits = 8;

// Whether we have made this name up for a timed layer. A pipe goes on drawing under that name.
bool isInventedName(std::string_view name)
{
	return name.starts_with(kTimedPrefix) &&
	       name.size() >= kTimedPrefix.size() + kFewestTimedDigits &&
	       name.find_first_not_of("0123456789abcdef", kTimedPrefix.size()) == name.npos;
}

std::optional<Area> areaOfRequest(const request::Show &show, Size size, Size canvas)
{
	if (!show.x && !show.y)
		return std::nullopt;

	const unsigned x = show.x.value_or(0);
	const unsigned y = show.y.value_or(0);
	if (uint64_t{x} + size.width > canvas.width || uint64_t{y} + size.height > canvas.height)
		throw InputError("the area {}x{}+{}+{} reaches off the glass; keep within {}x{}",
		                 size.width, size.height, x, y, canvas.width, canvas.height);
	return Area{x, y, x + size.width, y + size.height};
}

std::optional<Duration> lifetimeOfRequest(const request::Show &show)
{
	if (!show.seconds)
		return std::nullopt;
	if (*show.seconds <= 0 || *show.seconds > kMostLayerSeconds)
		throw InputError(
			"a layer cannot stay for {} seconds; give more than 0, and at most {:.0f}",
			*show.seconds, kMostLayerSeconds);
	return std::chrono::duration_cast<Duration>(std::chrono::duration<double>(*show.seconds));
}

// Sets the layer's picture, and as `changed` the area that the request has given.
void takePicture(Layer &layer, const request::Show &show, const LayerStack &stack)
{
	if (!show.part) {
		layer.picture = std::make_shared<Picture>(show.image);
		return;
	}

	const auto [revision, x, y] = *show.part;
	const Size size = show.image.size;
	const Layer *former =
		stack.find(show.isPlain() ? LayerStack::kPlain : show.layer.value_or(""));
	if (!former || former->revision != revision)
		throw InputError("the layer is not at revision {}; send its whole picture",
		                 revision);
	const Size whole = former->picture->size();
	if (uint64_t{x} + size.width > whole.width || uint64_t{y} + size.height > whole.height)
		throw InputError("the part {}x{}+{}+{} reaches off its layer; keep within {}x{}",
		                 size.width, size.height, x, y, whole.width, whole.height);

	auto picture = std::make_shared<Picture>(*former->picture);
	for (unsigned row = 0; row < size.height; row++)
		std::copy_n(&show.image.pixels[size_t{row} * size.width], size.width,
		            picture->words(y + row) + x);
	layer.picture = std::move(picture);
	layer.changed = {x, y, x + size.width, y + size.height};
}

// Narrows `changed` down to what differs from the former picture, which stays if nothing does.
void compareWithFormer(Layer &layer, const Layer &former)
{
	const Size size = layer.picture->size();
	if (size != former.picture->size())
		return;

	layer.formerRevision = former.revision;
	layer.changed = changedArea(former.picture->words(0), layer.picture->words(0), size.width,
	                            layer.changed.within(size));
	if (layer.changed.isEmpty()) {
		layer.picture = former.picture;
		layer.revision = former.revision;
		layer.formerRevision = former.formerRevision;
		layer.changed = former.changed;
	}
}

// A repeated command must replace its layer, and not fill the stack. So a layer that stays is named
// after its place, and a timed one takes the name and at least the time of its identical twin.
void inventName(Layer &layer, const Screen &screen)
{
	if (!layer.lifetime) {
		const Area area = layer.areaOn(screen.canvas());
		layer.name = fmt::format("{}x{}+{}+{}{}", area.width(), area.height(), area.left,
		                         area.top,
		                         layer.priority ? fmt::format("@{}", layer.priority) : "");
		return;
	}

	layer.name = fmt::format("{}{:0{}x}", kTimedPrefix, layer.order, kFewestTimedDigits);
	for (const Layer &twin : screen.layers().fromBottomUp()) {
		if (twin.isDisposable && twin.isPlacedLike(layer) &&
		    twin.priority == layer.priority && twin.wakes == layer.wakes &&
		    *twin.picture == *layer.picture) {
			layer.name = twin.name;
			layer.lifetime = std::max(layer.lifetime, twin.timeLeft(screen.now()));
		}
	}
}

// A layer that a passing one covers will be seen in time.
bool staysCovered(const std::string &name, const Screen &screen)
{
	const LayerStack &stack = screen.layers();
	const Layer *layer = stack.find(name);
	const auto isTimed = [](const Layer &other) { return other.lifetime.has_value(); };
	return !stack.isExposed(layer->areaOn(screen.canvas()), layer) &&
	       std::ranges::none_of(stack.fromBottomUp(), isTimed);
}

} // namespace

reply::Shown putOnScreen(const request::Show &show, Screen &screen)
{
	const uint64_t serial = screen.nextSerial();
	Layer layer{
		.name = show.layer.value_or(LayerStack::kPlain),
		.mono = show.mono.value_or(show.dither ? MonoMode::Dither : MonoMode::Threshold),
		.revision = serial,
		.priority = show.priority.value_or(0),
		.order = serial,
		.lifetime = lifetimeOfRequest(show),
		.wakes = show.wake,
	};
	takePicture(layer, show, screen.layers());
	layer.area = areaOfRequest(show, layer.picture->size(), screen.canvas());
	if (!show.layer && !show.isPlain())
		inventName(layer, screen);
	checkLayerName(layer.name);
	layer.allowsTiles = layer.name != LayerStack::kPlain;
	layer.isDisposable = layer.lifetime && isInventedName(layer.name);

	// A layer that is drawn again keeps its place, but an alert that is repeated comes up.
	if (const Layer *former = screen.layers().find(layer.name)) {
		compareWithFormer(layer, *former);
		if (!show.isPlain() && !show.priority)
			layer.priority = former->priority;
		if (show.layer || !layer.lifetime)
			layer.order = former->order;
	}
	if (show.order)
		layer.order = std::min(*show.order, serial);

	if (show.isPlain())
		screen.showPlain(layer);
	else
		screen.showLayer(layer);
	return {.layer = show.isPlain() ? std::nullopt : std::optional(layer.name),
	        .priority = layer.priority,
	        .order = layer.order,
	        .revision = layer.revision,
	        .isCovered = staysCovered(layer.name, screen)};
}

} // namespace glcd
