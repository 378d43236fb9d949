// SPDX-License-Identifier: MIT
// A copy of the panel's RAM, which says what must be sent to make the glass show a frame.
#pragma once

#include <memory>

#include "controllers/update.h"

namespace glcd {

// The caller must send every update that it gets. An update is valid until the next call.
class Shadow
{
public:
	virtual ~Shadow() = default;

	// Outside `changed`, the frame's cells are as they were at the last call.
	// The first call covers everything, as the RAM's content is unknown.
	virtual Update update(const Frame &frame, const Area &changed,
	                      const Pointers &pointers) = 0;

	// After this update, the glass shows the frame without the help of a text plane.
	virtual Update updateWithoutTiles(const Frame &frame, const Pointers &pointers)
	{
		return update(frame, kEverything, pointers);
	}

	virtual void forget() = 0;
	virtual View view() const = 0;

	// Sends some lines again, for healing. Lines are numbered by their place in the RAM, which
	// a scroll does not change. So a sweep from 0 to lineCount() reaches every cell, even if
	// the picture scrolls meanwhile.
	virtual Update repaint(unsigned first, unsigned count) = 0;
	virtual unsigned lineCount() const = 0;
};

// With `scrolls`, the shadow uses the controller's scrolling where that is clearly cheaper.
// With `cachesTiles`, it does the same with the controller's text plane.
std::unique_ptr<Shadow> makeShadow(const FrameLayout &layout, Costs costs, bool scrolls,
                                   bool cachesTiles);

// makeShadow() chooses among these and LinearShadow.
std::unique_ptr<Shadow> makeTiledShadow(const FrameLayout &layout, const Costs &costs,
                                        bool scrolls);
std::unique_ptr<Shadow> makePagedShadow(const FrameLayout &layout, const Costs &costs,
                                        bool scrolls);
std::unique_ptr<Shadow> makeWindowedShadow(const FrameLayout &layout, const Costs &costs,
                                           bool scrolls);

// A scroll also moves what should stay, such as a status line, until that has been sent again.
// This may be seen, so a scroll must save more than a ninth of the time.
constexpr bool isWorthScrolling(Duration scrolled, Duration costInPlace)
{
	return scrolled + scrolled / 8 < costInPlace;
}

} // namespace glcd
