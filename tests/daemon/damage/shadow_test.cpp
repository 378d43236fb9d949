// SPDX-License-Identifier: MIT
#include "damage/shadow.h"

#include <random>

#include <gmock/gmock.h>

namespace glcd {
namespace {

using testing::ElementsAre;

// The patches for changing these cells of a blank RAM.
std::vector<Patch> plan(const Costs &costs, Size cells, const std::vector<unsigned> &changed)
{
	Shadow shadow({.packing = Packing::RowMsbLeft, .cells = cells}, costs);
	Frame frame(cells.area());
	shadow.update(frame);
	for (const unsigned cell : changed)
		frame[cell] = 1;
	const auto patches = shadow.update(frame);
	return {patches.begin(), patches.end()};
}

Duration costOf(const Costs &costs, unsigned cells)
{
	Duration cheapest = Duration::max();
	for (const WriteMethod &method : costs.methods)
		cheapest = std::min(cheapest, method.cost(cells));
	return cheapest;
}

TEST(Shadow, SendsEverythingAtFirstEvenIfItIsBlank)
{
	Shadow shadow({.packing = Packing::RowMsbLeft, .cells = {8, 4}}, {.methods = {{3ns, 1ns}}});
	EXPECT_THAT(shadow.update(Frame(32)), ElementsAre(Patch{0, 32}));
	EXPECT_THAT(shadow.update(Frame(32)), ElementsAre());
}

TEST(RunPlanner, BridgesAGapOnlyIfAddressingCostsMore)
{
	const Costs costs{.methods = {{35ns, 10ns}}};
	EXPECT_THAT(plan(costs, {8, 4}, {6, 10}), ElementsAre(Patch{6, 5}));
	EXPECT_THAT(plan(costs, {8, 4}, {6, 11}), ElementsAre(Patch{6, 1}, Patch{11, 1}));
}

TEST(RunPlanner, StopsAtTheEndOfASegment)
{
	EXPECT_THAT(plan({.methods = {{35ns, 10ns}}, .segment = 4}, {8, 4}, {2, 3, 4}),
	            ElementsAre(Patch{2, 2}, Patch{4, 1}));
}

// Tries every way of cutting the changed cells into runs.
Duration bruteForce(const Costs &costs, const std::vector<unsigned> &changed)
{
	Duration best = Duration::max();
	for (unsigned cuts = 0; cuts < 1U << (changed.size() - 1); cuts++) {
		Duration total{};
		for (size_t first = 0, last = 0; last < changed.size(); last++) {
			if (last + 1 == changed.size() || cuts >> last & 1) {
				total += costOf(costs, changed[last] - changed[first] + 1);
				first = last + 1;
			}
		}
		best = std::min(best, total);
	}
	return best;
}

TEST(RunPlanner, IsAsCheapAsBruteForce)
{
	std::mt19937 random(1);
	const auto time = [&](unsigned limit) { return Duration(1 + random() % limit); };

	for (int round = 0; round < 500; round++) {
		const Costs costs{.methods = {{time(60), time(10)}, {time(30), time(30)}}};
		std::vector<unsigned> changed{0};
		while (changed.size() < 10)
			changed.push_back(changed.back() + 1 + random() % 7);

		Duration total{};
		for (const Patch &patch : plan(costs, {8, 8}, changed))
			total += costOf(costs, patch.length);
		ASSERT_EQ(total, bruteForce(costs, changed)) << "round " << round;
	}
}

TEST(RectanglePlanner, JoinsNeighboursAndKeepsDistantChangesApart)
{
	const Costs costs{.methods = {{11ns, 2ns}}, .rectangles = true};
	EXPECT_THAT(plan(costs, {100, 100}, {101, 190, 202, 290, 301, 5050}),
	            ElementsAre(Patch{101, 2, 3}, Patch{190, 1, 2}, Patch{5050, 1, 1}));
}

TEST(RectanglePlanner, NeverCostsMoreThanTheWholeFrame)
{
	const Costs costs{.methods = {{11ns, 2ns}}, .rectangles = true};
	std::mt19937 random(2);

	for (unsigned oneIn = 1; oneIn < 12; oneIn++) {
		std::vector<unsigned> changed;
		for (unsigned cell = 0; cell < 1600; cell++)
			if (random() % oneIn == 0)
				changed.push_back(cell);

		Duration total{};
		for (const Patch &patch : plan(costs, {40, 40}, changed))
			total += costOf(costs, patch.length * patch.rows);
		EXPECT_LE(total, costOf(costs, 1600));
	}
}

} // namespace
} // namespace glcd
