// SPDX-License-Identifier: MIT
#include "charts/charts.h"

#include <gmock/gmock.h>

namespace glcd::test {
namespace {

using testing::ElementsAre;

std::vector<std::string> dotsOfChart(const Image &image)
{
	std::vector<std::string> rows(image.size.height);
	for (unsigned y = 0; y < image.size.height; y++)
		for (unsigned x = 0; x < image.size.width; x++)
			rows[y] += image.at(x, y) == kWhite   ? '#'
			           : image.at(x, y) == kBlack ? '.'
			                                      : '+';
	return rows;
}

std::vector<std::string> graphDots(Size size, const std::vector<double> &values, size_t points)
{
	return dotsOfChart(drawGraph(size, {values}, points, ScaleRule().scaleFor({values}, points),
	                             {.hasShades = true}));
}

TEST(Gauge, FillsItsFrameInProportion)
{
	EXPECT_THAT(dotsOfChart(drawGauge({14, 5}, 0.3, {})),
	            ElementsAre(".############.", "#............#", "#.###........#",
	                        "#............#", ".############."));
	EXPECT_THAT(dotsOfChart(drawGauge({3, 6}, 0.5, {})),
	            ElementsAre(".#.", "#.#", "#.#", "###", "###", ".#."));
}

TEST(Gauge, IsEmptyOrFullOnlyAtTheEnds)
{
	for (const auto &[fraction, dots] :
	     {std::pair(0.0, "...."), {0.01, "#..."}, {0.99, "###."}, {1.0, "####"}})
		EXPECT_THAT(dotsOfChart(drawGauge({4, 1}, fraction, {})), ElementsAre(dots));
}

TEST(Graph, TheNewestValueIsAtTheRight)
{
	EXPECT_THAT(graphDots({6, 4}, {0, 3, 1, 1}, 6),
	            ElementsAre("...#..", "...#..", "...###", "..#+++"));
}

TEST(Graph, FewPointsAreJoinedAndManyKeepTheirPeaks)
{
	EXPECT_THAT(graphDots({3, 3}, {-4, 4}, 2), ElementsAre("..#", ".#+", "#++"));
	EXPECT_THAT(graphDots({3, 2}, {0, 0, 9, 0, 0, 0}, 6), ElementsAre(".#.", "#+#"));
}

TEST(Graph, AGapStaysEmptyAndEachSeriesHasALine)
{
	EXPECT_THAT(graphDots({5, 2}, {1, 1, kGap, 0, 1}, 5), ElementsAre("##..#", "++.#+"));
	EXPECT_THAT(dotsOfChart(drawGraph({4, 3}, Series{{0, 0}, {1, 1}, {2, 2}}, 2, {0, 2}, {})),
	            ElementsAre("#.#.", "####", "####"));
}

TEST(Graph, ARoundScaleSuitsAirPressureAsWellAsLoad)
{
	const ScaleRule rule{.showsZero = ScaleRule::Zero::IfNear, .rounds = true};
	const auto endsFor = [&rule](const std::vector<double> &values) {
		const Scale scale = rule.scaleFor({values}, values.size());
		return std::pair(scale.lowest, scale.highest);
	};
	EXPECT_EQ(endsFor({1008.2, kGap, 1019.6}), std::pair(1005.0, 1020.0));
	EXPECT_EQ(endsFor({0.3, 1.7}), std::pair(0.0, 2.0));
	EXPECT_EQ(endsFor({-71, -55}), std::pair(-75.0, -55.0));
	EXPECT_EQ(endsFor({1000, 1000}), std::pair(998.0, 1002.0));
	EXPECT_EQ(endsFor({0}), std::pair(0.0, 1.0));
	EXPECT_EQ(endsFor({}), std::pair(0.0, 1.0));
}

TEST(Graph, AnyNumbersStayInAnySize)
{
	const std::vector<std::vector<double>> inputs{{}, {0}, {7, 7}, {-1.7e308, 1.7e308, 1e-320}};
	for (const Size size : {Size{1, 1}, Size{1, 9}, Size{9, 1}, Size{5, 4}})
		for (const size_t points : {1, 2, 5, 99})
			for (const std::vector<double> &values : inputs)
				EXPECT_EQ(drawGraph(size, {values}, points,
				                    ScaleRule().scaleFor({values}, points),
				                    {}) == Image(size),
				          values.empty());
}

} // namespace
} // namespace glcd::test
