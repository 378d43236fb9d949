// SPDX-License-Identifier: MIT
// glcdctl setup, on folders that look like the boards' systems.

#include "setup/family.h"
#include "support/rig.h"
#include "system_image.h"

namespace glcd::test {
namespace {

TEST_F(SystemImage, APiGetsAConfigurationAnOverlayAndItsService)
{
	bePi();
	const std::string untouched = everything();
	EXPECT_THAT(setUp("wg12864b --dry-run"),
	            AllOf(HasSubstr("on board pi4"), HasSubstr("+ dtoverlay=glcd-pi,")));
	EXPECT_EQ(everything(), untouched);

	setUp("WG12864B-CFK-T#N --rotate 180 --backlight pwm:18");
	EXPECT_THAT(file("etc/glcdd/glcdd.conf"),
	            AllOf(HasSubstr("\nmodule = \"WG12864B-CFK-T#N\"\n"),
	                  HasSubstr("\nrotate = 180\n"), HasSubstr("\nconsole = \"tty2\"\n"),
	                  HasSubstr("# How a mono panel")));
	EXPECT_EQ(file("boot/firmware/config.txt"),
	          kPiBoot + "\n# BEGIN glcdd\n[all]\ndtoverlay=\ndtparam=audio=off\n"
	                    "dtoverlay=glcd-pi,cs=4,cs2=6,cs3=20,dc=17,dir=20,e=16,rd=20,reset=5,"
	                    "rw=20,wr=20\n"
	                    "dtoverlay=glcd-pi-pwm,func=2,pin=18\ndtoverlay=\n# END glcdd\n"s);
	EXPECT_EQ(file("boot/firmware/config.txt.before-glcdd"), kPiBoot);
	EXPECT_EQ(file("boot/firmware/overlays/glcd-pi.dtbo"),
	          contentOf(GLCDD_BINARY_DIR "/overlays/glcd-pi.dtbo"));
	EXPECT_EQ(rights(), "bind-console gpio sysfs terminal\n");
	EXPECT_TRUE(std::filesystem::is_symlink(
		root_ / "etc/systemd/system/multi-user.target.wants/glcdd.service"));

	const std::string once = everything();
	setUp("WG12864B-CFK-T#N --rotate 180");
	setUp("");
	EXPECT_EQ(everything(), once);

	setUp("--source drm:/dev/dri/card1 --backlight none");
	EXPECT_EQ(rights(), "gpio mirror-drm\n");
	EXPECT_THAT(everything(), Not(HasSubstr("pwm")));
}

TEST_F(SystemImage, TheSplashesAreCopiedAndTheServiceThenStartsEarly)
{
	bePi();
	const TempDir home;
	outputOf("ppmmake red 700 700 >large.ppm && pbmmake -gray 8 8 >bye.pbm && : >empty",
	         home.path());

	const std::string untouched = everything();
	EXPECT_TRUE(failedWith(ctl("setup wf28e --splash " + home / "empty"), 2, "--splash: "));
	EXPECT_EQ(everything(), untouched);

	setUp(fmt::format("wf28e --splash {} --shutdown-splash {}", home / "large.ppm",
	                  home / "bye.pbm"));
	EXPECT_THAT(file("etc/glcdd/glcdd.conf"),
	            AllOf(HasSubstr("\nsplash = \"/etc/glcdd/glcdd.splash\"\n"),
	                  HasSubstr("\nshutdown-splash = \"/etc/glcdd/glcdd.shutdown-splash\"\n")));
	EXPECT_TRUE(file("etc/glcdd/glcdd.splash") == contentOf(home / "large.ppm"));
	EXPECT_EQ(file("etc/glcdd/glcdd.shutdown-splash"), contentOf(home / "bye.pbm"));
	EXPECT_EQ(rights(), "bind-console early-start gpio terminal\n");

	const std::string once = everything();
	setUp("");
	EXPECT_EQ(everything(), once);
	setUp("--splash none");
	EXPECT_EQ(rights(), "bind-console gpio terminal\n");
}

TEST_F(SystemImage, AnUndoKeepsWhatTheUserHasWritten)
{
	bePi();
	setUp("wf28e");
	put("boot/firmware/config.txt", file("boot/firmware/config.txt") + "later=1\n");
	setUp("--undo");
	EXPECT_EQ(file("boot/firmware/config.txt"), kPiBoot + "\nlater=1\n"s);
	EXPECT_EQ(outputOf("find . -name '*glcd*' ! -type d | LC_ALL=C sort", root_.path()),
	          "./dev/glcd\n./etc/glcdd/glcdd.conf\n"
	          "./usr/lib/systemd/system/glcdd-dashboard.service\n"
	          "./usr/lib/systemd/system/glcdd-dashboard@.service\n"
	          "./usr/lib/systemd/system/glcdd.service\n"
	          "./usr/lib/systemd/system/glcdd@.service\n");
}

TEST_F(SystemImage, ALoginComesWithAWayBackToTheMonitor)
{
	bePi();
	EXPECT_THAT(setUp("wg12864b"), HasSubstr("Alt-F1 brings the keyboard back"));
	EXPECT_THAT(file("etc/systemd/system/glcdd.service.d/glcdctl-terminal.conf"),
	            AllOf(HasSubstr("Before=getty@tty2.service"), HasSubstr("lend 0 2\n"),
	                  HasSubstr("login 2\n")));

	EXPECT_THAT(setUp("--source console:tty3"),
	            AllOf(HasSubstr("enable --now getty@tty3"), Not(HasSubstr("Alt-F1"))));
}

TEST_F(SystemImage, AFallBackIsSaidAloudAndLastsOnlyUntilTheModuleComes)
{
	bePi();
	std::filesystem::remove(root_ / "dev/glcd");
	EXPECT_THAT(setUp("wg12864b"), HasSubstr("only mirrors tty1"));
	const std::string once = everything();
	EXPECT_THAT(setUp(""), HasSubstr("only mirrors tty1"));
	EXPECT_EQ(everything(), once);
	EXPECT_THAT(ctl("doctor").output, HasSubstr("note source: the panel only mirrors tty1"));

	put("dev/glcd", "");
	EXPECT_THAT(ctl("doctor").output, HasSubstr("FIX  source: "));
	setUp("--rotate 180");
	EXPECT_THAT(file("etc/glcdd/glcdd.conf"),
	            AllOf(HasSubstr("\nsource = \"virtual\""), HasSubstr("\nconsole = \"tty2\""),
	                  Not(HasSubstr("fall-back"))));
}

TEST_F(SystemImage, TheServiceGetsItsOwnCopyOfAnInitFile)
{
	bePi();
	const TempDir home;
	home.write("bad.txt", "command 0x11\nwait 5\n");
	home.write("my tft.txt", "command 0x11\n");
	const auto setUpAtHome = [&](const char *arguments) {
		return run(
			fmt::format("umask 077; glcdctl setup --root {} ili9486 --size 320x480 {}",
		                    root_.path(), arguments),
			home.path());
	};

	const std::string before = everything();
	EXPECT_TRUE(failedWith(setUpAtHome(""), 2, "--init with a file"));
	EXPECT_TRUE(failedWith(setUpAtHome("--init bad.txt"), 2, "'bad.txt', line 2"));
	EXPECT_THAT(setUpAtHome("--init 'my tft.txt' --dry-run").output, HasSubstr("glcdd.init"));
	EXPECT_EQ(everything(), before);

	EXPECT_THAT(setUpAtHome("--init 'my tft.txt'").output, HasSubstr("DB7"));
	EXPECT_THAT(file("etc/glcdd/glcdd.conf"),
	            HasSubstr("\ninit = \"/etc/glcdd/glcdd.init\"\n"));
	EXPECT_EQ(file("etc/glcdd/glcdd.init"), "command 0x11\n");
	EXPECT_EQ(outputOf("stat -c %a etc/glcdd/glcdd.init", root_.path()), "644\n");

	const std::string after = everything();
	setUp("");
	EXPECT_EQ(everything(), after);
	EXPECT_THAT(ctl("doctor").output, HasSubstr("a mipi-dbi on board"));
	EXPECT_THAT(ctl("wiring").output, HasSubstr("MIPI DBI TFT on board"));

	// A path that was written by hand is the image's.
	put("home/pi/tft.txt", "command 0x21\n");
	put("etc/glcdd/glcdd.conf", "module = st7796\nsize = 320x480\ninit = /home/pi/tft.txt\n");
	setUp("");
	EXPECT_EQ(file("etc/glcdd/glcdd.init"), "command 0x21\n");
	EXPECT_THAT(setUp("wf28e --size 240x320 --init none"), HasSubstr("wf28e on board"));
}

TEST_F(SystemImage, AMirrorThatTheUserHasAskedForStays)
{
	bePi();
	std::filesystem::remove(root_ / "dev/glcd");
	setUp("wg12864b");
	setUp("--source console:tty1");
	put("dev/glcd", "");
	setUp("");
	EXPECT_THAT(file("etc/glcdd/glcdd.conf"), HasSubstr("\nsource = \"console:tty1\""));
}

TEST_F(SystemImage, ADesktopKeepsItsKeyboard)
{
	bePi();
	outputOf("mkdir -p etc/systemd/system && ln -s /usr/lib/systemd/system/lightdm.service "
	         "etc/systemd/system/display-manager.service",
	         root_.path());
	EXPECT_THAT(setUp("wg12864b"), HasSubstr("keyboard from the desktop"));

	outputOf("ln -s /lib/systemd/system/multi-user.target etc/systemd/system/default.target",
	         root_.path());
	EXPECT_THAT(setUp(""), HasSubstr("Alt-F1"));
}

TEST_F(SystemImage, AnImageNeedsItsBoardWhichDecidesItsKernel)
{
	put("boot/firmware/config.txt", "");
	put("lib/modules/6.12.9+rpt-rpi-v7/modules.dep", "");
	put("lib/modules/6.12.47+rpt-rpi-v7/modules.dep", "updates/dkms/glcd.ko.xz:\n");
	put("lib/modules/6.12.47+rpt-rpi-v8/modules.dep", "");
	EXPECT_TRUE(failedWith(ctl("setup wf28e"), 2, "add --board"));
	EXPECT_THAT(setUp("wf28e --board pi --dry-run"), HasSubstr("Alt-F1"));
	EXPECT_THAT(setUp("wf28e --board pi4 --dry-run"), HasSubstr("only mirrors tty1"));
}

TEST_F(SystemImage, APiGetsDevMemOnlyWhereItIsAskedForAndNeeded)
{
	const std::string modules = "lib/modules/6.12.47-arm64/modules.dep";
	put("boot/firmware/config.txt", "");
	put(modules, "kernel/drivers/char/raspberrypi-gpiomem.ko.xz:\n");
	setUp("wf28e --board pi4 --source file:/dev/shm/fb --bus mmap");
	EXPECT_EQ(rights(), "gpio\n");

	put(modules, "");
	setUp("");
	EXPECT_EQ(rights(), "gpio memory root-files\n");
	EXPECT_THAT(setUp("--bus auto"), HasSubstr("the slower bus gpiod"));
	EXPECT_EQ(rights(), "gpio\n");

	put("etc/group", "");
	setUp("");
	EXPECT_EQ(rights(), "root-files\n");
}

TEST_F(SystemImage, PwmGetsTheRightToRootsFilesWhereNoRuleSharesIt)
{
	bePi();
	put("usr/lib/udev/rules.d/60-gpio.rules", R"(SUBSYSTEM=="gpio", GROUP="gpio")");
	setUp("wf28e --source file:/dev/shm/fb --backlight pwm:18");
	EXPECT_EQ(rights(), "gpio root-files sysfs\n");

	put("etc/udev/rules.d/99-com.rules",
	    R"(SUBSYSTEM=="pwm", PROGRAM="/bin/chgrp -R gpio /sys%p")");
	setUp("");
	EXPECT_EQ(rights(), "gpio sysfs\n");
}

TEST_F(SystemImage, AFurtherPanelHasItsOwnFilesAndUnit)
{
	bePi();
	setUp("wg12864b");
	const std::string first = file("etc/glcdd/glcdd.conf");
	setUp("wf28e --name tft --bus sim");
	EXPECT_THAT(file("etc/glcdd/tft.conf"),
	            AllOf(HasSubstr("\nsource = \"virtual\""), Not(HasSubstr("\nconsole"))));
	EXPECT_EQ(file("etc/glcdd/glcdd.conf"), first);
	EXPECT_THAT(everything(), HasSubstr("wants/glcdd@tft.service"));
	EXPECT_THAT(ctl("wiring --name tft").output, HasSubstr("wf28e on board"));
}

TEST_F(SystemImage, TheUsersOwnLinesStayAndBadInputChangesNothing)
{
	bePi();
	put("etc/glcdd/glcdd.conf", "; mine\nMODULE: wf28e\nPin_Data = [\n 1,2,3,7,\n "
	                            "8,9,10,11]\nfps=10 # slow\nsource=virtual");
	const std::string untouched = everything();
	EXPECT_TRUE(failedWith(ctl("setup wg99"), 2, "unknown module"));
	EXPECT_TRUE(failedWith(ctl("setup --pin-dc 7"), 2, "used twice"));
	EXPECT_TRUE(failedWith(ctl("setup --name ../x"), 2, "letters, digits"));
	EXPECT_TRUE(failedWith(ctl("setup --font \"$(printf 'a\\nplay=x')\""), 2, "line break"));
	EXPECT_EQ(everything(), untouched);

	setUp(R"(wf28e --pin-data 20,21,22,23,24,25,26,27 --source 'file:/dev/shm/a"b\c')");
	EXPECT_EQ(file("etc/glcdd/glcdd.conf"),
	          "; mine\nMODULE: wf28e\npin-data = \"20,21,22,23,24,25,26,27\"\nfps=10 # slow\n"
	          R"(source = "file:/dev/shm/a\"b\\c")"
	          "\n");
	EXPECT_EQ(parseOptions("--config " + root_ / "etc/glcdd/glcdd.conf").source.path,
	          R"(/dev/shm/a"b\c)");
}

TEST(BoardFamilies, EachBoardIsInExactlyOne)
{
	for (const Board &board : boards()) {
		const auto includes = [&](const BoardFamily *family) {
			return family->includes(board);
		};
		EXPECT_EQ(std::ranges::count_if(families(), includes), 1) << board.name;
	}
}

TEST(Packaging, TheCommentedConfigurationIsValidWithEveryExampleOn)
{
	const TempDir folder;
	EXPECT_THAT(outputOf("sed 's/^#\\([a-z]\\)/\\1/' " GLCDD_SOURCE_DIR
	                     "/packaging/glcdd.conf >conf; glcdd --config conf --check-config",
	                     folder.path()),
	            HasSubstr("is valid"));
}

} // namespace
} // namespace glcd::test
