// SPDX-License-Identifier: MIT
// Redefining a glyph changes every place that shows it. So a code is a candidate for a new tile
// only if no place shows it, or if just one does and that place is to show this very tile. No place
// then ever shows a tile that was meant for another.
//
// Plain least-recently-used eviction would scatter the new glyphs over the font, and each jump
// costs as much as six glyphs. So they take candidates that follow each other. A sliding window
// finds the stretch for which the jumps, and the expected cost of needing the evicted glyphs again,
// add up to least.

#include "damage/glyph_allocator.h"

namespace glcd {

namespace {

// The chance that a glyph is needed again is taken to be 1 / (this + frames since it showed).
constexpr unsigned kAgeBias = 6;
constexpr unsigned kOldest = 1000;

} // namespace

GlyphAllocator::GlyphAllocator(const Costs &costs)
	: glyphCost_(TextPlane::kGlyphLines * costs.methods.at(0).perCell),
	  burstCost_(costs.address + costs.methods.at(0).setup)
{
	candidates_.reserve(kCodes);
	definitions_.reserve(kCodes);
}

void GlyphAllocator::reset(unsigned firstCode, unsigned endCode)
{
	firstCode_ = firstCode;
	endCode_ = endCode;
	font_.clear();
	font_.put(blankCode(), 0);
	users_.fill(0);
}

void GlyphAllocator::begin()
{
	newTiles_.clear();
	newCount_ = 0;
	requested_.reset();
	successors_.fill(kNoSuccessor);
	definitions_.clear();
}

std::optional<GlyphAllocator::Ticket> GlyphAllocator::request(Tile tile, uint8_t presentCode)
{
	if (const auto code = font_.find(tile)) {
		requested_[*code] = true;
		return *code;
	}
	if (const auto number = newTiles_.find(tile))
		return kCodes + *number;
	if (firstCode_ + 1 + newCount_ == endCode_)
		return std::nullopt;

	newTiles_.put(newCount_, tile);
	if (users_[presentCode] == 1)
		successors_[presentCode] = newCount_;
	return kCodes + newCount_++;
}

Duration GlyphAllocator::evictionCostOf(unsigned code) const
{
	// This works in 32 bits, since a division of 64 is a long call on a 32-bit ARM.
	const unsigned age = std::min(commits_ - lastUsed_[code], kOldest);
	return Duration(font_.isFilled(code) ? uint32_t(glyphCost_.count()) / (kAgeBias + age) : 0);
}

// A glyph that changes in place counts as no loss, since its code need not be written.
void GlyphAllocator::listCandidates()
{
	candidates_.clear();
	for (unsigned code = firstCode_ + 1, last = firstCode_; code < endCode_; code++) {
		if (requested_[code] || (users_[code] && successors_[code] == kNoSuccessor))
			continue;
		const Duration evictionCost = users_[code] ? 0ns : evictionCostOf(code);
		const Duration jumpCost = std::min((code - last - 1) * glyphCost_, burstCost_);
		candidates_.push_back({uint8_t(code), evictionCost, jumpCost});
		last = code;
	}
}

std::span<const GlyphAllocator::Candidate> GlyphAllocator::cheapestCandidates() const
{
	size_t best = 0;
	Duration least{};
	Duration cost{}; // beyond that of the first stretch
	for (size_t first = 1; first + newCount_ <= candidates_.size(); first++) {
		const Candidate &last = candidates_[first + newCount_ - 1];
		cost += last.evictionCost + last.jumpCost - candidates_[first - 1].evictionCost -
		        candidates_[first].jumpCost;
		if (cost < least) {
			least = cost;
			best = first;
		}
	}
	return std::span(candidates_).subspan(best, newCount_);
}

bool GlyphAllocator::allocate()
{
	if (newCount_ == 0)
		return true;
	listCandidates();
	if (candidates_.size() < newCount_)
		return false;

	// A successor takes the code that it replaces. The other new tiles take the rest in turn.
	const std::span<const Candidate> chosen = cheapestCandidates();
	std::bitset<kCodes> hasCode;
	for (const Candidate &candidate : chosen)
		if (successors_[candidate.code] != kNoSuccessor)
			hasCode[successors_[candidate.code]] = true;

	unsigned next = 0;
	for (const Candidate &candidate : chosen) {
		const uint8_t code = candidate.code;
		while (next < newCount_ && hasCode[next])
			next++;
		const unsigned number =
			successors_[code] == kNoSuccessor ? next++ : successors_[code];
		const Tile tile = newTiles_.at(number);
		newCodes_[number] = code;
		definitions_.push_back(
			{code, tile, font_.isFilled(code) ? font_.at(code) ^ tile : ~Tile{0}});
	}
	return true;
}

void GlyphAllocator::commit()
{
	commits_++;
	for (const Definition &definition : definitions_)
		font_.put(definition.code, definition.tile);
}

void GlyphAllocator::replace(uint8_t before, uint8_t after)
{
	users_[before] -= before != blankCode();
	users_[after] += after != blankCode();
	lastUsed_[before] = commits_;
}

} // namespace glcd
