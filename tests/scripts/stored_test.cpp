// SPDX-License-Identifier: MIT
// The folders in tests/packaging/stored hold what an earlier release's own setup wrote to a card.

#include "glcdctl/setup/system_image.h"

namespace glcd::test {
namespace {

class StoredCard : public SystemImage
{
protected:
	// Returns what doctor says afterwards. The user's files and the boot files must stay.
	std::string upgrade(const std::string &card, const std::string &options = "")
	{
		const std::string stored = GLCDD_SOURCE_DIR "/tests/packaging/stored/" + card;
		outputOf(fmt::format("cp -r {}/. .", stored), root_.path());
		setUp("--upgrade " + options);
		outputOf(fmt::format("diff -r {0}/etc/glcdd etc/glcdd && diff -r -x overlays "
		                     "{0}/boot boot",
		                     stored),
		         root_.path());
		return ctl("doctor " + options).output;
	}
};

TEST_F(StoredCard, APiWithASplashAndABacklightUpgrades)
{
	EXPECT_THAT(upgrade("0.2.0/pi"),
	            AllOf(HasSubstr("ok   configuration"), HasSubstr("ok   service rights")));
	EXPECT_EQ(file("boot/firmware/overlays/glcd-pi.dtbo"),
	          contentOf(GLCDD_BINARY_DIR "/overlays/glcd-pi.dtbo"));
}

TEST_F(StoredCard, ASecondPanelWithAnInitFileUpgrades)
{
	EXPECT_THAT(upgrade("0.2.0/pi", "--name tft"),
	            AllOf(HasSubstr("ok   configuration"), HasSubstr("ok   service rights")));
}

TEST_F(StoredCard, ABeagleBoneWithCalibratedTouchUpgrades)
{
	EXPECT_THAT(upgrade("0.2.0/bone"),
	            AllOf(HasSubstr("ok   configuration"), HasSubstr("ok   service rights")));
	EXPECT_EQ(file("lib/firmware/glcd-beaglebone-pru.dtbo"),
	          contentOf(GLCDD_BINARY_DIR "/overlays/glcd-beaglebone-pru.dtbo"));
}

} // namespace
} // namespace glcd::test
