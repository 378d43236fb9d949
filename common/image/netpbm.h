// SPDX-License-Identifier: MIT
// Decodes a stream of netpbm pictures (P1 to P6) that arrives in pieces.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "base/error.h"
#include "image/picture.h"

namespace glcd {

class NetpbmDecoder
{
public:
	// The name is for messages.
	explicit NetpbmDecoder(std::string name) : name_(std::move(name)) {}

	void feed(std::span<const uint8_t> bytes);

	// Nothing more will be fed, so a number at the very end is whole.
	void endInput() { ended_ = true; }

	// Returns false until a whole picture has been fed.
	bool next(Picture &picture);

	// These take a picture row by row instead, and give nothing until enough has been fed.
	std::optional<Size> nextSize();
	bool nextRow(Color *pixels);

	// The stream has ended. Throws if it did so inside a picture, or had none.
	void finish() const;

private:
	struct Header {
		char kind;      // of the rows that decodeRow() gets
		char plainKind; // 0 unless they are written as text
		Size size;
		unsigned maxValue;

		unsigned bytesPerSample() const { return maxValue > 255 ? 2 : 1; }
		size_t bytesPerRow() const;
		size_t bytes() const { return bytesPerRow() * size.height; }
	};

	InputError fault(std::string_view what) const;
	std::optional<Header> takeHeader();
	std::optional<unsigned> takeNumber(std::string_view &text) const;
	std::optional<unsigned> takeBit(std::string_view &text) const;
	void takePlainSamples(size_t bytes);
	bool hasRows(unsigned count);
	void dropRows(unsigned count);
	std::string_view rows() const;
	static void decodeRow(const Header &header, const uint8_t *row, uint32_t *pixels);

	std::string name_;
	std::string pending_;
	size_t consumed_ = 0;
	std::string plainRows_;
	std::optional<Header> header_;
	unsigned rowsDone_ = 0;
	uint64_t decoded_ = 0;
	bool ended_ = false;
};

} // namespace glcd
