// SPDX-License-Identifier: MIT
#include "base/mapping.h"

#include <atomic>
#include <csetjmp>
#include <csignal>
#include <cstring>
#include <sys/mman.h>
#include <unistd.h>

namespace glcd {

namespace {

std::atomic<sigjmp_buf *> escape;

void onBusError(int signal)
{
	if (escape)
		siglongjmp(*escape, 1);
	std::signal(signal, SIG_DFL);
	std::raise(signal);
}

// Without a mask to restore, reading needs no system call.
bool catchBusErrors()
{
	struct sigaction action = {};
	action.sa_handler = onBusError;
	action.sa_flags = SA_NODEFER;
	return sigaction(SIGBUS, &action, nullptr) == 0;
}

} // namespace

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

bool Mapping::read(size_t offset, std::span<uint8_t> buffer) const
{
	[[maybe_unused]] static const bool catches = catchBusErrors();

	sigjmp_buf here;
	if (sigsetjmp(here, 0)) {
		escape = nullptr;
		return false;
	}
	escape = &here;
	std::memcpy(buffer.data(), bytes().subspan(offset, buffer.size()).data(), buffer.size());
	escape = nullptr;
	return true;
}

Mapping::~Mapping()
{
	if (!pages_.empty())
		munmap(pages_.data(), pages_.size());
}

} // namespace glcd
