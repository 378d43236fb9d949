// SPDX-License-Identifier: MIT
#pragma once

#include "support/rig.h"

namespace glcd::test {

// Shows the image, and says whether that cost no more than sending all of it. A linear RAM's
// writes differ in their waits, so more of them may well be quicker, and time is what counts.
inline testing::AssertionResult showsWithinAWholeFrame(Rig &rig, const Image &image)
{
	const Costs costs = rig.hardware.createController()->costs();
	const Duration began = rig.bus.now();
	const uint64_t writes = rig.show(image);
	if (costs.addressing != Addressing::Linear)
		return testing::AssertionResult(writes <= wholeFrameWrites(rig.hardware))
		       << writes << " writes";

	// The frame may also move the window, and stop its burst once to hide the text plane.
	const WriteMethod &burst = costs.methods.at(0);
	const Duration limit = costs.address + burst.cost({0, rig.hardware.layout().bytes()}) +
	                       costs.scroll +
	                       (costs.textPlane ? costs.textPlane->hide + burst.setup : 0ns);
	const Duration time = rig.bus.now() - began;
	return testing::AssertionResult(time <= limit)
	       << time.count() << " ns, for a limit of " << limit.count();
}

} // namespace glcd::test
