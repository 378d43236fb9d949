// SPDX-License-Identifier: MIT
#include "mmio/physical_memory.h"

#include <fcntl.h>

#include "base/error.h"

namespace glcd {

PhysicalMemory::PhysicalMemory(uint64_t address, size_t size, const char *device)
{
	const bool dedicated = device && pathExists(device);
	const char *path = dedicated ? device : "/dev/mem";

	// O_SYNC makes the mapping uncached, with accesses in program order.
	if (const UniqueFd file = openFile(path, O_RDWR | O_SYNC))
		mapping_ = Mapping(file, dedicated ? 0 : static_cast<off_t>(address), size,
		                   Access::ReadWrite);
	if (!mapping_)
		throw RuntimeError("cannot map {:#x} from {}: {}; {}", address, path, errorText(),
		                   dedicated ? "join the group 'gpio'"
		                             : "run as root, and if the kernel still refuses, boot "
		                               "it with iomem=relaxed");
}

} // namespace glcd
