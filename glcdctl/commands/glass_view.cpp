// SPDX-License-Identifier: MIT
#include "commands/glass_view.h"

#include <algorithm>

#include "base/error.h"
#include "control/client.h"
#include "hardware/glass_colors.h"

namespace glcd::ctl {

namespace {

// The backlight may have changed, or the daemon's count of frames begun anew.
constexpr Duration kLongestStillWatch = 500ms;

// A gap takes about a tenth of the pitch on the mono modules. Both figures are in 255ths.
constexpr unsigned kGapShare = 28;

// Even a dot that is off differs a little from the gaps, which shows the grid on an empty panel.
constexpr Color kTraceOfOffDot = 0x0c0c0c;

GlassColors colorsOfPanel(const std::string &socket, const reply::Status &status)
{
	std::string name;
	for (const auto &[key, value] : ask(socket, request::Settings{}).values)
		if (key == "module")
			name = value;
	const auto color = static_cast<Color>(std::stoul(status.backlight.color, nullptr, 16));
	return glassColorsOf(
		findModule(status.module), name, status.glass == Glass::Positive,
		{status.backlight.outputs, status.backlight.on, {status.backlight.percent, color}});
}

// How much of this pixel of a square is dot and not gap, in 255ths.
unsigned dotShareAt(unsigned position, unsigned zoom)
{
	const unsigned dotEnd = zoom * (zoom < 3 ? 255 : 255 - kGapShare);
	const unsigned start = position % zoom * 255;
	return std::clamp(dotEnd, start, start + 255) - start;
}

} // namespace

GlassView fetchGlassView(const std::string &socket)
{
	const reply::Status status = ask(socket, request::Status{});
	return {ask(socket, request::Screenshot{}).image, colorsOfPanel(socket, status)};
}

Image enlarged(const Image &image, unsigned zoom, const std::optional<GlassColors> &glass)
{
	Image result({image.size.width * zoom, image.size.height * zoom});
	for (unsigned y = 0; y < result.size.height; y++) {
		for (unsigned x = 0; x < result.size.width; x++) {
			Color pixel = image.at(x / zoom, y / zoom);
			if (glass) {
				const unsigned share =
					dotShareAt(x, zoom) * dotShareAt(y, zoom) / 255;
				const Color dot =
					glass->of(glass->isTft() ? pixel : pixel | kTraceOfOffDot);
				pixel = GlassColors{glass->black, dot}.of(rgb(share, share, share));
			}
			result.at(x, y) = pixel;
		}
	}
	return result;
}

PanelWatcher::PanelWatcher(std::string socket)
	: socket_(std::move(socket)), view_(fetchGlassView(socket_))
{}

bool PanelWatcher::look()
{
	try {
		// A screenshot costs the daemon far more than its status does.
		const uint64_t frames = ask(socket_, request::Status{}).frames;
		if (frames == frames_ && Clock::now() < due_)
			return false;
		view_ = fetchGlassView(socket_);
		frames_ = frames;
	} catch (const RuntimeError &) {
		view_.image = Image(view_.image.size);
	}
	due_ = Clock::now() + kLongestStillWatch;
	return true;
}

} // namespace glcd::ctl
