// SPDX-License-Identifier: MIT
#pragma once

#include "base/file.h"

namespace glcd {

enum class Access { Read, ReadWrite };

// This owns a mapped part of a file or device. It outlives the descriptor.
class Mapping
{
public:
	Mapping() = default;

	// The offset need not be on a page. The result is empty on failure, with errno set.
	Mapping(const UniqueFd &file, off_t offset, size_t length, Access access);
	Mapping(Mapping &&other) noexcept { *this = std::move(other); }
	Mapping &operator=(Mapping &&other) noexcept;
	~Mapping();

	std::span<uint8_t> bytes() const { return pages_.subspan(skipped_); }

	// Returns false if the pages have gone, as those of a truncated file or an unplugged card
	// do.
	bool read(size_t offset, std::span<uint8_t> buffer) const;

	explicit operator bool() const { return !pages_.empty(); }

private:
	std::span<uint8_t> pages_;
	size_t skipped_ = 0;
};

} // namespace glcd
