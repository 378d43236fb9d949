// SPDX-License-Identifier: MIT
#include "text/text_decoder.h"

#include <array>
#include <random>

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace glcd::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::IsEmpty;

std::vector<std::u32string> wordingOf(const TextLines &lines)
{
	std::vector<std::u32string> texts;
	for (const TextLine &line : lines) {
		texts.emplace_back();
		for (const Letter &letter : line)
			texts.back() += letter.character;
	}
	return texts;
}

TEST(TextDecoder, ControlCharactersAreSpelledOut)
{
	EXPECT_THAT(wordingOf(decodeText("21°C\tx\x1b[2J\a\xff\xc2\x9b\f\r")),
	            ElementsAre(U"21°C\tx\\x1b[2J\\x07\\xff\\xc2\\x9b\\x0c"));
	EXPECT_THAT(wordingOf(decodeText("a\x1b[3\nb\x1b]0;c\nd\x1b")),
	            ElementsAre(U"a\\x1b[3", U"b\\x1b]0;c", U"d\\x1b"));
}

// grep, tput, ls and progress bars write these.
TEST(TextDecoder, WhatOnlyDecoratesIsDropped)
{
	for (const char *text :
	     {"\x1b[01;31m\x1b[Kab\x1b[m\x1b[K", "\x1b[1ma\x1b(B\x1b[mb", "a\x1b[m\x0f\x1b[4:3mb",
	      "\x1b]8;;file:///a\x1b\\a\x1b]8;;\ab", "\x1b[?25lab\x1b[?25h"})
		EXPECT_THAT(wordingOf(decodeText(text)), ElementsAre(U"ab"));
}

TEST(TextDecoder, ReadsColourCodes)
{
	for (const auto &[code, style] : std::vector<std::pair<std::string, TextStyle>>{
		     {"1;92", {.ink = 0x55ff55}},
		     {"38;5;196;7", {.ink = 0xff0000, .reversed = true}},
		     {"48;2;1;0;7", {.paper = 0x010007}},
		     {"38:2::1:2:3;4:0", {.ink = 0x010203}},
		     {"38;5;232;107", {.ink = 0x080808, .paper = 0xffffff}},
		     {"31;42;7;39;49;27", {}},
		     {"31;7;", {}},
		     {"58;5;7", {}},
		     {"38;2;1", {}},
		     {"99999999999", {}}})
		EXPECT_EQ(decodeText("\x1b[" + code + "m\nx").at(1).at(0).style, style) << code;
}

TEST(TextDecoder, AProgressLineShowsItsNewestState)
{
	for (const char *text : {"copying 10%\r55%\r", "\rcopying 10%\r55%", "10%\b\b\b55%",
	                         "10%\x1b[2K\x1b[1G55%", "55%\r\x1b[K"}) {
		TextDecoder decoder(Replacing::Nothing, 9);
		decoder.feed("start\r\n");
		EXPECT_TRUE(decoder.feed(text));
		EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"start", U"55%"));
		decoder.feed("\rdone\nnot yet");
		EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"start", U"done"));
	}
}

TEST(TextDecoder, APageCountsOnlyOnceItIsWhole)
{
	TextDecoder decoder(Replacing::Pages, 3);
	EXPECT_FALSE(decoder.feed("a\r\nb\n"));
	EXPECT_THAT(decoder.lines(), IsEmpty());
	EXPECT_TRUE(decoder.feed("\f\nc\n\n"));
	EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"a", U"b"));
	EXPECT_FALSE(decoder.feed("d\ne"));
	EXPECT_TRUE(decoder.finish());
	EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"c", U"", U"d"));
}

// These come from xterm, the Linux console, tmux and people's own scripts.
constexpr std::array kClears{"\x1b[H\x1b[2J\x1b[3J",
                             "\x1b[3J\x1b[H\x1b[2J",
                             "\x1b[H\x1b[J",
                             "\x1b[2J\x1b[1;1H",
                             "\x1b[2J",
                             "\033c"};

TEST(TextDecoder, ClearBeginsAPageWhichShowsAfterAMoment)
{
	for (const std::string clear : kClears) {
		TextDecoder decoder(Replacing::Pages, 9);
		const auto start = Clock::now();
		EXPECT_FALSE(decoder.feed(clear + "a\nb"));
		EXPECT_FALSE(decoder.acceptDraft(start));
		EXPECT_TRUE(decoder.acceptDraft(decoder.draftDue().value()));
		EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"a", U"b"));

		EXPECT_TRUE(decoder.feed("c\n" + clear));
		EXPECT_FALSE(decoder.draftDue());
		EXPECT_FALSE(decoder.feed(clear + "d\n"));
		EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"a", U"bc"));
		EXPECT_TRUE(decoder.finish());
		EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"d"));
	}
}

TEST(TextDecoder, ClearBeginsALineWhereLinesReplaceEachOther)
{
	for (const std::string clear : kClears) {
		TextDecoder decoder(Replacing::Lines, 9);
		EXPECT_TRUE(decoder.feed(fmt::format("{0}a\n{0}", clear)));
		EXPECT_FALSE(decoder.draftDue());
		decoder.feed("b" + clear + "c");
		EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"b"));
		EXPECT_TRUE(decoder.acceptDraft(decoder.draftDue().value()));
		EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"c"));
	}
}

TEST(TextDecoder, OtherMovesOfTheCursorAreSpelledOutOnAPageToo)
{
	TextDecoder decoder(Replacing::Pages, 9);
	decoder.feed("a\x1b[10;1H\x1b[1J\f");
	EXPECT_THAT(wordingOf(decoder.lines()), ElementsAre(U"a\\x1b[10;1H\\x1b[1J"));
	EXPECT_THAT(wordingOf(decodeText("\x1b[H\x1b[J\033c")),
	            ElementsAre(U"\\x1b[H\\x1b[J\\x1bc"));
}

TEST(TextDecoder, AZeroIsSpelledOutOnlyIfTextFollowsIt)
{
	EXPECT_THAT(wordingOf(decodeText("a\0\nb\0c\0\0"s)), ElementsAre(U"a", U"b\\x00c"));
}

TEST(TextDecoder, EndlessInputTakesBoundedMemory)
{
	TextDecoder decoder(Replacing::Nothing, 2);
	decoder.feed("\x1b]" + std::string(100'000, 'x'));
	ASSERT_EQ(decoder.lines().size(), 2U);
	EXPECT_LT(decoder.lines().back().size(), 20'000U);
}

TEST(TextDecoder, ItDoesNotMatterWhereThePiecesEnd)
{
	const std::vector<std::string> parts{"a",  "é",  "音",   "🎵",    "\xe9", "\r",
	                                     "\n", "\b", "\x1b", "[31m", "[K",   "]0;",
	                                     "\a", "\\", "\f",   " ",    "\0"s};
	std::mt19937 random(1);
	for (unsigned round = 0; round < 300; round++) {
		std::string text;
		for (unsigned count = 0; count < 30; count++)
			text += parts[random() % parts.size()];

		TextDecoder decoder(Replacing::Nothing, 99);
		for (const char &byte : text)
			decoder.feed({&byte, 1});
		decoder.finish();
		ASSERT_EQ(decoder.lines(), decodeText(text)) << testing::PrintToString(text);
	}
}

} // namespace
} // namespace glcd::test
