// SPDX-License-Identifier: MIT
// A set of pixels, with one word for each block of a row and the leftmost pixel in its lowest bit.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "base/units.h"

namespace glcd {

// Two rows above and below the picture and a word beside each row may be read, and are empty. The
// rows are padded to a multiple of eight, so that blocks of 8x8 can be transposed.
class Mask
{
public:
	using Word = uint32_t;
	static constexpr unsigned kWordBits = 32;

	explicit Mask(Size size)
		: pitch_(divideUp(size.width, kWordBits) + 1),
		  words_(pitch_ * (roundUp(size.height, 8) + 4) + 1)
	{}

	unsigned wordsPerRow() const { return pitch_ - 1; }
	ptrdiff_t pitch() const { return pitch_; }
	Word *row(int y) { return &words_[(y + 2) * pitch_ + 1]; }
	const Word *row(int y) const { return &words_[(y + 2) * pitch_ + 1]; }
	uint8_t *bytes(unsigned y) { return reinterpret_cast<uint8_t *>(row(int(y))); }
	const uint8_t *bytes(unsigned y) const
	{
		return reinterpret_cast<const uint8_t *>(row(int(y)));
	}

	bool has(unsigned x, unsigned y) const
	{
		return row(int(y))[x / kWordBits] >> x % kWordBits & 1;
	}

	// Returns the bits of `count` pixels from x on, which must be fewer than a word has.
	Word bitsAt(unsigned x, unsigned y, unsigned count) const
	{
		const Word *words = row(int(y)) + x / kWordBits;
		const uint64_t both = uint64_t{words[1]} << kWordBits | words[0];
		return Word(both >> x % kWordBits) & ((Word{1} << count) - 1);
	}

	void setBits(unsigned x, unsigned y, unsigned count, Word bits)
	{
		const uint64_t flips = uint64_t{bitsAt(x, y, count) ^ bits} << x % kWordBits;
		row(int(y))[x / kWordBits] ^= Word(flips);
		row(int(y))[x / kWordBits + 1] ^= Word(flips >> kWordBits);
	}

	void clear() { std::ranges::fill(words_, 0); }

	void add(unsigned y, unsigned left, unsigned right)
	{
		forEachWord(row(int(y)), left, right, [](Word &word, Word bits) { word |= bits; });
	}

	void add(const Area &area)
	{
		for (unsigned y = area.top; y < area.bottom && area.left < area.right; y++)
			add(y, area.left, area.right);
	}

	// A pattern limits this to some pixels of each word, and moves on by one in each row.
	void remove(const Area &area, Word pattern = ~Word{0})
	{
		for (unsigned y = area.top; y < area.bottom && area.left < area.right; y++)
			forEachWord(row(int(y)), area.left, area.right, [&](Word &word, Word bits) {
				word &= ~(bits & std::rotl(pattern, int(y)));
			});
	}

	// The first pixel or the first word nearly always settles this, so it does not count.
	static bool hasAny(const Word *row, unsigned left, unsigned right)
	{
		for (; left < right; left += kWordBits - left % kWordBits)
			if (const Word bits = row[left / kWordBits] >> left % kWordBits)
				return bits & 1 || left + std::countr_zero(bits) < right;
		return false;
	}

	unsigned count(const Area &area) const
	{
		unsigned sum = 0;
		for (unsigned y = area.top; y < area.bottom; y++)
			forEachWord(row(int(y)), area.left, area.right,
			            [&sum](Word word, Word bits) {
					    sum += word & bits ? std::popcount(word & bits) : 0;
				    });
		return sum;
	}

private:
	// Visits each word that holds any of these columns, of which there must be one.
	template<typename Words, typename Visit>
	static void forEachWord(Words *words, unsigned left, unsigned right, Visit visit)
	{
		const unsigned last = (right - 1) / kWordBits;
		Word bits = ~Word{0} << left % kWordBits;
		for (unsigned at = left / kWordBits; at < last; at++, bits = ~Word{0})
			visit(words[at], bits);
		visit(words[last], bits & ~Word{0} >> -right % kWordBits);
	}

	ptrdiff_t pitch_;
	std::vector<Word> words_;
};

} // namespace glcd
