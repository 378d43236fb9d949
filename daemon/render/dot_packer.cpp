// SPDX-License-Identifier: MIT
#include "render/dot_packer.h"

namespace glcd {

namespace {

// The block has a row of 8 bits in each byte. Ever larger squares are swapped across its diagonal.
uint64_t transposedBlock(uint64_t block)
{
	const auto swap = [&block](uint64_t mask, unsigned shift) {
		const uint64_t different = (block ^ block >> shift) & mask;
		block ^= different ^ different << shift;
	};
	swap(0x00aa00aa00aa00aa, 7);
	swap(0x0000cccc0000cccc, 14);
	swap(0x00000000f0f0f0f0, 28);
	return block;
}

} // namespace

DotPacker::DotPacker(const FrameLayout &layout, Size canvas, Orientation orientation, bool inverts)
	: linesAreRows_((layout.cell.height == 1) != orientation.transposes),
	  lineLength_(linesAreRows_ ? canvas.width : canvas.height),
	  lineCount_(linesAreRows_ ? canvas.height : canvas.width),
	  reversesDots_(linesAreRows_ ? orientation.flipsX : orientation.flipsY),
	  reversesLines_(linesAreRows_ ? orientation.flipsY : orientation.flipsX),
	  columns_(linesAreRows_ ? Size() : Size{lineLength_, lineCount_}),
	  cellDots_(layout.cell.area()),
	  cellStep_(layout.cell.height == 1 ? 1 : layout.cells.width),
	  lineStep_(layout.cell.height == 1 ? layout.cells.width : 1)
{
	for (unsigned dot = 0; dot < cellDots_; dot++) {
		const unsigned bit = 1U << layout.bitOf(dot, dot);
		const unsigned place = reversesDots_ ? cellDots_ - 1 - dot : dot;
		for (unsigned bits = 0; bits < cellOf_.size(); bits++)
			cellOf_[bits] |= bool(bits >> place & 1) != inverts ? bit : 0;
		lastCellMask_ |= dot <= (lineLength_ - 1) % cellDots_ ? bit : 0;
	}
}

void DotPacker::pack(const Mask &dots, const Area &changed, Frame &frame)
{
	Area part = changed;
	if (!linesAreRows_) {
		transpose(dots, changed);
		part = {changed.top, changed.left, changed.bottom, changed.right};
	}
	const Mask &lines = linesAreRows_ ? dots : columns_;

	const unsigned first = (reversesDots_ ? lineLength_ - part.right : part.left) / cellDots_;
	const unsigned end =
		divideUp(reversesDots_ ? lineLength_ - part.left : part.right, cellDots_);
	const bool hasLastCell = end * cellDots_ >= lineLength_;
	for (unsigned line = part.top; line < part.bottom; line++) {
		uint8_t *cells =
			&frame[(reversesLines_ ? lineCount_ - 1 - line : line) * lineStep_];
		packLine(lines.bytes(line), first, end, cells);
		if (hasLastCell)
			cells[(end - 1) * cellStep_] &= lastCellMask_;
	}
}

void DotPacker::transpose(const Mask &dots, const Area &changed)
{
	const ptrdiff_t fromPitch = dots.pitch() * ptrdiff_t{sizeof(Mask::Word)};
	const ptrdiff_t toPitch = columns_.pitch() * ptrdiff_t{sizeof(Mask::Word)};
	for (unsigned y = changed.top / 8 * 8; y < changed.bottom; y += 8) {
		for (unsigned x = changed.left / 8 * 8; x < changed.right; x += 8) {
			const uint8_t *from = dots.bytes(y) + x / 8;
			uint8_t *to = columns_.bytes(x) + y / 8;

			uint64_t block = 0;
#pragma GCC unroll 8
			for (int row = 0; row < 8; row++)
				block |= uint64_t{from[row * fromPitch]} << 8 * row;
			block = transposedBlock(block);
#pragma GCC unroll 8
			for (int row = 0; row < 8; row++)
				to[row * toPitch] = block >> 8 * row;
		}
	}
}

void DotPacker::packLine(const uint8_t *line, unsigned first, unsigned end, uint8_t *cells) const
{
	const size_t cellStep = cellStep_;
	const int step = reversesDots_ ? -int(cellDots_) : int(cellDots_);
	int bit = (reversesDots_ ? int(lineLength_) + step : 0) + int(first) * step;

	// Most panels' cells are whole bytes of the line.
	if (step == 8 && cellStep == 1) {
#pragma GCC unroll 4
		for (size_t cell = first; cell < end; cell++)
			cells[cell] = cellOf_[line[cell]];
		return;
	}
	if (cellDots_ == 8 && bit % 8 == 0) {
		for (size_t cell = first; cell < end; cell++, bit += step)
			cells[cell * cellStep] = cellOf_[line[bit >> 3]];
		return;
	}
	for (size_t cell = first; cell < end; cell++, bit += step) {
		const uint8_t *pair = line + (bit >> 3);
		cells[cell * cellStep] = cellOf_[(pair[0] | pair[1] << 8) >> (bit & 7) & 0xff];
	}
}

} // namespace glcd
