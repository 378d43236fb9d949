// SPDX-License-Identifier: MIT
// glcdctl selftest against a running daemon.

#include <gmock/gmock.h>

#include "selftest/test_card.h"
#include "support/process.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class SelftestCommand : public testing::Test
{
protected:
	void start(const std::string &options)
	{
		folder_.write("fb", std::string(size_t{4} * 128 * 64, '\xff'));
		daemon_.emplace(
			"exec glcdd --board pi --module wg12864b --bus sim --source file:fb "
			"--control socket --snapshot glass.png " +
				options,
			folder_.path());
		ASSERT_TRUE(eventuallyTrue([this] { return ctl("status").status == 0; }));
	}

	Outcome ctl(const std::string &arguments, const std::string &typed = "") const
	{
		folder_.write("typed", typed);
		return run("glcdctl --control socket <typed " + arguments, folder_.path());
	}

	testing::AssertionResult showsSource() const
	{
		return eventuallyShows(folder_ / "glass.png", Image({128, 64}, kWhite));
	}

	TempDir folder_;
	std::optional<Process> daemon_;
};

TEST_F(SelftestCommand, MeasuresASoundPanelAndGivesItBack)
{
	start("--level-shifter");
	const Outcome outcome = ctl("selftest");
	EXPECT_EQ(outcome.status, 0) << outcome.errors;
	EXPECT_THAT(outcome.output, AllOf(HasSubstr("Every wire works"), HasSubstr("--wait-us 17"),
	                                  HasSubstr("glass is unchecked")));
	EXPECT_TRUE(showsSource());

	// The waits that it tried and found too short are not held against the daemon.
	EXPECT_EQ(daemon_->stop().status, 0);
}

TEST_F(SelftestCommand, GoesOnToTheGlassOfAPanelThatItHasRead)
{
	start("--level-shifter --sim-fault ignores-scroll");
	const Outcome outcome = ctl("selftest", "y\n1\nn\n");
	EXPECT_EQ(outcome.status, 1);
	EXPECT_THAT(outcome.output, AllOf(HasSubstr("Every wire works"), HasSubstr("panel lit?"),
	                                  HasSubstr("--no-scroll")));
	EXPECT_TRUE(failedWith(ctl("selftest", "y\n"), 1, "got no answer"));
}

TEST_F(SelftestCommand, NamesTheWiresWhileThePanelHasFailed)
{
	start("--level-shifter --sim-fault swap:d2:d7");
	const Outcome outcome = ctl("selftest");
	EXPECT_EQ(outcome.status, 1);
	EXPECT_THAT(outcome.output, AllOf(HasSubstr("DB2 (module pin 6, GPIO22 on header pin 15)"),
	                                  HasSubstr("DB7"), HasSubstr("swapped")));
}

TEST_F(SelftestCommand, AsksAgainUntilAnAnswerIsOneOfTheChoices)
{
	start("--sim-fault swap:cs1:cs2");
	const Outcome outcome = ctl("selftest", "y\n0\n9\n\nthe card\n3\ny\n");
	EXPECT_EQ(outcome.status, 1);
	EXPECT_THAT(outcome.output,
	            AllOf(HasSubstr("What do you see?"), HasSubstr("--swap-selects")));
	EXPECT_TRUE(showsSource());
}

TEST_F(SelftestCommand, ShowsItsCardUntilItIsAnsweredOrInterrupted)
{
	start("--level-shifter");
	Process waiting("mkfifo keys && exec glcdctl --control socket selftest --pictures <>keys",
	                folder_.path());
	EXPECT_TRUE(eventuallyShows(folder_ / "glass.png",
	                            selftest::drawTestCard(hardwareOf("--module wg12864b"), 0)));
	EXPECT_THAT(ctl("status").output, HasSubstr("probing"));
	EXPECT_TRUE(failedWith(waiting.stop(SIGTERM), 1, "got no answer"));
	EXPECT_TRUE(showsSource());

	EXPECT_TRUE(failedWith(ctl("selftest --pictures"), 1, "got no answer"));
	EXPECT_THAT(ctl("status").output, HasSubstr("showing"));
	EXPECT_EQ(ctl("selftest --pictures", "1\n1\n1\n").status, 0);
}

} // namespace
} // namespace glcd::test
