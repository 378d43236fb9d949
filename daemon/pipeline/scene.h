// SPDX-License-Identifier: MIT
// All that a panel shows at one time.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>

#include "config/render_options.h"
#include "image/picture.h"

namespace glcd {

// A rectangle that lies over the source. It is cheap to copy, since copies share the picture.
struct Layer {
	std::string name;
	std::shared_ptr<const Picture> picture;
	MonoMode mono = MonoMode::Threshold;

	// The area has the picture's size, and is cut off at the canvas's edge. Without one, the
	// picture is fitted to the canvas.
	std::optional<Area> area;

	// Test patterns must show even if the tile cache is what is wrong.
	bool allowsTiles = false;

	// Outside `changed`, the picture is as it was at the former revision, unless that is 0.
	uint64_t revision = 0;
	uint64_t formerRevision = 0;
	Area changed = kEverything;

	// Among layers of equal priority, the one with the higher order lies on top.
	int priority = 0;
	uint64_t order = 0;

	// The lifetime counts from the first frame after the layer was drawn, which sets the end.
	std::optional<Duration> lifetime;
	std::optional<Clock::time_point> end;

	bool wakes = false;        // it lights a blank or idle panel
	bool isDisposable = false; // it is timed and has no name of the user's

	Area areaOn(Size canvas) const { return area.value_or(kEverything).within(canvas); }

	std::optional<Duration> timeLeft(Clock::time_point now) const
	{
		return end ? std::max<Duration>(*end - now, 0ns) : lifetime;
	}

	// Whether the same picture would give the same dots in both.
	bool isPlacedLike(const Layer &other) const
	{
		return area == other.area && mono == other.mono;
	}
};

struct Scene {
	// Without a picture, the layers lie on black.
	const Picture *picture = nullptr;

	// Outside this, the picture is as it was in the last scene that had one.
	Area changed;

	std::vector<Layer> layers; // from the bottom up

	bool isDark() const { return !picture && layers.empty(); }
	bool allowsTiles() const { return layers.empty() || layers.back().allowsTiles; }

	bool looksLike(const Scene &other) const
	{
		const auto isAlike = [](const Layer &one, const Layer &another) {
			return one.picture == another.picture && one.isPlacedLike(another);
		};
		return picture == other.picture && changed == other.changed &&
		       std::ranges::equal(layers, other.layers, isAlike);
	}
};

} // namespace glcd
