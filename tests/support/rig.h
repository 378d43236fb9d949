// SPDX-License-Identifier: MIT
// The daemon's pipeline on a simulated panel, set up from a command line.
#pragma once

#include <gtest/gtest.h>

#include "bus/strobe_bus.h"
#include "config/options.h"
#include "output/open_bus.h"
#include "pipeline/pipeline.h"
#include "sim/sim_port.h"
#include "support/images.h"

namespace glcd::test {

// The arguments for a TFT that is set up by a file. Its size must follow.
constexpr const char *kGenericTft =
	"--module mipi-dbi --init " GLCDD_SOURCE_DIR "/tests/support/tft.init --size ";

// On a Pi, unless the arguments say otherwise.
Options parseOptions(const std::string &arguments);
Hardware hardwareOf(const std::string &arguments);

// The simulated panel that these arguments describe, with their --sim-fault. It always has the
// fault line-end too, since the datasheet allows that of any T6963C.
sim::PanelSpec panelOf(const std::string &arguments);

// The message of the exception of this type that the action throws.
template<typename Exception>
std::string messageOf(const std::function<void()> &action)
{
	try {
		action();
	} catch (const Exception &error) {
		return error.what();
	}
	return "(nothing was thrown)";
}

// For parameterized tests: "--module wf28e --invert" becomes "wf28e_invert".
std::string testName(const std::string &arguments);
std::string nameOfParameter(const testing::TestParamInfo<std::string> &test);

// Whether tests with "Endurance" in their names are to run at full length.
bool isLongRun();

// What sending all of the RAM that is in view takes, in the plainest way.
uint64_t wholeFrameWrites(const Hardware &hardware);

uint8_t reverseBits(uint8_t byte);

// Whether the glass shows this, and no rule was broken on the way.
testing::AssertionResult showsCleanly(const sim::PanelModel &panel, const Image &expected);

// The same shapes in colours that this panel shows exactly. With 18 bits, they use them all.
Image inColorsOf(const Hardware &hardware, Image image);

RandomFrames randomFramesFor(const Hardware &hardware, unsigned seed, unsigned rotation = 0);

class RigBus final : public StrobeBus<sim::SimPort>
{
public:
	using StrobeBus::StrobeBus;

	void idleUntil(Duration time) { port().hold(std::max(time - now(), 0ns)); }
};

struct Rig {
	// `actualModule` describes the panel, if that is not what the daemon is told.
	explicit Rig(const std::string &arguments, const std::string &actualModule = "");

	// Returns the count of writes that the panel saw.
	uint64_t show(const Image &image);

	Options options;
	Hardware hardware;
	sim::PanelModel panel;
	RigBus bus;
	Pipeline pipeline;
};

} // namespace glcd::test
