// SPDX-License-Identifier: MIT
// The fixture for tests that run inside run-pc's guest.
#pragma once

#include <gmock/gmock.h>

#include "fbdev_client.h"
#include "support/process.h"
#include "support/rig.h"
#include "support/text.h"

namespace glcd::test {

// Clears the terminal and hides its cursor first.
void type(const std::vector<Line> &lines, unsigned terminal = 1);

// Makes an ioctl whose argument is a number, such as KDSETMODE. Throws if it fails.
void controlTerminal(unsigned terminal, unsigned long request, int value);

// Checks that a command gives this output, sooner or later.
testing::AssertionResult eventuallyPrints(const std::string &command, const std::string &output);

// Unloads what a test has loaded, and fails it if the kernel has complained.
class Guest : public testing::Test
{
protected:
	void SetUp() override;
	void TearDown() override;

	void loadModule(const std::string &nameAndOptions);
	void loadShim(const std::string &build = "shim");

	// QEMU's own card gets the console, and plays the part of HDMI.
	void loadOtherCard() { loadModule("bochs"); }

	// Returns once the first picture is on the glass.
	void start(const std::string &arguments, const std::string &launcher = "");
	void stop();

	using GlassCheck = std::function<testing::AssertionResult(const Image &)>;
	testing::AssertionResult eventuallyOnGlass(const GlassCheck &check) const;
	testing::AssertionResult shows(const Image &expected) const;

	// It changes one dot first, which proves that the daemon has looked since the last step.
	testing::AssertionResult stillShows(const FbdevClient &client, Image &image,
	                                    unsigned top = 0) const;

	// Types one line on the terminal first.
	testing::AssertionResult showsTyped(const std::string &text, unsigned terminal) const;
	testing::AssertionResult showsText(const std::string &text) const;

	Image nextPicture() { return pictures_->next(); }

	// A TFT too is black, since these tests give it no backlight to switch off.
	Image switchedOff() const { return Image(size_); }
	Image asOnGlass(const Image &text) const;

	void expectTypingAndScrolling(unsigned terminal);
	void expectFbi(const std::string &framebuffer);

	double wakeUpsASecond() const;

	TempDir folder_;
	std::optional<Process> daemon_;
	Size size_;
	bool mono_ = false;

private:
	std::optional<RandomFrames> pictures_;
	std::vector<std::string> modules_;
};

inline const auto kMonoAndTft = testing::Values("wg240128b", "wf28e");

inline std::string moduleName(const testing::TestParamInfo<std::string> &test)
{
	return test.param;
}

} // namespace glcd::test
