// SPDX-License-Identifier: MIT
#include <random>

#include <gmock/gmock.h>

#include "damage/page_planner.h"
#include "damage/run_planner.h"
#include "damage/shadow.h"

namespace glcd {
namespace {

using testing::ElementsAre;

// The patches for changing these cells of a blank RAM.
std::vector<Patch> plan(const Costs &costs, Size cells, const std::vector<unsigned> &changed)
{
	const FrameLayout layout{.packing = costs.addressing == Addressing::Windowed
	                                            ? Packing::Rgb565
	                                            : Packing::RowMsbLeft,
	                         .cells = cells};
	const auto shadow = makeShadow(layout, costs, false, false);
	Frame frame(layout.bytes());
	shadow->update(frame, kEverything, kUnknownPointers);
	for (const size_t cell : changed)
		frame[cell * layout.cellBytes()] = 3;
	const auto patches = shadow->update(frame, kEverything, kUnknownPointers).patches;
	return {patches.begin(), patches.end()};
}

Duration costOf(const Costs &costs, const Patch &patch, unsigned pointer = kUnknown)
{
	Duration cheapest = Duration::max();
	for (const WriteMethod &method : costs.methods)
		cheapest = std::min(cheapest, method.cost(patch));
	return cheapest + (patch.start == pointer ? 0ns : costs.address);
}

const Costs kRunCosts{.addressing = Addressing::Linear, .address = 30ns, .methods = {{5ns, 10ns}}};

TEST(Shadow, SendsEverythingAtFirstEvenIfItIsBlank)
{
	const auto shadow = makeShadow({.packing = Packing::RowMsbLeft, .cells = {8, 4}}, kRunCosts,
	                               false, false);
	const auto update = [&] {
		return shadow->update(Frame(32), kEverything, kUnknownPointers).patches;
	};
	EXPECT_THAT(update(), ElementsAre(Patch{0, 32}));
	EXPECT_THAT(update(), ElementsAre());
}

TEST(RunPlanner, BridgesAGapAndARowsEndOnlyIfAddressingCostsMore)
{
	EXPECT_THAT(plan(kRunCosts, {8, 4}, {6, 10}), ElementsAre(Patch{6, 5}));
	EXPECT_THAT(plan(kRunCosts, {8, 4}, {6, 11}), ElementsAre(Patch{6, 1}, Patch{11, 1}));
}

// Calls visit(first, end) for each row of set bits.
template<typename Visit>
void forEachRun(unsigned bits, Visit visit)
{
	for (unsigned end = 0; bits >> end;) {
		const unsigned first = end + std::countr_zero(bits >> end);
		end = first + std::countr_one(bits >> first);
		visit(first, end);
	}
}

// Which tries every set of cells that has the changed ones in it.
TEST(RunPlanner, IsAsCheapAsBruteForce)
{
	constexpr unsigned cells = 14;
	std::mt19937 random(1);
	const auto time = [&](unsigned limit) { return Duration(1 + random() % limit); };

	for (int round = 0; round < 300; round++) {
		const Duration data = time(20);
		const Duration command = time(20);
		const Costs costs{.address = 2 * data + command,
		                  .methods = {{2 * command, data}, {0ns, data + command, data}}};
		const unsigned pointer = random() % (size_t{2} * cells);
		const unsigned changed = random() % (1 << cells) & random();
		const unsigned inOneBit = changed & ~(changed >> 1) & random();
		const auto patchOf = [&](unsigned first, unsigned end) {
			return Patch{first, end - first, 1, uint8_t(inOneBit >> (end - 1) & 1)};
		};

		Duration best = Duration::max();
		for (unsigned sent = changed; sent < 1 << cells; sent = (sent + 1) | changed) {
			Duration total{};
			forEachRun(sent, [&](unsigned first, unsigned end) {
				const unsigned cut = std::clamp(pointer, first, end - 1);
				const Duration whole = costOf(costs, patchOf(first, end), pointer);
				total += cut == first
				                 ? whole
				                 : std::min(whole,
				                            costOf(costs, patchOf(first, cut)) +
				                                    costOf(costs, patchOf(cut, end),
				                                           pointer));
			});
			best = std::min(best, total);
		}

		std::vector<Patch> changes;
		std::vector<Patch> patches;
		forEachRun(changed, [&](unsigned first, unsigned end) {
			changes.push_back(patchOf(first, end));
		});
		RunPlanner(costs, cells).plan(changes, pointer, patches);

		Duration total{};
		unsigned sent = 0;
		for (const Patch &patch : patches) {
			total += costOf(costs, patch, sent ? kUnknown : pointer);
			sent |= ((1 << patch.length) - 1) << patch.start;
		}
		ASSERT_EQ(changed & ~sent, 0) << "round " << round;
		ASSERT_EQ(total, best) << "round " << round;
	}
}

// Of a page of two chips, where `sent` has a bit for each cell.
Duration pageCost(const Costs &costs, const Frame &fresh, unsigned sent)
{
	const unsigned width = fresh.size() / 2;
	Duration total = sent ? costs.address : 0ns;
	for (unsigned column = 0, before = 0; column < width; column++) {
		const unsigned chips = (sent >> column & 1) | (sent >> (width + column) & 1) << 1;
		const bool shared = chips == 3 && fresh[column] == fresh[width + column];
		total += (shared ? 1 : std::popcount(chips)) * costs.methods[0].perCell;
		total += chips & ~before ? costs.address : 0ns;
		before = chips;
	}
	return total;
}

TEST(PagePlanner, IsAsCheapAsBruteForce)
{
	constexpr unsigned cells = 14;
	std::mt19937 random(2);

	for (int round = 0; round < 200; round++) {
		const Costs costs{.address = Duration(1 + random() % 40),
		                  .methods = {{.perCell = Duration(1 + random() % 20)}}};
		const unsigned changed = random() % (1 << cells) & random();
		Frame old(cells);
		Frame fresh(cells);
		for (unsigned cell = 0; cell < cells; cell++) {
			fresh[cell] = random() % 2;
			old[cell] = fresh[cell] + (changed >> cell & 1);
		}

		Duration best = Duration::max();
		for (unsigned sent = changed; sent < 1 << cells; sent = (sent + 1) | changed)
			best = std::min(best, pageCost(costs, fresh, sent));

		std::vector<Patch> patches;
		PagePlanner(costs, 2, cells / 2).plan(old, fresh, 0, kUnknownPointers, patches);
		unsigned sent = 0;
		for (const Patch &patch : patches)
			sent |= ((1 << patch.length) - 1) << patch.start;
		ASSERT_EQ(changed & ~sent, 0) << "round " << round;
		ASSERT_EQ(pageCost(costs, fresh, sent), best) << "round " << round;
	}
}

TEST(RectanglePlanner, JoinsNeighboursAndKeepsDistantChangesApart)
{
	const Costs costs{
		.addressing = Addressing::Windowed, .address = 5ns, .methods = {{1ns, 2ns}}};
	EXPECT_THAT(plan(costs, {100, 100}, {101, 190, 202, 290, 301, 5050}),
	            ElementsAre(Patch{101, 2, 3}, Patch{190, 1, 2}, Patch{5050, 1, 1}));
}

} // namespace
} // namespace glcd
