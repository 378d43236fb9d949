// SPDX-License-Identifier: MIT
#include "base/mapping.h"

#include <sys/mman.h>
#include <unistd.h>

namespace glcd {

Mapping::Mapping(const UniqueFd &file, off_t offset, size_t length, Access access)
{
	// The Pi 5's pages are 16 KiB.
	const off_t skipped = offset % sysconf(_SC_PAGESIZE);
	const int protection = access == Access::Read ? PROT_READ : PROT_READ | PROT_WRITE;

	void *pages = mmap(nullptr, skipped + length, protection, MAP_SHARED, file.get(),
	                   offset - skipped);
	if (pages != MAP_FAILED) {
		pages_ = {static_cast<uint8_t *>(pages), static_cast<size_t>(skipped) + length};
		skipped_ = skipped;
	}
}

Mapping &Mapping::operator=(Mapping &&other) noexcept
{
	std::swap(pages_, other.pages_);
	std::swap(skipped_, other.skipped_);
	return *this;
}

Mapping::~Mapping()
{
	if (!pages_.empty())
		munmap(pages_.data(), pages_.size());
}

} // namespace glcd
