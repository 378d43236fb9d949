// SPDX-License-Identifier: MIT
// The KS0108's RAM is a ring of 64 lines, and the glass may start at any of them. Each column of
// the ring is held as one 64-bit word here, so a scroll is a rotation of every word.
//
// That makes an exhaustive scroll search cheap: for each of the 64 starts, count the bytes that
// would differ from the RAM. The start with the fewest is planned in full, and taken if it is
// clearly cheaper than staying. Either plan writes every byte that differs, so both are exact.

#include <bit>
#include <utility>

#include "damage/page_planner.h"
#include "damage/shadow.h"

namespace glcd {

namespace {

constexpr unsigned kLines = 64;
constexpr unsigned kChipWidth = 64;

// Folds each byte into its lowest bit. The multiplication then sums those bits in the top byte.
unsigned nonZeroBytes(uint64_t word)
{
	constexpr uint64_t ones = 0x0101010101010101;
	word |= word >> 4;
	word |= word >> 2;
	word |= word >> 1;
	return (word & ones) * ones >> 56;
}

class PagedShadow final : public Shadow
{
public:
	PagedShadow(const FrameLayout &layout, const Costs &costs, bool scrolls)
		: width_(layout.cells.width), pages_(layout.cells.height),
		  // A glass with fewer lines may be driven at another duty, so its ring is unknown.
		  scrolls_(scrolls && layout.dots.height == kLines), scrollCost_(costs.scroll),
		  planner_(costs, width_ / kChipWidth, kChipWidth), ram_(layout.bytes()),
		  next_(layout.bytes()), ramColumns_(width_), columns_(width_)
	{
		patches_.reserve(layout.bytes());
	}

	Update update(const Frame &frame, const Area & /*changed*/,
	              const Pointers &pointers) override
	{
		const bool wasKnown = std::exchange(known_, true);
		// If the RAM is unknown, pretend that every byte of it differs.
		if (!wasKnown)
			std::ranges::transform(frame, ram_.begin(), std::bit_not());

		gatherColumns(frame, columns_);
		const Duration costInPlace = plan(start_, pointers);
		// Trying every start is not worth its CPU time for a change of a few bytes.
		if (scrolls_ && wasKnown && costInPlace > 4 * scrollCost_) {
			const unsigned start = likeliestStart();
			if (isWorthScrolling(plan(start, pointers) + scrollCost_, costInPlace))
				start_ = start;
			else
				plan(start_, pointers);
		}

		std::swap(ram_, next_);
		return {ram_, patches_, view()};
	}

	void forget() override
	{
		known_ = false;
		start_ = 0;
	}

	View view() const override { return {.start = start_}; }

	Update repaint(unsigned first, unsigned count) override
	{
		patches_.clear();
		for (unsigned line = first; line < first + count; line++)
			patches_.push_back({line * kChipWidth, kChipWidth});
		return {ram_, patches_, view()};
	}

	unsigned lineCount() const override { return ram_.size() / kChipWidth; }

private:
	void gatherColumns(const Frame &pages, std::vector<uint64_t> &columns) const
	{
		std::ranges::fill(columns, 0);
		for (unsigned page = 0; page < pages_; page++)
			for (unsigned x = 0; x < width_; x++)
				columns[x] |= uint64_t{pages[page * width_ + x]} << 8 * page;
	}

	// This finds the start, other than the present one, that leaves the fewest bytes to change.
	unsigned likeliestStart()
	{
		gatherColumns(ram_, ramColumns_);
		std::array<unsigned, kLines> changes{};
		for (unsigned start = 0; start < kLines; start++)
			for (unsigned x = 0; x < width_; x++)
				changes[start] += nonZeroBytes(std::rotl(columns_[x], int(start)) ^
				                               ramColumns_[x]);

		changes[start_] = ~0U;
		return std::ranges::min_element(changes) - changes.begin();
	}

	Duration plan(unsigned start, const Pointers &pointers)
	{
		Duration cost{};
		patches_.clear();
		for (unsigned page = 0; page < pages_; page++) {
			const unsigned first = page * width_;
			const auto old = std::span(ram_).subspan(first, width_);
			const auto fresh = std::span(next_).subspan(first, width_);
			for (unsigned x = 0; x < width_; x++)
				fresh[x] = std::rotl(columns_[x], int(start)) >> 8 * page;
			if (!std::ranges::equal(old, fresh))
				cost += planner_.plan(old, fresh, first, pointers, patches_);
		}
		return cost;
	}

	unsigned width_;
	unsigned pages_;
	bool scrolls_;
	Duration scrollCost_;
	PagePlanner planner_;

	Frame ram_;
	bool known_ = false;
	unsigned start_ = 0;

	Frame next_;
	std::vector<uint64_t> ramColumns_;
	std::vector<uint64_t> columns_;
	std::vector<Patch> patches_;
};

} // namespace

std::unique_ptr<Shadow> makePagedShadow(const FrameLayout &layout, const Costs &costs, bool scrolls)
{
	return std::make_unique<PagedShadow>(layout, costs, scrolls);
}

} // namespace glcd
