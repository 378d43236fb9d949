// SPDX-License-Identifier: MIT
#include <unistd.h>

#include "base/file.h"
#include "system_image.h"

namespace glcd::test {
namespace {

class DashboardSetup : public SystemImage
{
protected:
	DashboardSetup()
	{
		bePi();
		put("etc/group", fmt::format("glcdd-dashboard:x:{}:\n", getegid()));
		put("srv/my 100%/nas.conf", "keys = Knob\n[text Secret]\nrun = echo hunter2\n");
		outputOf("chmod -R a+rX .", root_.path());
	}

	bool isEnabled(const std::string &unit) const
	{
		return std::filesystem::is_symlink(
			root_ / ("etc/systemd/system/multi-user.target.wants/" + unit));
	}

	const std::string ownFile_ = fmt::format("'{}'", root_ / "srv/my 100%/nas.conf");
	const std::string dropIn_ =
		"etc/systemd/system/glcdd-dashboard.service.d/glcdctl-file.conf";
	const std::string rules_ = "etc/udev/rules.d/72-glcdd-dashboard.rules";
};

TEST_F(DashboardSetup, EnablesTheShippedOneOnlyIfAsked)
{
	EXPECT_THAT(setUp("wg12864b"), Not(HasSubstr("dashboard")));

	EXPECT_THAT(setUp("--dashboard --rotate 0"),
	            AllOf(HasSubstr("as the user glcdd-dashboard"), Not(HasSubstr("WARNING"))));
	EXPECT_TRUE(isEnabled("glcdd-dashboard.service"));
	EXPECT_FALSE(pathExists(root_ / dropIn_));
	EXPECT_THAT(file(rules_), HasSubstr("OWNER=\"glcdd-dashboard\""));

	setUp("--rotate 180");
	EXPECT_TRUE(isEnabled("glcdd-dashboard.service"));
	setUp("--dashboard none");
	EXPECT_FALSE(isEnabled("glcdd-dashboard.service"));
	EXPECT_FALSE(pathExists(root_ / rules_));
	EXPECT_TRUE(isEnabled("glcdd.service"));
}

TEST_F(DashboardSetup, KeepsItsCopyFromOthersAndItsFolderForCommands)
{
	EXPECT_THAT(setUp("wg12864b --dashboard " + ownFile_), Not(HasSubstr("hunter2")));
	setUp("");
	EXPECT_THAT(file("etc/glcdd/dashboards/glcdd.conf"), HasSubstr("hunter2"));
	EXPECT_EQ(outputOf("stat -c %a etc/glcdd/dashboards/glcdd.conf", root_.path()), "640\n");
	EXPECT_THAT(
		file(dropIn_),
		HasSubstr(
			"dashboard --folder /srv/my\\x20100%% /etc/glcdd/dashboards/glcdd.conf\n"));
	EXPECT_THAT(file(rules_), HasSubstr("ATTRS{name}==\"Knob\""));

	outputOf("chmod 700 srv", root_.path());
	EXPECT_THAT(setUp("--dashboard " + ownFile_), HasSubstr("cannot enter '/srv'"));

	setUp("--undo");
	EXPECT_FALSE(isEnabled("glcdd-dashboard.service"));
	EXPECT_FALSE(pathExists(root_ / dropIn_) || pathExists(root_ / rules_));
}

TEST_F(DashboardSetup, ServesANamedPanel)
{
	setUp("wf28e --name tft --bus sim --dashboard " + ownFile_);
	EXPECT_TRUE(isEnabled("glcdd-dashboard@tft.service"));
	EXPECT_FALSE(isEnabled("glcdd-dashboard.service"));
	EXPECT_THAT(file("etc/systemd/system/glcdd-dashboard@tft.service.d/glcdctl-file.conf"),
	            AllOf(HasSubstr(" --name tft "), HasSubstr("dashboards/tft.conf")));
	setUp("--undo --name tft");
	EXPECT_FALSE(isEnabled("glcdd-dashboard@tft.service"));
}

TEST_F(DashboardSetup, ChangesNothingForAFileWithAMistake)
{
	put("bad.conf", "[gauge RAM]\nraed = memory\n");
	const std::string before = everything();
	EXPECT_TRUE(
		failedWith(ctl("setup wg12864b --dashboard " + root_ / "bad.conf"), 2, "'read'"));
	EXPECT_TRUE(failedWith(ctl("setup wg12864b --dashboard absent"), 2, "no file 'absent'"));
	EXPECT_TRUE(failedWith(ctl("setup --undo --dashboard"), 2, "leave them out"));
	EXPECT_EQ(everything(), before);
}

} // namespace
} // namespace glcd::test
