// SPDX-License-Identifier: MIT
#include "sources/netpbm.h"

#include <algorithm>

#include "base/image.h"
#include "base/text.h"

namespace glcd {

namespace {

constexpr std::string_view kSpace = " \t\r\n\v\f";
constexpr size_t kLongestHeader = 65536;

void skipTo(std::string_view &text, size_t position)
{
	text.remove_prefix(std::min(position, text.size()));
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

bool NetpbmDecoder::next(Picture &picture)
{
	if (!header_)
		header_ = takeHeader();
	if (!header_ || pending_.size() - consumed_ < header_->bytesPerRow() * header_->size.height)
		return false;

	picture.reshape(header_->size);
	for (unsigned y = 0; y < header_->size.height; y++) {
		decodeRow(*header_, reinterpret_cast<const uint8_t *>(&pending_[consumed_]),
		          picture.words(y));
		consumed_ += header_->bytesPerRow();
	}
	header_.reset();
	decoded_++;
	return true;
}

void NetpbmDecoder::finish() const
{
	const size_t left = pending_.size() - consumed_;
	if (header_)
		throw fault(fmt::format("is cut off after {} of its {} bytes; check what wrote it",
		                        left, header_->bytesPerRow() * header_->size.height));
	if (left)
		throw fault("is cut off in its header; check what wrote it");
	if (!decoded_)
		throw InputError("{} is empty; give it netpbm pictures (P4, P5 or P6)", name_);
}

std::optional<NetpbmDecoder::Header> NetpbmDecoder::takeHeader()
{
	consumed_ = std::min(pending_.find_first_not_of(kSpace, consumed_), pending_.size());
	const std::string_view whole = std::string_view(pending_).substr(consumed_, kLongestHeader);
	if (whole.size() < 2)
		return std::nullopt;
	if (whole[0] != 'P' || whole[1] < '4' || whole[1] > '6')
		throw fault("is not binary netpbm (P4, P5 or P6); convert it with anytopnm and "
		            "pnmtopnm");

	std::string_view text = whole.substr(2);
	const auto width = takeNumber(text);
	const auto height = takeNumber(text);
	const auto maxValue = whole[1] == '4' ? 1 : takeNumber(text);
	if (!width || !height || !maxValue) {
		if (whole.size() == kLongestHeader)
			throw fault("has a header of more than 64 KiB; remove its comments");
		return std::nullopt;
	}

	if (std::min(*width, *height) == 0 || std::max(*width, *height) > kMaxPictureSide)
		throw fault(fmt::format("is {}x{}; scale it to sides from 1 to {}", *width, *height,
		                        kMaxPictureSide));
	if (*maxValue == 0 || *maxValue > 65535)
		throw fault(
			fmt::format("has the maximum value {}; use from 1 to 65535", *maxValue));

	consumed_ += whole.size() - text.size();
	return Header{whole[1], {*width, *height}, *maxValue};
}

// Also takes the one character that ends the number. Without a whole number, takes all the text.
std::optional<unsigned> NetpbmDecoder::takeNumber(std::string_view &text) const
{
	skipTo(text, text.find_first_not_of(kSpace));
	while (text.starts_with('#')) {
		skipTo(text, text.find_first_of("\r\n"));
		skipTo(text, text.find_first_not_of(kSpace));
	}

	const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
	text.remove_prefix(digits.size());
	if (text.starts_with('#'))
		skipTo(text, text.find_first_of("\r\n"));
	if (text.empty())
		return std::nullopt;

	const auto number = parseUnsigned(digits);
	if (!number || kSpace.find(text.front()) == std::string_view::npos)
		throw fault("has a bad number in its header; check what wrote it");
	text.remove_prefix(1);
	return number;
}

void NetpbmDecoder::decodeRow(const Header &header, const uint8_t *row, uint32_t *pixels)
{
	const auto takeSample = [&row, limit = header.maxValue] {
		unsigned value = *row++;
		if (limit == 255)
			return value;
		if (limit > 255)
			value = value << 8 | *row++;
		return (std::min(value, limit) * 255 + limit / 2) / limit;
	};

	for (unsigned x = 0; x < header.size.width; x++) {
		if (header.kind == '4') {
			pixels[x] = row[x / 8] & 0x80 >> x % 8 ? kBlack : kWhite;
		} else if (header.kind == '5') {
			pixels[x] = takeSample() * rgb(1, 1, 1);
		} else {
			const unsigned red = takeSample();
			const unsigned green = takeSample();
			pixels[x] = rgb(red, green, takeSample());
		}
	}
}

} // namespace glcd
