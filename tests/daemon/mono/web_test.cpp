// SPDX-License-Identifier: MIT
// What `--mono auto` makes of the streams in tests/web, whose README explains the checks.

#include <algorithm>
#include <fstream>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "support/dots.h"
#include "support/images.h"

namespace glcd::test {
namespace {

constexpr Size kWebSize{240, 128};

std::vector<Image> webPictures(const std::string &name)
{
	const Image whole = readPng(GLCDD_SOURCE_DIR "/tests/web/" + name + ".png").value();
	std::vector<Image> pictures;
	for (unsigned top = 0; top < whole.size.height; top += kWebSize.height)
		pictures.push_back(windowOf(whole, 0, top, kWebSize));
	return pictures;
}

std::vector<bool> dotsUnder(const Image &dots, const Image &mask)
{
	std::vector<bool> under;
	for (size_t at = 0; at < dots.pixels.size(); at++)
		if (mask.pixels[at])
			under.push_back(dots.pixels[at] != kBlack);
	return under;
}

// An empty range gives NaN, which passes no check.
double shareOfValue(const auto &values, auto value)
{
	return double(std::ranges::count(values, value)) / double(values.size());
}

double shareAlike(const std::vector<bool> &one, const std::vector<bool> &other)
{
	double alike = 0;
	for (size_t at = 0; at < one.size(); at++)
		alike += one[at] == other.at(at) ? 1 : 0;
	return alike / double(one.size());
}

// The mask has the pixels with no change within three of them.
Image stillPixels(const Image &one, const Image &other)
{
	Image still(kWebSize, kWhite);
	for (unsigned at = 0; at < kWebSize.area(); at++) {
		const auto moved = [&](auto channel) {
			return std::abs(int(channel(one.pixels[at])) -
			                int(channel(other.pixels[at]))) > 2;
		};
		if (!moved(redOf) && !moved(greenOf) && !moved(blueOf))
			continue;
		const unsigned x = at % kWebSize.width;
		const unsigned y = at / kWebSize.width;
		const Area near = Area{x, y, x + 1, y + 1}.grownBy(3).within(kWebSize);
		fill(still, near.left, near.top, {near.width(), near.height()}, kBlack);
	}
	return still;
}

double shareWithOneLook(const Image &dots, const Image &mask)
{
	std::vector<int> squares;
	for (unsigned y = 0; y + 4 <= kWebSize.height; y++) {
		for (unsigned x = 0; x + 4 <= kWebSize.width; x++) {
			int on = 0;
			unsigned at = 0;
			for (; at < 16 && mask.at(x + at % 4, y + at / 4); at++)
				on += dots.at(x + at % 4, y + at / 4) ? 1 : 0;
			if (at == 16)
				squares.push_back(on);
		}
	}
	std::ranges::sort(squares);
	const int median = squares.at(squares.size() / 2);
	const auto isNear = [median](int on) { return std::abs(on - median) <= 0.3 * 16; };
	return double(std::ranges::count_if(squares, isNear)) / double(squares.size());
}

double shareOfCurveSeen(const Image &dots, const Image &mask)
{
	std::vector<std::pair<unsigned, int>> curve;
	for (unsigned x = 0; x < kWebSize.width; x++)
		for (unsigned y = 0; y < kWebSize.height; y++)
			if (mask.at(x, y))
				curve.emplace_back(x, y);

	std::vector<bool> seen;
	for (size_t first = 0; first + 6 <= curve.size(); first += 6) {
		const auto along = [&](int down) {
			return std::count_if(&curve[first], &curve[first] + 6, [&](auto dot) {
				return dots.at(dot.first, std::clamp(dot.second + down, 0, 127));
			});
		};
		bool differs = false;
		for (const int on : {-1, 0, 1})
			for (const int off : {-4, -3, 3, 4})
				differs = differs || std::abs(along(on) - along(off)) >= 4;
		seen.push_back(differs);
	}
	return shareOfValue(seen, true);
}

void checkStream(const nlohmann::json &check, const std::vector<Image> &frames,
                 const std::vector<Image> &shown)
{
	if (check["kind"] == "settles") {
		EXPECT_LE(shareChanged(shown.back(), mono(frames.back())), 0.02);
		const auto light = std::ranges::count_if(
			frames.back().pixels, [](Color color) { return brightness(color) >= 128; });
		EXPECT_EQ(shareOfValue(shown.back().pixels, kWhite) > 0.5,
		          2 * light > kWebSize.area());
	} else if (check["kind"] == "flashes") {
		EXPECT_LE(countFlashes(shown), check["most"].get<unsigned>());
	} else {
		ASSERT_EQ(check["kind"], "steady");
		for (size_t at = 1; at < frames.size(); at++) {
			const Image still = stillPixels(frames[at - 1], frames[at]);
			EXPECT_GE(shareAlike(dotsUnder(shown[at - 1], still),
			                     dotsUnder(shown[at], still)),
			          0.995)
				<< "picture " << at;
		}
	}
}

void checkPair(const std::string &kind, const std::vector<bool> &ground,
               const std::vector<bool> &other)
{
	const bool level = shareOfValue(ground, true) > 0.5;
	if (kind == "label") {
		EXPECT_GE(shareOfValue(ground, level), 0.95);
		EXPECT_GE(shareOfValue(other, !level), 0.85);
	} else if (kind == "empty") {
		EXPECT_GE(shareOfValue(other, level), 0.9);
	} else if (kind == "full") {
		EXPECT_GE(shareOfValue(other, !level), 0.4);
	} else {
		ASSERT_EQ(kind, "differ");
		EXPECT_LE(shareAlike(ground, other), 0.5);
	}
}

class WebStream : public testing::TestWithParam<const char *>
{
};

TEST_P(WebStream, PassesEveryCheck)
{
	const std::string name = GetParam();
	const std::vector<Image> frames = webPictures(name);
	const std::vector<Image> shown = monoStream(frames);
	const auto checks = nlohmann::json::parse(
		std::ifstream(GLCDD_SOURCE_DIR "/tests/web/" + name + ".json"));
	ASSERT_GE(checks.size(), 2);

	std::vector<Image> masks;
	for (const nlohmann::json &check : checks) {
		SCOPED_TRACE(check.dump());
		if (!check.contains("masks")) {
			checkStream(check, frames, shown);
			continue;
		}
		if (masks.empty())
			masks = webPictures(name + ".truth");
		const auto mask = [&](size_t at) {
			return masks.at(check["masks"][at].get<size_t>());
		};
		if (!check.contains("frames")) {
			checkPair(check["kind"], dotsUnder(shown.back(), mask(0)),
			          dotsUnder(shown.back(), mask(1)));
			continue;
		}
		for (size_t at = 0; at < check["frames"].size(); at++) {
			const Image &dots = shown.at(check["frames"][at].get<size_t>());
			if (check["kind"] == "area")
				EXPECT_GE(shareWithOneLook(dots, mask(at)), 0.95) << at;
			else
				EXPECT_GE(shareOfCurveSeen(dots, mask(at)), 0.85) << at;
		}
	}
}

INSTANTIATE_TEST_SUITE_P(Mono, WebStream,
                         testing::Values("dialog-closes", "fade-in", "fill-chartjs",
                                         "fill-chartjs-one", "fill-uplot", "grey-fltk",
                                         "ramp-peach", "ramp-purple"));

} // namespace
} // namespace glcd::test
