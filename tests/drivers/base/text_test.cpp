// SPDX-License-Identifier: MIT
#include "base/text.h"

#include <gtest/gtest.h>

namespace glcd {
namespace {

TEST(Text, QuotingDefusesControlCharactersAndKeepsUnicode)
{
	EXPECT_EQ(quote("a\nb\x1b[2J"), "'a\\x0ab\\x1b[2J'");
	EXPECT_EQ(quote("größe {} %s"), "'größe {} %s'");
	EXPECT_EQ(quote("\xc2\x9b \xff \xe2\x82"), "'\\xc2\\x9b \\xff \\xe2\\x82'");
	EXPECT_LT(quote(std::string(100000, 'x')).size(), 300);
}

TEST(Text, NumbersAreWholeAndNeverOctal)
{
	EXPECT_EQ(parseUnsigned("010"), 10);
	EXPECT_EQ(parseUnsigned("0x2000"), 8192);
	for (const char *bad : {"", "-1", "1.5", "12px", "0x", "4294967296"})
		EXPECT_EQ(parseUnsigned(bad), std::nullopt) << bad;
}

} // namespace
} // namespace glcd
