// SPDX-License-Identifier: MIT
// glcdctl doctor, and the safety of its remedies.

#include "system_image.h"

namespace glcd::test {
namespace {

class DoctorOnImage : public SystemImage
{
protected:
	DoctorOnImage() { put("etc/glcdd/glcdd.conf", "module = wf28e\nsource = virtual\n"); }

	std::string adviceOn(const std::string &kernel) const
	{
		put("proc/sys/kernel/osrelease", kernel + '\n');
		return ctl("doctor").output;
	}
};

TEST_F(DoctorOnImage, NamesEachFix)
{
	beBone();
	const Outcome fresh = ctl("doctor");
	EXPECT_TRUE(failedWith(fresh, 1, "5 things to mend"));
	EXPECT_THAT(fresh.output,
	            AllOf(HasSubstr("install glcdd-dkms"),
	                  HasSubstr(" linux-headers-6.1.80-ti-r34"),
	                  HasSubstr("FIX  overlay: it is missing"),
	                  HasSubstr("FIX  service rights"), HasSubstr("FIX  daemon")));

	setUp("--source console:tty1");
	EXPECT_THAT(ctl("doctor").output, HasSubstr("FIX  overlay: it is installed but not in the "
	                                            "running device tree; reboot"));
	put("proc/device-tree/glcd/pins-with-pru", "");
	EXPECT_TRUE(failedWith(ctl("doctor"), 1, "one thing to mend"));

	put("etc/glcdd/glcdd.conf", "");
	EXPECT_THAT(ctl("doctor").output,
	            HasSubstr("FIX  configuration: no module is chosen; run 'sudo glcdctl setup'"));
}

TEST_F(DoctorOnImage, OffersA32BitKernelOnlyWhereThereIsOneForTheBoard)
{
	bePi();
	put("usr/lib/arm-linux-gnueabihf/libc.so.6", "");
	put("boot/firmware/kernel7.img", "");
	put("lib/modules/6.12.47+rpt-rpi-v7/modules.dep", "");
	const std::string kernel = "6.12.47+rpt-rpi-v8";
	EXPECT_THAT(adviceOn(kernel),
	            AllOf(HasSubstr("64-bit edition"), Not(HasSubstr("arm_64bit"))));

	put("boot/firmware/kernel7l.img", "");
	put("lib/modules/6.12.47+rpt-rpi-v7l/modules.dep", "");
	EXPECT_THAT(adviceOn(kernel), HasSubstr("arm_64bit=0"));

	put("boot/firmware/config.txt", "kernel=kernel8.img\n");
	EXPECT_THAT(adviceOn(kernel), Not(HasSubstr("arm_64bit")));
	put("boot/firmware/config.txt", "");
	put("proc/device-tree/compatible", "brcm,bcm2712\0"s);
	EXPECT_THAT(adviceOn(kernel), Not(HasSubstr("arm_64bit")));
}

TEST_F(DoctorOnImage, NamesTheHeadersThatTheKernelHas)
{
	beBone();
	EXPECT_THAT(adviceOn("6.18.9-bone21"),
	            HasSubstr("--no-install-recommends bbb.io-headers-6.18-bone'"));
	EXPECT_THAT(adviceOn("6.6.58-bone30"), HasSubstr(" linux-headers-6.6.58-bone30'"));
	EXPECT_THAT(adviceOn("6.18.44-current-bcm2711"),
	            HasSubstr(" linux-headers-current-bcm2711'"));
	EXPECT_THAT(adviceOn("6.12.47+rpt-rpi-2712"),
	            HasSubstr(" linux-headers-6.12.47+rpt-rpi-2712 linux-headers-rpi-2712'"));
	EXPECT_THAT(adviceOn("5.10.168-ti-r82"),
	            AllOf(HasSubstr("needs Linux 6.1"), Not(HasSubstr("apt "))));
	EXPECT_THAT(adviceOn("6.12.30-v8+"),
	            AllOf(HasSubstr("rpi-update"), Not(HasSubstr("apt "))));
}

TEST_F(DoctorOnImage, QuotesTheJournalOfAServiceThatFails)
{
	put("bin/journalctl", "#!/bin/sh\ncase $* in *--unit=glcdd.service*=err) printf 'GPIO4 is "
	                      "\\033busy\\n';; esac\n");
	const Outcome outcome =
		run("chmod +x bin/*; PATH=$PWD/bin:$PATH glcdctl doctor --root .", root_.path());
	EXPECT_THAT(outcome.output,
	            AllOf(HasSubstr("FIX  daemon: it does not run, and the journal says: GPIO4 is"),
	                  Not(HasSubstr("\033"))));
}

TEST_F(DoctorOnImage, SeesADaemonThatLacksWhatWasAskedFor)
{
	const std::string config =
		"module = wg12864b\nbus = sim\nsource = file:" + root_ / "fb" + '\n';
	put("etc/glcdd/glcdd.conf", config);
	setUp("");
	const Process daemon("mkdir -p run/glcdd; exec glcdd --config etc/glcdd/glcdd.conf "
	                     "--control run/glcdd/control",
	                     root_.path());
	ASSERT_TRUE(eventuallyTrue([&] { return ctl("doctor").status == 0; }));
	EXPECT_THAT(ctl("doctor").output, HasSubstr("ok   daemon: showing"));

	ctl("blank");
	EXPECT_THAT(ctl("doctor").output, HasSubstr("note daemon: blank"));
	for (const char *line :
	     {"rotate = 90", "backlight = 18", "cautious = true", "source = file:other"}) {
		const bool replacesSource = std::string_view(line).starts_with("source");
		put("etc/glcdd/glcdd.conf",
		    config.substr(0, replacesSource ? config.find("source") : config.size()) +
		            line);
		EXPECT_THAT(ctl("doctor").output,
		            HasSubstr("FIX  daemon: it runs with other settings"));
	}
}

TEST_F(DoctorOnImage, ShowsCautiousDrivingAsStatusAndReportDo)
{
	put("etc/glcdd/glcdd.conf",
	    "module = wg12864b\nbus = sim\nsource = file:" + root_ / "fb" + '\n');
	setUp("--cautious");
	const Process daemon("mkdir -p run/glcdd; exec glcdd --config etc/glcdd/glcdd.conf "
	                     "--control run/glcdd/control",
	                     root_.path());
	ASSERT_TRUE(eventuallyTrue([&] { return ctl("doctor").status == 0; }));
	EXPECT_THAT(ctl("doctor").output, HasSubstr("showing on the sim bus, with --cautious"));
	EXPECT_THAT(ctl("status").output, testing::ContainsRegex("[Cc]autious"));
	EXPECT_THAT(ctl("report").output,
	            HasSubstr("64 us after a command, strobes 1000 ns, cautious"));

	setUp("--cautious=false");
	EXPECT_THAT(ctl("doctor").output, Not(HasSubstr("cautious")));
}

} // namespace
} // namespace glcd::test
