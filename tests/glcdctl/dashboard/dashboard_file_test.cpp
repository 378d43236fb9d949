// SPDX-License-Identifier: MIT
#include "dashboard/dashboard_file.h"

#include <cmath>

#include <gmock/gmock.h>

#include "base/error.h"
#include "dashboard/history.h"
#include "dashboard/page_view.h"
#include "dashboard/readings.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;
using testing::MatchesRegex;

TEST(DashboardFile, ACommandIsTheWholeRestOfItsLine)
{
	const DashboardFile file = parseDashboard("\xef\xbb\xbfturn = 0 # by keys\r\n"
	                                          "[Page Room #1]\r\n"
	                                          "[text A] ; a comment\r\n"
	                                          "RUN = \"a\" 'b' [c] # d; e \r\n"
	                                          "every = 0,5\r\n"
	                                          "[gauge]\r\nread = disk /srv # full\r\n",
	                                          "file");
	EXPECT_EQ(file.turn, 0s);
	ASSERT_EQ(file.pages.size(), 1U);
	const PageSpec &page = file.pages.front();
	EXPECT_EQ(page.title.label, "Room #1");
	EXPECT_EQ(page.rows.at(0).source.text, "\"a\" 'b' [c] # d; e");
	EXPECT_EQ(page.rows.at(0).source.every, 500ms);
	EXPECT_EQ(page.rows.at(1).source.text, "disk /srv");
	EXPECT_EQ(page.rows.at(1).unit, "%");
}

TEST(DashboardFile, AMistakeIsNamedWithItsLineAndTheFix)
{
	for (const auto &[text, words] : std::vector<std::pair<std::string, std::string>>{
		     {"", "has no rows"},
		     {"read = cpu", "line 1: there is no key 'read' before the first heading"},
		     {"turn = 8s", "line 1: '8s' is not valid for turn; use seconds"},
		     {"[guage A]", "line 1: a heading is a kind and a label"},
		     {"[gauge A]\nraed = cpu",
	              "line 2: there is no key 'raed' in a gauge; did you mean 'read'"},
		     {"[gauge A]\nread = memroy", "line 2: 'memroy' cannot be read; use memory"},
		     {"[gauge A]\nread = cpu 2", "line 2: cpu takes nothing after it"},
		     {"[gauge A]", "line 1: the row has no value"},
		     {"[gauge A]\nvalue = 1\nrun = a", "line 3: the row has its value already"},
		     {"[gauge A]\nvalue = 1\nvalue = 2", "line 3: value is given twice"},
		     {"[gauge A]\nvalue = 1\nmin = 100",
	              "line 1: the scale from 100 to 100 is empty"},
		     {"[gauge A]\nvalue = 1\nmax = 1,500", "line 3: '1,500' could be two numbers"},
		     {"[gauge A]\nvalue = 1\nstep = 1", "line 1: the gauge cannot be set"},
		     {"[gauge A]\nset = a\nstep = 0", "the step must be above 0"},
		     {"[text A]\nrun", "line 2: run is empty"},
		     {"[text A]\nrun = a\nevery = 0", "line 3: '0' is not valid for every"},
		     {"[text A]\nunit = \xb0", "line 2: '\\xb0' is not UTF-8"},
		     {"[button A]", "line 1: the button does nothing"},
		     {"[button A]\npress = a\nkey = plya", "line 3: 'plya' is no key"},
		     {"[button A]\npress = a\nkey = up", "line 3: 'up' moves through the pages"},
		     {"[button A]\npress = a\nkey = f1\n[button B]\npress = b\nkey = KEY_F1",
	              "line 4: an earlier row has the same key"}})
		EXPECT_THAT([&text = text] { parseDashboard(text, "file"); },
		            testing::ThrowsMessage<InputError>(HasSubstr(words)))
			<< text;
}

TEST(DashboardFile, TheShippedOnesFitEveryModuleInEveryRotation)
{
	for (const std::string name :
	     {"glcdctl/dashboard/dashboard.conf", "examples/music-player.conf",
	      "examples/mqtt-sensors.conf"}) {
		const DashboardFile file = readDashboard(GLCDD_SOURCE_DIR "/" + name);
		for (const Size size :
		     {Size{128, 64}, Size{160, 80}, Size{240, 128}, Size{240, 320}})
			for (const Size turned : {size, Size{size.height, size.width}})
				EXPECT_THAT(
					PageView(file, turned,
				                 size.height == 320 ? Glass::Tft : Glass::Positive)
						.misfits(),
					testing::IsEmpty());
	}
}

TEST(DashboardFile, APageMayBeTooLongOnlyByItsControls)
{
	std::string texts = "[page Long]\n";
	std::string buttons = texts;
	for (int row = 0; row < 7; row++) {
		texts += "[text A]\n";
		buttons += "[button A]\npress = a\n";
	}
	const auto misfitsOf = [](const std::string &text) {
		return PageView(parseDashboard(text, "file"), {128, 64}, Glass::Positive).misfits();
	};
	EXPECT_THAT(misfitsOf(texts),
	            testing::ElementsAre(HasSubstr("line 1: the page 'Long' does not fit")));
	EXPECT_THAT(misfitsOf(buttons), testing::IsEmpty());
}

TEST(Readings, GiveWhatTheKernelSays)
{
	const auto twice = [](const std::string &text) {
		Counters counters;
		const BuiltInValue &reading = BuiltInValue::named(text);
		const std::string first = reading.take(BuiltInValue::argumentOf(text), counters);
		return first.empty() ? reading.take(BuiltInValue::argumentOf(text), counters)
		                     : first;
	};
	for (const char *name : {"cpu", "memory", "disk", "disk /"})
		EXPECT_THAT(twice(name), MatchesRegex("[0-9]{1,2}|100")) << name;
	for (const char *name : {"network lo", "io"})
		EXPECT_THAT(twice(name), MatchesRegex("in [0-9]+ out [0-9]+")) << name;
	EXPECT_THAT(twice("disks"), testing::StartsWith("/\t"));
	EXPECT_THAT(twice("load"), MatchesRegex("[0-9]+\\.[0-9]{2}"));
	EXPECT_THAT(twice("uptime"), MatchesRegex("[0-9]+[dh] [0-9]+[hm]"));
	EXPECT_THAT(twice("time %Y"), MatchesRegex("[0-9]{4}"));
	EXPECT_EQ(twice("address lo"), "127.0.0.1");
	for (const char *name : {"disk /no/such", "network nosuch", "temperature nosuch"})
		EXPECT_THROW(twice(name), RuntimeError) << name;
}

// Each character is a second, and each digit a value that comes in it.
std::string historyAfter(std::string_view seconds, History::Timing timing)
{
	History history(timing);
	for (size_t second = 0; second < seconds.size(); second++) {
		const Clock::time_point now = timing.start + second * 1s + 20ms;
		if (const double value = seconds[second] - '0'; seconds[second] == '!')
			history.interrupt();
		else if (seconds[second] != ' ')
			history.add({&value, 1}, now);
		history.advance(now);
	}
	std::string points;
	for (const double value : history.series().at(0))
		points += std::isnan(value) ? ' ' : static_cast<char>('0' + std::lround(value));
	return points;
}

TEST(History, AnOutageIsAGapButASlowSensorIsNot)
{
	EXPECT_EQ(historyAfter("123    45    ", {.span = 60s, .every = 1s}), "123    45    ");
	EXPECT_EQ(historyAfter("1 3!5", {.span = 60s, .every = 1s}), "123 5");
	EXPECT_EQ(historyAfter("1   1   1   5  ", {.span = 60s}), "1   1   12345");
	EXPECT_EQ(historyAfter("1   5         9", {.span = 60s, .stale = 5s}), "12345         9");
	EXPECT_EQ(historyAfter("1912", {.span = 4s, .every = 2s}).substr(0, 1), "9");
}

TEST(History, WithoutASpanEachValueIsAPointAndMemoryIsBounded)
{
	EXPECT_EQ(historyAfter("1    2!!3", {}), "12 3");
	for (const History::Timing &timing : {History::Timing(), History::Timing{.span = 9000s}})
		EXPECT_LE(historyAfter(std::string(20'000, '1'), timing).size(),
		          History::kMostPoints);
}

} // namespace
} // namespace glcd::test
