// SPDX-License-Identifier: MIT
#include "image/netpbm.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "base/image.h"
#include "base/text.h"
#include "simd/kernels.h"

namespace glcd {

namespace {

constexpr std::string_view kSpace = " \t\r\n\v\f";
constexpr size_t kLongestHeader = 65536;

void skipTo(std::string_view &text, size_t position)
{
	text.remove_prefix(std::min(position, text.size()));
}

void skipBlanks(std::string_view &text)
{
	skipTo(text, text.find_first_not_of(kSpace));
	while (text.starts_with('#')) {
		skipTo(text, text.find_first_of("\r\n"));
		skipTo(text, text.find_first_not_of(kSpace));
	}
}

// This has the pixels for each byte of a bitmap, in which 1 is black.
constexpr auto kPixelsOfByte = [] {
	std::array<std::array<Color, 8>, 256> table{};
	for (unsigned byte = 0; byte < table.size(); byte++)
		for (unsigned x = 0; x < 8; x++)
			table[byte][x] = byte & 0x80 >> x ? kBlack : kWhite;
	return table;
}();

void decodeBits(const uint8_t *row, unsigned width, uint32_t *pixels)
{
	for (; width >= 8; width -= 8, pixels += 8)
		std::memcpy(pixels, kPixelsOfByte[*row++].data(), sizeof(kPixelsOfByte[0]));
	if (width)
		std::copy_n(kPixelsOfByte[*row].begin(), width, pixels);
}

} // namespace

size_t NetpbmDecoder::Header::bytesPerRow() const
{
	if (kind == '4')
		return divideUp(size.width, 8);
	return size_t{size.width} * bytesPerSample() * (kind == '6' ? 3 : 1);
}

InputError NetpbmDecoder::fault(std::string_view what) const
{
	return InputError("picture {} of {} {}", decoded_ + 1, name_, what);
}

void NetpbmDecoder::feed(std::span<const uint8_t> bytes)
{
	pending_.erase(0, std::exchange(consumed_, 0));
	pending_.append(reinterpret_cast<const char *>(bytes.data()), bytes.size());
}

std::string_view NetpbmDecoder::rows() const
{
	return header_->plainKind ? std::string_view(plainRows_)
	                          : std::string_view(pending_).substr(consumed_);
}

std::optional<Size> NetpbmDecoder::nextSize()
{
	if (!header_)
		header_ = takeHeader();
	return header_ ? std::optional(header_->size) : std::nullopt;
}

bool NetpbmDecoder::next(Picture &picture)
{
	if (!nextSize() || !hasRows(header_->size.height))
		return false;

	picture.reshape(header_->size);
	for (unsigned y = 0; y < header_->size.height; y++)
		decodeRow(*header_,
		          reinterpret_cast<const uint8_t *>(&rows()[y * header_->bytesPerRow()]),
		          picture.words(y));
	dropRows(header_->size.height);
	return true;
}

bool NetpbmDecoder::nextRow(Color *pixels)
{
	if (!nextSize() || !hasRows(1))
		return false;
	decodeRow(*header_, reinterpret_cast<const uint8_t *>(rows().data()), pixels);
	dropRows(1);
	return true;
}

bool NetpbmDecoder::hasRows(unsigned count)
{
	const size_t bytes = count * header_->bytesPerRow();
	if (header_->plainKind)
		takePlainSamples(bytes);
	return rows().size() >= bytes;
}

void NetpbmDecoder::dropRows(unsigned count)
{
	consumed_ += header_->plainKind ? 0 : count * header_->bytesPerRow();
	plainRows_.clear();
	rowsDone_ += count;
	if (rowsDone_ == header_->size.height) {
		header_.reset();
		rowsDone_ = 0;
		decoded_++;
	}
}

void NetpbmDecoder::finish() const
{
	std::string_view left = std::string_view(pending_).substr(consumed_);
	if (header_)
		throw fault(fmt::format("is cut off after {} of its {} bytes; check what wrote it",
		                        rowsDone_ * header_->bytesPerRow() + rows().size(),
		                        header_->bytes()));
	skipBlanks(left);
	if (!left.empty())
		throw fault("is cut off in its header; check what wrote it");
	if (!decoded_)
		throw InputError("{} is empty; give it netpbm pictures (P1 to P6)", name_);
}

std::optional<NetpbmDecoder::Header> NetpbmDecoder::takeHeader()
{
	consumed_ = std::min(pending_.find_first_not_of(kSpace, consumed_), pending_.size());
	const std::string_view whole = std::string_view(pending_).substr(consumed_, kLongestHeader);
	const auto incomplete = [&] {
		if (whole.size() == kLongestHeader)
			throw fault("has a header of more than 64 KiB; remove its comments");
		return std::nullopt;
	};

	// A plain picture before this one may end in a comment.
	std::string_view text = whole;
	skipBlanks(text);
	if (text.size() < 2)
		return incomplete();
	const char kind = text[1];
	if (text[0] != 'P' || kind < '1' || kind > '6')
		throw fault("is not netpbm (P1 to P6); convert it with anytopnm");

	text.remove_prefix(2);
	const auto width = takeNumber(text);
	const auto height = takeNumber(text);
	const auto maxValue = kind == '1' || kind == '4' ? 1 : takeNumber(text);
	if (!width || !height || !maxValue)
		return incomplete();

	if (std::min(*width, *height) == 0 || std::max(*width, *height) > kMaxPictureSide)
		throw fault(fmt::format("is {}x{}; scale it to sides from 1 to {}", *width, *height,
		                        kMaxPictureSide));
	if (*maxValue == 0 || *maxValue > 65535)
		throw fault(
			fmt::format("has the maximum value {}; use from 1 to 65535", *maxValue));

	consumed_ += whole.size() - text.size();
	if (kind >= '4')
		return Header{kind, 0, {*width, *height}, *maxValue};
	return Header{kind == '3' ? '6' : '5', kind, {*width, *height}, *maxValue};
}

// Turns as much of the text as has come into binary rows.
void NetpbmDecoder::takePlainSamples(size_t bytes)
{
	while (plainRows_.size() < bytes) {
		std::string_view text = std::string_view(pending_).substr(consumed_);
		const auto sample = header_->plainKind == '1' ? takeBit(text) : takeNumber(text);
		if (!sample && pending_.size() - consumed_ > kLongestHeader)
			throw fault(
				"has more than 64 KiB between two samples; remove its comments");
		if (!sample)
			return;

		consumed_ = pending_.size() - text.size();
		const unsigned value = std::min(*sample, header_->maxValue);
		if (header_->bytesPerSample() == 2)
			plainRows_ += static_cast<char>(value >> 8);
		plainRows_ += static_cast<char>(value);
	}
}

// Bits need no space between them, and 1 is black.
std::optional<unsigned> NetpbmDecoder::takeBit(std::string_view &text) const
{
	skipBlanks(text);
	if (text.empty())
		return std::nullopt;
	const char digit = text.front();
	if (digit != '0' && digit != '1')
		throw fault("has a bad number in it; check what wrote it");
	text.remove_prefix(1);
	return digit == '0';
}

// The one character that ends the number is taken too. If there is no whole number, all the text
// is.
std::optional<unsigned> NetpbmDecoder::takeNumber(std::string_view &text) const
{
	skipBlanks(text);
	const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
	text.remove_prefix(digits.size());
	if (text.starts_with('#'))
		skipTo(text, text.find_first_of("\r\n"));
	if (text.empty() && (!ended_ || digits.empty()))
		return std::nullopt;

	const auto number = parseUnsigned(digits);
	if (!number || (!text.empty() && kSpace.find(text.front()) == std::string_view::npos))
		throw fault("has a bad number in it; check what wrote it");
	skipTo(text, 1);
	return number;
}

void NetpbmDecoder::decodeRow(const Header &header, const uint8_t *row, uint32_t *pixels)
{
	if (header.kind == '4')
		return decodeBits(row, header.size.width, pixels);
	if (header.kind == '6' && header.maxValue == 255)
		return fastestKernels().fromRgb(row, header.size.width, pixels);

	const auto takeSample = [&row, limit = header.maxValue] {
		unsigned value = *row++;
		if (limit == 255)
			return value;
		if (limit > 255)
			value = value << 8 | *row++;
		return (std::min(value, limit) * 255 + limit / 2) / limit;
	};

	for (unsigned x = 0; x < header.size.width; x++) {
		if (header.kind == '5') {
			pixels[x] = takeSample() * rgb(1, 1, 1);
		} else {
			const unsigned red = takeSample();
			const unsigned green = takeSample();
			pixels[x] = rgb(red, green, takeSample());
		}
	}
}

} // namespace glcd
