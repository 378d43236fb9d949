// SPDX-License-Identifier: MIT
// A change to 8x8 dots touches eight distant addresses in the graphics, but only one in the text
// plane's grid, and eight adjacent ones in its font if the glyph is new. Addressing is what takes
// the time, so the graphics stay as they are and each place that changes gets the glyph
// frame XOR graphics. The chip XORs the planes again, which gives the frame, whatever it is.
//
// Glyphs are written before the codes that name them. So each line of a place goes straight from
// the old picture to the new.

#include "damage/tile_cache.h"

#include <bit>
#include <cstring>

namespace glcd {

namespace {

constexpr unsigned kTileLines = TextPlane::kGlyphLines;

unsigned placesOf(const FrameLayout &layout)
{
	return layout.cells.width * divideUp(layout.cells.height, kTileLines);
}

uint64_t eightBytes(const uint8_t *bytes)
{
	uint64_t word = 0;
	std::memcpy(&word, bytes, sizeof(word));
	return word;
}

// Leaves each column's byte 0 unless the pictures differ in it, in one of these lines.
void markColumns(const uint8_t *one, const uint8_t *other, size_t lines, std::span<uint8_t> columns)
{
	const size_t width = columns.size();
	if (width < sizeof(uint64_t)) {
		std::ranges::fill(columns, 0);
		for (size_t at = 0; at < lines * width; at++)
			columns[at % width] |= one[at] ^ other[at];
		return;
	}

	// The last word may overlap the one before.
	for (size_t next = 0; next < width; next += sizeof(uint64_t)) {
		const size_t left = std::min(next, width - sizeof(uint64_t));
		uint64_t differences = 0;
		for (size_t at = left; at < lines * width; at += width)
			differences |= eightBytes(one + at) ^ eightBytes(other + at);
		std::memcpy(&columns[left], &differences, sizeof(differences));
	}
}

} // namespace

TileCache::TileCache(const FrameLayout &layout, const Costs &costs)
	: cells_(layout.cells), planner_(costs, std::max(placesOf(layout), 2 * TextPlane::kCodes)),
	  glyphs_(costs), stored_(placesOf(layout)), shown_(stored_), wanted_(stored_),
	  changedColumns_(cells_.width), allKnown_(gridBytes(), 0xff), gridChanges_(gridBytes())
{
	requests_.reserve(gridBytes());
	changes_.reserve(std::max(gridBytes(), TextPlane::kCodes));
	glyphPatches_.reserve(TextPlane::kCodes);
	gridPatches_.reserve(gridBytes());
}

void TileCache::moveTo(const TilePlacement &placement)
{
	placement_ = placement;
	const unsigned font = placement.plane().font;
	glyphs_.reset((placement.glyphs.begin - font) / kTileLines,
	              (placement.glyphs.end - font) / kTileLines);
	std::ranges::fill(shown_, glyphs_.blankCode());
	isStored_ = isShown_ = false;
}

std::optional<TileCache::Estimate> TileCache::plan(const Pictures &pictures, unsigned pointer)
{
	glyphs_.begin();
	requests_.clear();
	for (unsigned row = 0; row * kTileLines < cells_.height; row++)
		if (!requestRow(pictures, row))
			return std::nullopt;
	if (!glyphs_.allocate())
		return std::nullopt;

	wanted_ = shown_;
	for (const Request &request : requests_)
		wanted_[request.place] = glyphs_.codeOf(request.ticket);

	const Duration glyphs = planGlyphs(pointer);
	const Duration changes = planGrid(shown_, true);
	const Duration grid = isShown_ ? changes : planGrid(stored_, isStored_);
	return Estimate{.cost = glyphs + grid, .clearing = std::max(grid - changes, 0ns)};
}

// Asks for a glyph for each place in this row of the grid where the picture changes.
bool TileCache::requestRow(const Pictures &pictures, unsigned row)
{
	const size_t width = cells_.width;
	const size_t lines = std::min(kTileLines, cells_.height - row * kTileLines);
	const size_t first = width * row * kTileLines;
	const uint8_t *frame = &pictures.frame[first];
	const uint8_t *graphics = &pictures.graphics[first];
	if (std::memcmp(frame, &pictures.previous[first], lines * width) == 0)
		return true;

	markColumns(frame, &pictures.previous[first], lines, changedColumns_);
	for (size_t column = 0; column < width; column++) {
		if (!changedColumns_[column])
			continue;
		Tile tile = 0;
		for (size_t at = lines * width + column; at >= width;) {
			at -= width;
			tile = tile << 8 | (frame[at] ^ graphics[at]);
		}

		const unsigned place = row * width + column;
		const auto ticket = glyphs_.request(tile, shown_[place]);
		if (!ticket)
			return false;
		requests_.push_back({place, *ticket});
	}
	return true;
}

// Of each new glyph, only the lines from the first that changes to the last are sent.
Duration TileCache::planGlyphs(unsigned pointer)
{
	changes_.clear();
	if (!isStored_)
		changes_.push_back({placement_.glyphs.begin, kTileLines});

	for (const GlyphAllocator::Definition &glyph : glyphs_.definitions()) {
		const unsigned address = placement_.plane().font + glyph.code * kTileLines;
		const unsigned begin = address + std::countr_zero(glyph.changedBits) / 8;
		const unsigned end = address + kTileLines - std::countl_zero(glyph.changedBits) / 8;
		if (!changes_.empty() && changes_.back().end() == begin)
			changes_.back().length += end - begin;
		else
			changes_.push_back({begin, end - begin});
	}

	// A run from the pointer must not start outside the font.
	const bool isInFont = pointer - placement_.glyphs.begin < placement_.glyphs.size();
	return planner_.plan(changes_, isInFont ? pointer : kUnknown, glyphPatches_);
}

Duration TileCache::planGrid(const Frame &present, bool isKnown)
{
	if (isKnown) {
		gridChanges_.compare(wanted_, present, allKnown_, 0);
		gridChanges_.list(changes_);
	} else {
		changes_.assign(1, {0, gridBytes()});
	}
	return planner_.plan(changes_, kUnknown, gridPatches_);
}

void TileCache::commit(std::span<uint8_t> ram, std::vector<Patch> &patches)
{
	glyphs_.commit();
	std::fill_n(&ram[placement_.glyphs.begin], kTileLines, 0);
	for (const GlyphAllocator::Definition &glyph : glyphs_.definitions()) {
		uint8_t *lines = &ram[placement_.plane().font + glyph.code * kTileLines];
		for (unsigned line = 0; line < kTileLines; line++)
			lines[line] = glyph.tile >> 8 * line;
	}

	for (const Request &request : requests_)
		glyphs_.replace(shown_[request.place], wanted_[request.place]);
	stored_ = shown_ = wanted_;
	std::ranges::copy(stored_, &ram[placement_.grid.begin]);
	isStored_ = isShown_ = true;

	patches.insert(patches.end(), glyphPatches_.begin(), glyphPatches_.end());
	for (const Patch &patch : gridPatches_)
		patches.emplace_back(patch).start += placement_.grid.begin;
}

void TileCache::hide()
{
	for (uint8_t &code : shown_) {
		glyphs_.replace(code, glyphs_.blankCode());
		code = glyphs_.blankCode();
	}
	isShown_ = false;
}

unsigned TileCache::medianLine() const
{
	const auto isTile = [this](uint8_t code) { return code != glyphs_.blankCode(); };
	unsigned place = 0;
	for (auto above = std::ranges::count_if(shown_, isTile) / 2; place + 1 < gridBytes();
	     place++)
		if (isTile(shown_[place]) && above-- == 0)
			break;
	return place / cells_.width * kTileLines + kTileLines / 2;
}

} // namespace glcd
