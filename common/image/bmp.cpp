// SPDX-License-Identifier: MIT
// Windows and OS/2 bitmaps.

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

#include "base/error.h"
#include "image/formats.h"
#include "image/reducer.h"

namespace glcd {

namespace {

class BmpReader
{
public:
	explicit BmpReader(PictureFile &file) : file_(file), bytes_(file.peek(kLongestHeaders)) {}

	Image decode()
	{
		readHeader();
		const size_t start = field(10, 4);
		if (depth_ <= 8)
			readPalette(start);
		else
			readMasks();

		file_.skip(start);
		reducer_.emplace(size_);
		row_.resize(size_.width, palette_[0]);
		if (compression_ == kRle8 || compression_ == kRle4)
			readRuns();
		else
			readRows();
		return reducer_->finish();
	}

private:
	static constexpr size_t kLongestHeaders = 64 << 10;
	static constexpr size_t kFileHeaderSize = 14;
	static constexpr uint32_t kOs2HeaderSize = 12;
	static constexpr uint32_t kWindowsHeaderSize = 40;

	static constexpr uint32_t kPlain = 0;
	static constexpr uint32_t kRle8 = 1;
	static constexpr uint32_t kRle4 = 2;
	static constexpr uint32_t kMasks = 3;
	static constexpr uint32_t kMasksWithAlpha = 6;

	InputError fault(std::string_view what) const
	{
		return InputError("{} is a BMP that {}; save it again, or as a PNG", file_.name(),
		                  what);
	}

	uint32_t field(uint64_t offset, unsigned size) const
	{
		if (offset + size > bytes_.size())
			throw fault("is cut off");
		uint32_t value = 0;
		while (size--)
			value = value << 8 | uint8_t(bytes_[offset + size]);
		return value;
	}

	void readHeader()
	{
		headerSize_ = field(kFileHeaderSize, 4);
		if (headerSize_ == kOs2HeaderSize) {
			size_ = {field(18, 2), field(20, 2)};
			depth_ = field(24, 2);
		} else {
			// Rows run from the bottom up, unless the height is negative.
			const uint32_t height = field(22, 4);
			topDown_ = height >> 31;
			size_ = {field(18, 4), topDown_ ? -height : height};
			depth_ = field(28, 2);
			compression_ = headerSize_ >= 20 ? field(30, 4) : kPlain;
		}

		const bool plain = compression_ == kPlain &&
		                   (depth_ == 24 || (std::has_single_bit(depth_) && depth_ <= 32));
		const bool masked = hasMasks() && (depth_ == 16 || depth_ == 32);
		const bool runs = (compression_ == kRle8 && depth_ == 8) ||
		                  (compression_ == kRle4 && depth_ == 4);
		if (headerSize_ < kOs2HeaderSize || !(plain || masked || runs))
			throw fault("we cannot read");
		file_.checkSize(size_);
	}

	bool hasMasks() const { return compression_ == kMasks || compression_ == kMasksWithAlpha; }

	// The palette lies between the header and the pixels, and may be shorter than the depth
	// allows.
	void readPalette(uint64_t end)
	{
		const unsigned entrySize = headerSize_ == kOs2HeaderSize ? 3 : 4;
		uint64_t offset = uint64_t{kFileHeaderSize} + headerSize_;
		if (offset + entrySize > end)
			throw fault("has no palette");

		palette_.fill(kOpaque);
		for (unsigned i = 0; i < 1U << depth_ && offset + entrySize <= end; i++) {
			palette_.at(i) |= field(offset, 3);
			offset += entrySize;
		}
	}

	void readMasks()
	{
		constexpr size_t first = kFileHeaderSize + kWindowsHeaderSize;
		const bool hasAlpha =
			compression_ == kMasksWithAlpha || headerSize_ >= kWindowsHeaderSize + 16;

		if (hasMasks())
			masks_ = {field(first, 4), field(first + 4, 4), field(first + 8, 4),
			          hasAlpha ? field(first + 12, 4) : 0};
		else if (depth_ == 16)
			masks_ = {0x7c00, 0x03e0, 0x001f, 0};
		else
			masks_ = {0xff0000, 0x00ff00, 0x0000ff, kOpaque};
	}

	Color unpack(uint32_t bits) const
	{
		const auto part = [bits](uint64_t mask) {
			return static_cast<unsigned>(mask ? ((bits & mask) * 255 + mask / 2) / mask
			                                  : 0);
		};
		return part(masks_[3]) << 24 |
		       rgb(part(masks_[0]), part(masks_[1]), part(masks_[2]));
	}

	// Palette indices are packed into bytes, and the leftmost has the highest bits.
	Color indexed(uint64_t row, unsigned x) const
	{
		const unsigned bit = x * depth_;
		return palette_.at(field(row + bit / 8, 1) >> (8 - depth_ - bit % 8) &
		                   ((1U << depth_) - 1));
	}

	// Most programs that write 32 bits leave the fourth byte zero, and do not mean alpha. So
	// rows count as opaque until one has some alpha, which shows that they were transparent.
	void endRow()
	{
		if (!hasAlpha_ && std::ranges::any_of(row_, alphaOf)) {
			hasAlpha_ = true;
			if (rowsDone_ > 0)
				reducer_.emplace(size_);
		}
		if (!hasAlpha_)
			for (Color &pixel : row_)
				pixel |= kOpaque;
		reducer_->add(row_.data(), topDown_ ? rowsDone_ : size_.height - 1 - rowsDone_);
		std::ranges::fill(row_, palette_[0]);
		rowsDone_++;
	}

	void readRows()
	{
		const size_t stride = roundUp(size_.width * depth_, 32) / 8;
		while (rowsDone_ < size_.height) {
			bytes_ = file_.peek(stride);
			for (unsigned x = 0; x < size_.width; x++)
				row_[x] = depth_ <= 8 ? indexed(0, x)
				                      : unpack(field(x * depth_ / 8, depth_ / 8));
			endRow();
			file_.skip(stride);
		}
	}

	// Each pair of bytes is a count and what to repeat. After a count of 0 comes an escape.
	void readRuns()
	{
		enum Escape { EndOfRow, EndOfPicture, Move };
		constexpr size_t longestPacket = 2 + 256;

		for (unsigned x = 0; rowsDone_ < size_.height;) {
			bytes_ = file_.peek(longestPacket);
			const unsigned count = field(0, 1);
			const unsigned code = field(1, 1);
			size_t length = 2;
			unsigned nextRow = rowsDone_;
			if (count) {
				for (unsigned i = 0; i < count && x < size_.width; i++)
					row_[x++] = indexed(1, i % (8 / depth_));
			} else if (code == EndOfRow) {
				x = 0;
				nextRow++;
			} else if (code == EndOfPicture) {
				nextRow = size_.height;
			} else if (code == Move) {
				x = std::min(x + field(2, 1), size_.width);
				nextRow += field(3, 1);
				length += 2;
			} else {
				// So many pixels follow as they are, padded to 16 bits.
				for (unsigned i = 0; i < code && x < size_.width; i++)
					row_[x++] = indexed(2, i);
				length += roundUp(code * depth_, 16) / 8;
			}
			while (rowsDone_ < std::min(nextRow, size_.height))
				endRow();
			file_.skip(length);
		}
	}

	PictureFile &file_;
	std::string_view bytes_; // the headers at first, and later one row or packet
	uint32_t headerSize_ = 0;
	Size size_;
	bool topDown_ = false;
	unsigned depth_ = 0;
	uint32_t compression_ = kPlain;
	std::array<Color, 256> palette_{};
	std::array<uint32_t, 4> masks_{}; // red, green, blue and alpha
	bool hasAlpha_ = false;
	std::vector<Color> row_;
	unsigned rowsDone_ = 0;
	std::optional<Reducer> reducer_;
};

} // namespace

Image decodeBmp(PictureFile &file)
{
	return BmpReader(file).decode();
}

} // namespace glcd
