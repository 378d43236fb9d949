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
	return dotsOfChart(
		drawGraph(size, values, points, scaleFor(values, {}, {}), {.hasShades = true}));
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

TEST(Graph, AnyNumbersStayInAnySize)
{
	const std::vector<std::vector<double>> inputs{{}, {0}, {7, 7}, {-1.7e308, 1.7e308, 1e-320}};
	for (const Size size : {Size{1, 1}, Size{1, 9}, Size{9, 1}, Size{5, 4}})
		for (const size_t points : {1, 2, 5, 99})
			for (const std::vector<double> &values : inputs)
				EXPECT_EQ(drawGraph(size, values, points, scaleFor(values, {}, {}),
				                    {}) == Image(size),
				          values.empty());
}

} // namespace
} // namespace glcd::test
