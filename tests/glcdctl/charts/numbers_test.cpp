// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include "base/error.h"
#include "charts/number_reader.h"

namespace glcd::test {
namespace {

using testing::ElementsAre;
using Values = std::vector<double>;

constexpr const char *kPingLine = "64 bytes from 192.0.2.1: icmp_seq=1 ttl=57 time=12.1 ms\n";

Values valuesRead(std::string_view input, const Field &field = {})
{
	NumberReader reader(99, field);
	reader.feed(input);
	reader.finish();
	return reader.series().empty() ? Values() : reader.series().front();
}

TEST(NumberReader, TakesWholeNumbersFromPiecesAndSkipsOtherWords)
{
	NumberReader reader(4);
	EXPECT_FALSE(reader.feed("load nan inf 1e999\n1"));
	EXPECT_TRUE(reader.feed("2 -0.5\t45%\r\n+2,5 1e"));
	EXPECT_THAT(reader.series(), ElementsAre(Values{12, -0.5, 45, 2.5}));
	EXPECT_FALSE(reader.feed("3"));
	EXPECT_TRUE(reader.finish());
	EXPECT_THAT(reader.series(), ElementsAre(Values{-0.5, 45, 2.5, 1000}));
}

TEST(NumberReader, ALineWithOneNumberCountsWhateverTouchesIt)
{
	for (const auto &[line, value] :
	     std::vector<std::pair<std::string, double>>{{"temp=51.6'C", 51.6},
	                                                 {"+37.0°C", 37},
	                                                 {"volume:100%", 100},
	                                                 {"temp1:  -3.5°C", -3.5},
	                                                 {"PM2.5: 12 µg/m3", 12},
	                                                 {"sensor-1 45", 45},
	                                                 {"T21.5", 21.5},
	                                                 {"2026-12-25T20:30:01 load .75", 0.75},
	                                                 {"192.0.2.1 took 4ms.", 4},
	                                                 {R"({"level":-67})", -67},
	                                                 {"\x1b[1;32m45\x1b[0m", 45},
	                                                 {"\u22124 °C", -4},
	                                                 {"$1,234.50", 1234.5},
	                                                 {"1.234,5 kWh", 1234.5},
	                                                 {"1,234,567", 1234567}})
		EXPECT_THAT(valuesRead(line), ElementsAre(value)) << line;
}

TEST(NumberReader, NeverGuessesAmongSeveralNumbers)
{
	for (const char *line : {kPingLine, "Core 0: +37.0°C", "1,2,3", "21.5,40.2", "3/10", "0x1f",
	                         "10-20", "temp1: N/A", "12:30"})
		EXPECT_EQ(valuesRead(line), Values()) << line;

	// The start of a line is shown early, and taken back if words follow.
	NumberReader reader(9);
	EXPECT_TRUE(reader.feed("64 "));
	EXPECT_TRUE(reader.feed(kPingLine + 3));
	EXPECT_EQ(reader.series(), Series());
}

TEST(NumberReader, AFieldChoosesByPlaceOrByName)
{
	for (const char *field : {"4", "-1", "time", "TIME="})
		EXPECT_THAT(valuesRead(kPingLine, Field::parse(field)), ElementsAre(12.1)) << field;
	for (const char *field : {"5", "-5", "ime"})
		EXPECT_EQ(valuesRead(kPingLine, Field::parse(field)), Values()) << field;
	EXPECT_THAT(valuesRead("1 2\n3,4.5,6\n", Field::parse("2")), ElementsAre(2, 4.5));
	EXPECT_THROW(Field::parse("0"), InputError);

	NumberFinder finder;
	EXPECT_THAT(NumberFinder::whySeveral(kPingLine, finder.numbersIn(kPingLine), "--field "),
	            testing::HasSubstr(
			    "--field N, where N is 1 for 64, 2 for 1, 3 for 57 or 4 for 12.1"));
}

TEST(NumberReader, EarlierNumbersTellWhatACommaMeans)
{
	EXPECT_THAT(valuesRead("950.5\n1,020\n"), ElementsAre(950.5, 1020));
	EXPECT_THAT(valuesRead("950\n1,020\n"), ElementsAre(950, 1020));
	EXPECT_THAT(valuesRead("0,950\n1,020\n"), ElementsAre(0.95, 1.02));
	EXPECT_THAT(valuesRead("1,020\n"), ElementsAre(1.02));
}

TEST(NumberReader, OnlyAListOfNumbersMayHaveNoEnd)
{
	std::string list;
	for (int number = 0; number < 9000; number++)
		list += std::to_string(number) + ' ';
	EXPECT_EQ(valuesRead(list).back(), 8999);
	EXPECT_THAT(valuesRead("words " + list + "\n7"), ElementsAre(7));
}

TEST(NumberReader, EachNumberOfALineCanHaveASeries)
{
	NumberReader reader(2, {}, true);
	reader.feed("1\nin 2 out 3\n4 5\n1 2 3 4 5\n");
	EXPECT_THAT(reader.series(), ElementsAre(Values{2, 4}, Values{3, 5}));
}

} // namespace
} // namespace glcd::test
