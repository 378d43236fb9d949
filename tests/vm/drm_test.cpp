// SPDX-License-Identifier: MIT
// drm:DEVICE, on QEMU's own card.

#include <filesystem>
#include <thread>

#include "guest.h"
#include "kms_client.h"

namespace glcd::test {
namespace {

constexpr const char *kCard = "/dev/dri/card0";

using Mirror = Guest;

TEST_F(Mirror, TheConsoleThenAClientsFlipsAndModesThenTheConsoleAgain)
{
	loadOtherCard();
	outputOf(fmt::format("chvt 1 && setfont -C /dev/tty1 {}", kFont));
	const std::vector<Line> lines{{"On HDMI", 10}};
	type(lines);
	start(fmt::format("--module wf28e --source drm:{} --fit crop", kCard));
	const Image console = asOnGlass(typeset(lines, size_));
	EXPECT_TRUE(shows(console));

	// Setting a mode proves that the daemon, which opened the card first, is not its master.
	{
		KmsClient client(kCard);
		for (const Size mode : {Size{640, 480}, Size{800, 600}}) {
			Image image(mode, 0xff0000);
			client.setMode(client.add(image), 0, 0, mode);
			EXPECT_TRUE(shows(Image(size_, 0xff0000)));

			const Image corner = nextPicture();
			const KmsClient::Buffer &buffer = client.add(image);
			buffer.draw(corner);
			client.flip(buffer);
			EXPECT_TRUE(shows(corner));
		}
		client.setPower(false);
		EXPECT_TRUE(shows(switchedOff()));
	}
	EXPECT_TRUE(shows(console));

	// At most ten looks a second, and a few waits for the card's locks.
	std::this_thread::sleep_for(2s);
	EXPECT_LT(wakeUpsASecond(), 14);
}

TEST_F(Mirror, ACardOrFramebufferThatIsUnpluggedIsFollowedWhenItReturns)
{
	loadOtherCard();
	for (const char *source : {"drm:/dev/dri/card0", "fb:/dev/fb0"}) {
		start(fmt::format("--module wg12864b --source {} --fit crop", source));
		outputOf("basename $(realpath /sys/class/graphics/fb0/device) >slot && "
		         "cat slot >/sys/bus/pci/drivers/bochs-drm/unbind",
		         folder_.path());
		EXPECT_TRUE(eventuallyTrue([this] {
			return daemon_->errorsSoFar().find("cannot open") != std::string::npos;
		}));
		EXPECT_TRUE(shows(switchedOff()));

		outputOf(fmt::format("cat slot >/sys/bus/pci/drivers/bochs-drm/bind && chvt 1 && "
		                     "setfont -C /dev/tty1 {}",
		                     kFont),
		         folder_.path());
		const std::vector<Line> lines{{source, 7}};
		type(lines);
		EXPECT_TRUE(shows(asOnGlass(typeset(lines, size_)))) << source;
		stop();
	}
}

TEST_F(Mirror, APannedRgb565BufferIsScaled)
{
	loadOtherCard();
	loadShim();
	const Process other("exec glcdd --module wf28e --bus sim");
	ASSERT_TRUE(eventuallyPrints("grep -c glcd /proc/fb", "1\n"));

	KmsClient client("/dev/dri/card1");
	Image wide({260, 330}, kWhite);
	fill(wide, 20, 10, {120, 320}, kBlack);
	client.setMode(client.add(wide, DRM_FORMAT_RGB565), 20, 10);
	start("--module wg12864b --source drm:/dev/dri/card1");

	Image expected(size_);
	fill(expected, 64, 0, {24, 64}, kWhite);
	EXPECT_TRUE(shows(expected));
}

// As when a GPU draws for a display controller.
TEST_F(Mirror, ABufferFromAnotherCardShowsThereAndHere)
{
	loadShim();
	const Process gpu("exec glcdd --module wg12864b --bus sim --name gpu");
	ASSERT_TRUE(eventuallyPrints("grep -c glcd /proc/fb", "1\n"));
	start("--module wg12864b");
	const Process mirror("exec glcdd --module wg12864b --bus sim --source drm:/dev/dri/card1 "
	                     "--snapshot mirror.png",
	                     folder_.path());
	ASSERT_TRUE(
		eventuallyTrue([this] { return std::filesystem::exists(folder_ / "mirror.png"); }));

	KmsClient owner(kCard);
	KmsClient client("/dev/dri/card1");
	const Image image = nextPicture();
	client.setMode(client.import(owner.share(owner.add(image)), image.size));
	EXPECT_TRUE(shows(image));
	EXPECT_TRUE(eventuallyShows(folder_ / "mirror.png", image));
}

TEST_F(Mirror, MissingRightsAreNamed)
{
	loadOtherCard();
	const std::string glcdd = "glcdd --module wf28e --bus sim --source drm:";
	EXPECT_TRUE(failedWith(run(glcdd + "/dev/dri/card7"), 1, "cannot open the card"));
	EXPECT_TRUE(failedWith(run("setpriv --bounding-set -sys_admin " + glcdd + kCard), 1,
	                       "CAP_SYS_ADMIN"));
}

using Tiled = Guest;

TEST_F(Tiled, ABufferIsRefusedByNameAndNeverShown)
{
	loadOtherCard();
	loadShim("shim-tiled");
	const Process other("exec glcdd --module wg12864b --bus sim");
	ASSERT_TRUE(eventuallyPrints("grep -c glcd /proc/fb", "1\n"));
	const std::string arguments = "--module wg12864b --source drm:/dev/dri/card1";
	start(arguments);

	KmsClient client("/dev/dri/card1");
	const Image image = nextPicture();
	const KmsClient::Buffer &linear = client.add(image);
	client.setMode(linear);
	EXPECT_TRUE(shows(image));

	client.setMode(client.add(image, DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED));
	EXPECT_TRUE(shows(switchedOff()));
	EXPECT_THAT(daemon_->errorsSoFar(),
	            testing::HasSubstr("tiled or compressed (BROADCOM VC4_T_TILED)"));
	EXPECT_TRUE(failedWith(run("glcdd --bus sim " + arguments), 2, "VC4_T_TILED"));

	client.setMode(linear);
	EXPECT_TRUE(shows(image));
}

} // namespace
} // namespace glcd::test
