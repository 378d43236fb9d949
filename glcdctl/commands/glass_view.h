// SPDX-License-Identifier: MIT
// A running panel as the eye would see it.
#pragma once

#include "control/messages.h"
#include "panel/glass_colors.h"

namespace glcd::ctl {

struct GlassView {
	Image image;
	GlassColors colors;
};

GlassView fetchGlassView(const std::string &socket);

// Each pixel becomes a square of `zoom` pixels a side. With colours, it is a dot of that glass, and
// has gaps at two edges.
Image enlarged(const Image &image, unsigned zoom, const std::optional<GlassColors> &glass);

// Follows a panel, for the commands that show it live.
class PanelWatcher
{
public:
	static constexpr Duration kPeriod = 100ms;

	// Throws if there is no daemon.
	explicit PanelWatcher(std::string socket);

	// Returns whether the view may have changed. A daemon that has stopped shows nothing.
	bool look();

	const GlassView &view() const { return view_; }

private:
	std::string socket_;
	GlassView view_;
	uint64_t frames_ = 0;
	Clock::time_point due_;
};

} // namespace glcd::ctl
