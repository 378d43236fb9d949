// SPDX-License-Identifier: MIT
// Buttons, encoders and a touch panel that uinput makes work a dashboard.

#include <fcntl.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "base/error.h"
#include "base/file.h"
#include "fake_touch_panel.h"
#include "guest.h"

namespace glcd::test {
namespace {

using EventCode = std::pair<unsigned, unsigned>;

class FakeKeys
{
public:
	FakeKeys(const char *name, const std::vector<EventCode> &codes)
	{
		const Handle<libevdev, libevdev_free> model(libevdev_new());
		libevdev_set_name(model.get(), name);
		const input_absinfo range{.value = 0, .maximum = 24};
		for (const auto &[type, code] : codes)
			libevdev_enable_event_code(model.get(), type, code,
			                           type == EV_ABS ? &range : nullptr);
		libevdev_uinput *device = nullptr;
		if (libevdev_uinput_create_from_device(model.get(), LIBEVDEV_UINPUT_OPEN_MANAGED,
		                                       &device) < 0)
			throw std::runtime_error("uinput has refused the device");
		device_.reset(device);
	}

	std::string path() const { return libevdev_uinput_get_devnode(device_.get()); }

	void send(unsigned type, unsigned code, int value)
	{
		libevdev_uinput_write_event(device_.get(), type, code, value);
		libevdev_uinput_write_event(device_.get(), EV_SYN, SYN_REPORT, 0);
	}

	void press(unsigned key)
	{
		send(EV_KEY, key, 1);
		send(EV_KEY, key, 0);
	}

private:
	Handle<libevdev_uinput, libevdev_uinput_destroy> device_;
};

class DashboardKeys : public Guest
{
protected:
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Guest::SetUp());
		loadModule("evdev");
		loadModule("uinput");
	}

	void TearDown() override
	{
		dashboard_.reset();
		Guest::TearDown();
	}

	void show(const std::string &daemonOptions, const std::string &options = "",
	          const std::string &moreRows = "")
	{
		start("--module wg240128b --source file:fb --control socket " + daemonOptions);
		folder_.write("conf", "turn = 0\n[gauge]\nvalue = 50\nset = echo $VALUE >log\n"
		                      "[button Play]\npress = echo play >log\nkey = playpause\n" +
		                              moreRows);
		dashboard_.emplace("exec glcdctl --control socket dashboard conf " + options,
		                   folder_.path());
		ASSERT_TRUE(eventuallyTrue([this] {
			return outputOf("glcdctl --control socket status", folder_.path())
			               .find("dashboard") != std::string::npos;
		}));
	}

	bool hasTaken(const std::string &name) const
	{
		return dashboard_->errorsSoFar().find("from '" + name) != std::string::npos;
	}

	testing::AssertionResult takes(const std::string &name) const
	{
		return eventuallyTrue([&] { return hasTaken(name); }) << dashboard_->errorsSoFar();
	}

	testing::AssertionResult logs(const std::string &line) const
	{
		return eventuallyTrue([&] { return readAttribute(folder_ / "log") == line; })
		       << readAttribute(folder_ / "log");
	}

	std::optional<Process> dashboard_;
};

TEST_F(DashboardKeys, TwoButtonsAreEnoughAndEncodersMayComeLate)
{
	const FakeKeys keyboard("keyboard", {{EV_KEY, KEY_A}, {EV_KEY, KEY_ENTER}});
	const FakeKeys power("power", {{EV_KEY, KEY_POWER}, {EV_KEY, KEY_ENTER}});
	FakeKeys buttons("buttons", {{EV_KEY, KEY_DOWN}, {EV_KEY, KEY_ENTER}});
	const UniqueFd login = openNewDevice(buttons.path(), O_RDONLY);
	show("");
	ASSERT_TRUE(takes("buttons"));
	for (const unsigned key : {KEY_ENTER, KEY_ENTER, KEY_DOWN})
		buttons.press(key);
	EXPECT_TRUE(logs("55"));
	for (const unsigned key : {KEY_ENTER, KEY_DOWN, KEY_DOWN})
		buttons.press(key);
	EXPECT_TRUE(logs("45"));
	input_event seen{};
	EXPECT_EQ(read(login.get(), &seen, sizeof(seen)), -1);
	EXPECT_EQ(errno, EAGAIN);

	// The second encoder comes after the first has gone, and so gets the same node.
	{
		FakeKeys relative("relative", {{EV_REL, REL_X}});
		ASSERT_TRUE(takes("relative"));
		buttons.press(KEY_ENTER);
		buttons.press(KEY_ENTER);
		buttons.press(KEY_DOWN);
		ASSERT_TRUE(logs("50"));
		relative.send(EV_REL, REL_X, 3);
		EXPECT_TRUE(logs("65"));
	}
	FakeKeys absolute("absolute", {{EV_ABS, ABS_X}});
	ASSERT_TRUE(takes("absolute"));
	for (const int position : {1, 0, 23, 22})
		absolute.send(EV_ABS, ABS_X, position);
	EXPECT_TRUE(logs("55"));

	EXPECT_FALSE(hasTaken("keyboard"));
	EXPECT_FALSE(hasTaken("power"));
}

TEST_F(DashboardKeys, ANamedRemoteControlAndTapsWorkTheControls)
{
	FakeKeys remote("remote", {{EV_KEY, KEY_POWER}, {EV_KEY, KEY_PLAYPAUSE}});
	FakeTouchPanel panel({240, 128});
	std::string calibration = panel.calibration();
	std::ranges::replace(calibration, ' ', ',');
	show("--touch auto --touch-calibration=" + calibration, "--keys remote");
	ASSERT_TRUE(takes("remote"));
	ASSERT_TRUE(takes("glcd"));
	panel.tap({49, 20});
	EXPECT_TRUE(logs("25"));
	panel.tap({120, 60});
	EXPECT_TRUE(logs("play"));
	folder_.write("log", "");
	remote.press(KEY_PLAYPAUSE);
	EXPECT_TRUE(logs("play"));
}

// A FUSE mount whose server never answers holds every caller, as a dead network mount does.
TEST_F(DashboardKeys, ADeadMountHarmsOnlyItsRows)
{
	// The module stays loaded, since Debian 13 builds it into the kernel.
	outputOf("modprobe -d \"$GLCDD_KERNEL\" fuse");
	UniqueFd server = openNewDevice("/dev/fuse", O_RDWR);
	const std::string dead = folder_ / "dead";
	const std::string options =
		fmt::format("fd={},rootmode=40000,user_id=0,group_id=0", server.get());
	ASSERT_EQ(mkdir(dead.c_str(), 0700), 0);
	ASSERT_EQ(mount("dead", dead.c_str(), "fuse", 0, options.c_str()), 0) << errorText();

	FakeKeys buttons("buttons", {{EV_KEY, KEY_PLAYPAUSE}});
	show("", "",
	     "[text A]\nfile = dead/a\n[text B]\nread = free dead\n[picture C]\nvalue = dead/c\n");
	const auto comesToSay = [this](const std::string &words) {
		return eventuallyTrue([&] {
			       return dashboard_->errorsSoFar().find(words) != std::string::npos;
		       })
		       << dashboard_->errorsSoFar();
	};
	for (const char *row : {"(A)", "(B)", "(C)"})
		EXPECT_TRUE(comesToSay(fmt::format("{}: its path does not answer", row)));
	buttons.press(KEY_PLAYPAUSE);
	EXPECT_TRUE(logs("play"));

	// Once the calls return, the rows are read again.
	EXPECT_EQ(umount2(dead.c_str(), MNT_DETACH), 0);
	server = {};
	EXPECT_TRUE(comesToSay("(A): cannot read"));
	EXPECT_EQ(dashboard_->stop().status, 0);
}

} // namespace
} // namespace glcd::test
