// SPDX-License-Identifier: MIT
// The kernel module's own interface, with the test in the daemon's place.

#include <fcntl.h>
#include <filesystem>
#include <poll.h>
#include <sys/ioctl.h>
#include <thread>

#include "fbdev_client.h"
#include "guest.h"
#include "kernel/glcd_uapi.h"
#include "kms_client.h"

namespace glcd::test {
namespace {

constexpr glcd_attach kGood{.name = "test", .width = 128, .height = 64, .fbdev_bpp = 32};

class Shim : public Guest
{
protected:
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Guest::SetUp());
		loadOtherCard();
		loadShim();
		control_ = openFile("/dev/glcd", O_RDWR);
	}

	void TearDown() override
	{
		control_ = UniqueFd();
		Guest::TearDown();
	}

	// These return errno, or 0.
	static int attach(const UniqueFd &control, glcd_attach request)
	{
		return ioctl(control.get(), GLCD_IOCTL_ATTACH, &request) < 0 ? errno : 0;
	}

	int fetch(const std::function<void(glcd_fetch &)> &change = [](glcd_fetch &) {})
	{
		fetched_ = {.pixels = reinterpret_cast<uintptr_t>(copy_.pixels.data()),
		            .size = copy_.size.area() * 4,
		            .pitch = copy_.size.width * 4};
		change(fetched_);
		return ioctl(control_.get(), GLCD_IOCTL_FETCH, &fetched_) < 0 ? errno : 0;
	}

	std::array<unsigned, 4> area() const
	{
		return {fetched_.x, fetched_.y, fetched_.width, fetched_.height};
	}

	bool isReady(int milliseconds = 0) const
	{
		pollfd request{.fd = control_.get(), .events = POLLIN};
		return poll(&request, 1, milliseconds) == 1 && request.revents == POLLIN;
	}

	UniqueFd control_;
	Image copy_{{128, 64}};
	glcd_fetch fetched_{};
};

TEST_F(Shim, BadDisplaysAreRefused)
{
	const std::vector<std::function<void(glcd_attach &)>> changes{
		[](auto &a) { a.width = 0; },
		[](auto &a) { a.height = 0; },
		[](auto &a) { a.width = GLCD_MAX_SIDE + 1; },
		[](auto &a) { a.height = ~0U; },
		[](auto &a) { a.fbdev_bpp = 24; },
		[](auto &a) { a.flags = 1; },
		[](auto &a) { a.name[0] = '\0'; },
		[](auto &a) { a.name[1] = '/'; },
		[](auto &a) { a.name[1] = '\xe9'; },
		[](auto &a) { std::ranges::fill(a.name, 'x'); },
	};
	for (const auto &change : changes) {
		glcd_attach request = kGood;
		change(request);
		EXPECT_EQ(attach(control_, request), EINVAL) << &change - changes.data();
	}

	EXPECT_EQ(ioctl(control_.get(), GLCD_IOCTL_ATTACH, nullptr), -1);
	EXPECT_EQ(errno, EFAULT);
	EXPECT_EQ(ioctl(control_.get(), GLCD_IOCTL_FETCH + 1, nullptr), -1);
	EXPECT_EQ(errno, ENOTTY);
	EXPECT_EQ(fetch(), ENODEV);
	EXPECT_FALSE(isReady());
}

TEST_F(Shim, BadCopiesAreRefusedAndNoDamageIsLost)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	EXPECT_EQ(attach(control_, {"other", 8, 8, 32}), EBUSY);
	EXPECT_EQ(attach(openFile("/dev/glcd", O_RDWR), kGood), EBUSY);

	EXPECT_EQ(fetch([](auto &f) { f.size--; }), EINVAL);
	EXPECT_EQ(fetch([](auto &f) { f.pitch--; }), EINVAL);
	EXPECT_EQ(fetch([](auto &f) { f.pitch = 0; }), EINVAL);
	EXPECT_EQ(fetch([](auto &f) { f.pitch = 1U << 26; }), EINVAL); // 64 rows wrap round to 0
	EXPECT_EQ(fetch([](auto &f) { f.flags = 1; }), EINVAL);
	EXPECT_EQ(fetch([](auto &f) { f.pixels = 0; }), EFAULT);
	EXPECT_EQ(fetch([](auto &f) { f.pixels = ~uint64_t{4095}; }), EFAULT);

	// What it returns is no input.
	EXPECT_EQ(fetch([](auto &f) { f.x = f.y = f.width = f.height = ~0U; }), 0);
	EXPECT_THAT(area(), testing::ElementsAre(0, 0, 128, 64));
}

TEST_F(Shim, DisplaysOfAnySizeAreLimitedInNumberAndLeaveOnlyTheirFramebuffersIfNeverUsed)
{
	std::vector<UniqueFd> controls;
	for (unsigned number = 0; number <= GLCD_MAX_DISPLAYS; number++) {
		glcd_attach request{.name = {char('a' + number)},
		                    .width = number == 1 ? GLCD_MAX_SIDE : 1 + number,
		                    .height = number == 2 ? GLCD_MAX_SIDE : 1 + number,
		                    .fbdev_bpp = 16};
		controls.push_back(openFile("/dev/glcd", O_RDWR));
		EXPECT_EQ(attach(controls.back(), request),
		          number < GLCD_MAX_DISPLAYS ? 0 : ENOSPC);
	}
	EXPECT_EQ(outputOf("grep -c glcd /proc/fb"), fmt::format("{}\n", GLCD_MAX_DISPLAYS));

	controls.clear();
	EXPECT_TRUE(eventuallyPrints("ls /dev /dev/dri /sys/devices/platform | grep glcd-", ""));

	// Other names and sizes get those framebuffers, with the links and the group of new ones.
	for (unsigned number = 0; number < GLCD_MAX_DISPLAYS; number++) {
		controls.push_back(openFile("/dev/glcd", O_RDWR));
		EXPECT_EQ(attach(controls.back(), {{char('A' + number)}, 40 + number, 9, 32}), 0);
	}
	EXPECT_EQ(outputOf("grep -c glcd /proc/fb"), fmt::format("{}\n", GLCD_MAX_DISPLAYS));
	outputOf("udevadm settle");
	EXPECT_EQ(outputOf("stat -L -c '%G %a' /dev/glcd-C"), "video 660\n");
	EXPECT_EQ(FbdevClient("/dev/glcd-C").mode().xres, 42);
}

TEST_F(Shim, ReadsAndWritesEndWithThePagesOfThePresentDisplay)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	const UniqueFd device = openFile("/dev/fb1", O_RDWR);
	control_ = UniqueFd();
	control_ = openFile("/dev/glcd", O_RDWR);
	ASSERT_EQ(attach(control_, {"test", 10, 10, 16}), 0);

	constexpr off_t kEnd = off_t{10} * 10 * 2 * 2;
	std::array<char, 8> bytes{"abcdefg"};
	EXPECT_EQ(pwrite(device.get(), bytes.data(), bytes.size(), kEnd - 3), 3);
	EXPECT_EQ(pwrite(device.get(), bytes.data(), 1, kEnd), -1);
	EXPECT_EQ(errno, ENOSPC);
	EXPECT_EQ(pwrite(device.get(), bytes.data(), 1, off_t{1} << 32), -1);
	EXPECT_EQ(errno, EFBIG);
	EXPECT_EQ(pread(device.get(), bytes.data(), bytes.size(), kEnd - 2), 2);
	EXPECT_STREQ(bytes.data(), "bccdefg");
}

// A daemon of an earlier release does no more than this.
TEST_F(Shim, AttachingAloneGivesTheActiveTerminalANewSizeAndKeepsTheNewDepth)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	outputOf("con2fbmap 2 1 && con2fbmap 3 1 && chvt 3 && chvt 2 && setfont -C /dev/tty2 "
	         "spleen-5x8");
	for (const glcd_attach &next : {glcd_attach{"test", 128, 64, 16}, {"test", 64, 128, 16}}) {
		control_ = UniqueFd();
		control_ = openFile("/dev/glcd", O_RDWR);
		ASSERT_EQ(attach(control_, next), 0);
		EXPECT_EQ(outputOf("chvt 3 && chvt 2 && stty -F /dev/tty2 size"),
		          fmt::format("{} {}\n", next.height / 8, next.width / 5));
		EXPECT_EQ(FbdevClient("/dev/fb1").mode().bits_per_pixel, 16);
	}
	outputOf("chvt 1");
}

TEST_F(Shim, DamageIsWhatTheClientReportedOrWrote)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	KmsClient client("/dev/dri/card1");
	const KmsClient::Buffer &buffer = client.add(Image({128, 80}));
	client.setMode(buffer, 0, 10);
	ASSERT_EQ(fetch(), 0);
	EXPECT_FALSE(isReady(100));

	client.markDirty(buffer, {5, 20, 9, 22});
	client.markDirty(buffer, {100, 70, 60000, 60000});
	EXPECT_TRUE(isReady());
	ASSERT_EQ(fetch(), 0);
	EXPECT_THAT(area(), testing::ElementsAre(5, 10, 123, 54));

	// Rows are 576 bytes, so the second page has rows 7 to 14 of the buffer.
	buffer.draw(Image({1, 1}, kWhite), 12);
	EXPECT_TRUE(isReady(10000));
	ASSERT_EQ(fetch(), 0);
	EXPECT_THAT(area(), testing::ElementsAre(0, 0, 128, 5));
	EXPECT_EQ(copy_.at(0, 2), kWhite);

	// Neither a page outside the screen nor another buffer is damage.
	buffer.draw(Image({1, 1}, kWhite), 0);
	client.add(Image({128, 64}, kWhite));
	EXPECT_FALSE(isReady(100));
}

// With the kernel's own delay it could never pass 20. The best of many tries counts.
TEST_F(Shim, AMappedFramebufferReachesSixtyFramesASecond)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	const Mapping memory(openFile("/dev/fb1", O_RDWR), 0, 4096, Access::ReadWrite);
	ASSERT_TRUE(memory);

	EXPECT_TRUE(eventually([&] {
		unsigned frames = 0;
		for (const auto end = Clock::now() + 1s; Clock::now() < end; frames++) {
			const uint8_t value = ++memory.bytes()[0];
			while (blueOf(copy_.at(0, 0)) != value)
				if (!isReady(10000) || fetch())
					return testing::AssertionFailure() << "a write was lost";
		}
		return testing::AssertionResult(frames >= 60) << frames << " frames a second";
	}));
}

TEST_F(Shim, TheSizeOfTheGlassIsReportedAndChangesUnderAClient)
{
	const auto attachSized = [this](uint16_t width, uint16_t height) {
		control_ = UniqueFd();
		control_ = openFile("/dev/glcd", O_RDWR);
		glcd_attach_sized request{kGood, width, height};
		ASSERT_EQ(ioctl(control_.get(), GLCD_IOCTL_ATTACH_SIZED, &request), 0);
		EXPECT_EQ(request.attach.fbdev, 1);
		ASSERT_EQ(fetch(), 0);
	};
	attachSized(55, 27);
	const FbdevClient client("/dev/fb1");
	const auto expectSize = [&](unsigned width, unsigned height) {
		const KmsClient card("/dev/dri/card1");
		EXPECT_EQ(card.connector().mmWidth, width);
		EXPECT_EQ(card.connector().mmHeight, height);
		EXPECT_EQ(client.mode().width, width);
		EXPECT_EQ(client.mode().height, height);
	};
	expectSize(55, 27);

	attachSized(66, 33);
	expectSize(66, 33);
}

TEST_F(Shim, ModesThatTheFramebufferCannotHaveAreRefused)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	const FbdevClient client("/dev/fb1");
	const std::vector<std::function<void(fb_var_screeninfo &)>> changes{
		[](auto &m) { m.bits_per_pixel = 8; },
		[](auto &m) { m.bits_per_pixel = 24; },
		[](auto &m) { m.xres++; },
		[](auto &m) { m.yres++; },
		[](auto &m) { m.xres_virtual++; },
		[](auto &m) { m.yres_virtual++; },
		[](auto &m) { m.yoffset = 65; },
	};
	for (const auto &change : changes) {
		fb_var_screeninfo mode = client.mode();
		change(mode);
		EXPECT_EQ(client.setMode(mode), EINVAL) << &change - changes.data();
	}
	EXPECT_EQ(client.pan(65), EINVAL);

	// A program that asks for one page leaves the second there for the next.
	fb_var_screeninfo mode = client.mode();
	mode.yres_virtual = mode.yres;
	EXPECT_EQ(client.setMode(mode), 0);
	EXPECT_EQ(client.pan(64), 0);
}

// luma reads sysfs before it opens the device, and other programs pan without asking.
TEST_F(Shim, SysfsGivesTheSizeOfOnePageWhileAProgramPansToTheSecond)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	const std::string size = "/sys/class/graphics/fb1/virtual_size";
	EXPECT_EQ(readAttribute(size), "128,64");

	const FbdevClient client("/dev/fb1");
	EXPECT_EQ(client.mode().yres_virtual, 128);
	EXPECT_EQ(client.pan(64), 0);
	EXPECT_EQ(readAttribute(size), "128,64");

	EXPECT_TRUE(writeAttribute(size, "128,128"));
	EXPECT_FALSE(writeAttribute(size, "128,129"));
}

class HeldConsole : public Shim
{
protected:
	// The terminals learn a depth of 32 bits here.
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Shim::SetUp());
		ASSERT_EQ(attach(control_, kGood), 0);
		outputOf("con2fbmap 2 1 && con2fbmap 3 1 && chvt 3 && chvt 2");
		client_.emplace("/dev/fb1");
		hold_ = UniqueFd(ioctl(openFile("/dev/fb1", O_RDWR).get(), GLCD_FBIO_HOLD_CONSOLE));
		ASSERT_TRUE(hold_);
	}

	void TearDown() override
	{
		hold_ = UniqueFd();
		client_.reset();
		outputOf("chvt 1");
		Shim::TearDown();
	}

	std::optional<FbdevClient> client_;
	UniqueFd hold_;
};

// Such a program sleeps with fbdev's lock, so it is in the kernel whenever the console acts.
TEST_F(HeldConsole, AProgramThatWaitsForVsyncKeepsItsPageAndDepthThroughSwitches)
{
	outputOf("fbset -fb /dev/fb1 -depth 16");
	ASSERT_EQ(client_->pan(64), 0);
	const std::jthread waiter([this](const std::stop_token &stop) {
		while (!stop.stop_requested())
			client_->waitForVsync();
	});

	for (const char *command :
	     {"chvt 3", "chvt 1", "chvt 2", "setfont -C /dev/tty2 spleen-5x8", "chvt 3"}) {
		outputOf(command);
		EXPECT_EQ(client_->mode().yoffset, 64) << command;
		EXPECT_EQ(client_->mode().bits_per_pixel, 16) << command;
	}

	hold_ = UniqueFd();
	EXPECT_EQ(client_->mode().yoffset, 0);
}

// fbcon goes back to the first page from within that very ioctl.
TEST_F(HeldConsole, AProgramMayFlipAndChangeDepthBySettingTheMode)
{
	for (const auto &[top, depth] : {std::pair{64U, 32U}, {0U, 32U}, {64U, 16U}, {0U, 32U}}) {
		fb_var_screeninfo mode = client_->mode();
		mode.yoffset = top;
		mode.bits_per_pixel = depth;
		ASSERT_EQ(client_->setMode(mode), 0);
		EXPECT_EQ(client_->mode().yoffset, top);
		EXPECT_EQ(client_->mode().bits_per_pixel, depth);
	}
}

TEST_F(HeldConsole, AProgramMayBlankTheScreen)
{
	const UniqueFd device = openFile("/dev/fb1", O_RDWR);
	ASSERT_EQ(ioctl(device.get(), FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	ASSERT_EQ(fetch(), 0);
	EXPECT_EQ(fetched_.format, 0);

	ASSERT_EQ(ioctl(device.get(), FBIOBLANK, FB_BLANK_UNBLANK), 0);
	ASSERT_EQ(fetch(), 0);
	EXPECT_EQ(fetched_.format, DRM_FORMAT_XRGB8888);
}

// A busy machine can only be slower, so the upper limits need just one good try.
TEST_F(Shim, PanningAndWaitingForVsyncGiveSixtyFramesASecondAloneOrTogether)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	const FbdevClient client("/dev/fb1");
	for (const auto &way : {std::pair{true, false}, {false, true}, {true, true}}) {
		const auto twelveFrames = [&] {
			const auto before = Clock::now();
			for (unsigned frame = 0; frame < 12; frame++) {
				EXPECT_EQ(way.first ? client.pan(frame % 2 ? 0 : 64) : 0, 0);
				EXPECT_EQ(way.second ? client.waitForVsync() : 0, 0);
			}
			return Clock::now() - before;
		};
		EXPECT_GT(twelveFrames(), 10 * 1000ms / 60);
		EXPECT_TRUE(eventuallyTrue([&] { return twelveFrames() < 18 * 1000ms / 60; }));
	}
}

TEST_F(Shim, FlipsAndVerticalBlanksKeepTheModesTime)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	KmsClient client("/dev/dri/card1");
	const KmsClient::Buffer &buffer = client.add(copy_);
	client.setMode(buffer);
	const drmModeModeInfo &mode = client.connector().modes[0];
	ASSERT_EQ(mode.clock * 1000, 60U * mode.htotal * mode.vtotal);

	const KmsClient::Vblank first = client.waitForVblank();
	KmsClient::Vblank last = first;
	for (unsigned round = 0; round < 30; round++) {
		// The count must go on while the timer rests.
		if (round == 20)
			std::this_thread::sleep_for(200ms);

		const KmsClient::Vblank next =
			round % 2 ? client.flip(buffer) : client.waitForVblank();
		EXPECT_GT(next.sequence, last.sequence);
		EXPECT_LE(next.time, Clock::now().time_since_epoch());
		EXPECT_NEAR(std::chrono::duration<double>(next.time - first.time).count(),
		            (next.sequence - first.sequence) / 60.0, 1e-5);
		last = next;
	}
}

TEST_F(Shim, TheTimerRunsOnlyWhileSomebodyWaitsAndDamageDoesNotWait)
{
	ASSERT_EQ(attach(control_, kGood), 0);
	KmsClient client("/dev/dri/card1");
	const KmsClient::Buffer &buffer = client.add(copy_);
	client.setMode(buffer);
	const auto timerRuns = [] {
		return contentOf("/proc/timer_list").find("glcd_vblank_tick") != std::string::npos;
	};

	EXPECT_TRUE(eventuallyTrue([&] {
		const std::jthread waiter([&] { client.waitForVblank(20); });
		std::this_thread::sleep_for(100ms);
		return timerRuns();
	}));
	std::this_thread::sleep_for(100ms);
	EXPECT_FALSE(timerRuns());

	for (unsigned round = 0; round < 20; round++) {
		client.markDirty(buffer, {0, 0, 8, 8});
		EXPECT_FALSE(timerRuns());
	}
}

} // namespace
} // namespace glcd::test
