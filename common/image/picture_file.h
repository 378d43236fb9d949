// SPDX-License-Identifier: MIT
// The bytes of a picture file. They are read in pieces, since a file may be larger than the
// memory that a small board can spare.
#pragma once

#include <string>
#include <string_view>

#include "base/error.h"
#include "base/file.h"
#include "base/units.h"

namespace glcd {

constexpr size_t kLargestPictureFile = 128 << 20;

class PictureFile
{
public:
	// "-" is standard input.
	static PictureFile open(const std::string &path);

	// The name is for messages.
	PictureFile(std::string bytes, std::string name, unsigned largestSide = kMaxPictureSide);

	const std::string &name() const { return name_; }

	// Returns what comes next: at least `count` bytes, unless the file ends before. The view is
	// valid until the next peek(). Both throw an InputError if reading fails.
	std::string_view peek(size_t count);
	std::string_view rest();

	void skip(size_t count);

	// Reads the file now, so that later changes to it do not matter. A regular file that is
	// very large is still read in pieces.
	void hold();

	// Goes back to the start of a file that is held.
	void rewind();

	// Fills as much of the buffer as it can. C libraries call this, so it never throws.
	size_t take(std::span<uint8_t> buffer) noexcept;

	// Call this before any memory is taken for the pixels.
	void checkSize(Size size) const;

	// Makes the error for a decoder that has given up. If reading has failed, the error says
	// that instead.
	InputError damaged(std::string_view format, std::string_view cause) const;

private:
	size_t readSome(std::span<uint8_t> buffer) noexcept;
	InputError unreadable() const;

	std::string name_;
	unsigned largestSide_;
	UniqueFd file_;
	std::string buffered_;
	size_t taken_ = 0; // of the buffered bytes
	size_t length_;    // of all that has been read
	bool hasEnded_ = true;
	int error_ = 0;
};

} // namespace glcd
