// SPDX-License-Identifier: MIT
// Decodes a stream of binary netpbm pictures (P4, P5, P6) that arrives in pieces.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "base/error.h"
#include "render/picture.h"

namespace glcd {

class NetpbmDecoder
{
public:
	// The name is for messages.
	explicit NetpbmDecoder(std::string name) : name_(std::move(name)) {}

	void feed(std::span<const uint8_t> bytes);

	// False until a whole picture has been fed.
	bool next(Picture &picture);

	// The stream has ended. Throws if it did so inside a picture, or had none.
	void finish() const;

private:
	struct Header {
		char kind;
		Size size;
		unsigned maxValue;

		unsigned bytesPerSample() const { return maxValue > 255 ? 2 : 1; }
		size_t bytesPerRow() const;
	};

	InputError fault(std::string_view what) const;
	std::optional<Header> takeHeader();
	std::optional<unsigned> takeNumber(std::string_view &text) const;
	static void decodeRow(const Header &header, const uint8_t *row, uint32_t *pixels);

	std::string name_;
	std::string pending_;
	size_t consumed_ = 0;
	std::optional<Header> header_;
	uint64_t decoded_ = 0;
};

} // namespace glcd
