// SPDX-License-Identifier: MIT
#include "vm/arm/register_log.h"

#include <cstdlib>
#include <cstring>
#include <fstream>

namespace glcd::test {

// A line of the log looks like this:
// "7@1700000000.000123:memory_region_ops_write cpu 0 mr 0x55 addr 0x3f20001c value 0x40 size 4"
std::optional<RegisterWrite> parseRegisterWrite(const char *line)
{
	const char *stamp = std::strchr(line, '@');
	const char *address = std::strstr(line, " addr ");
	if (!stamp || !address)
		return std::nullopt;

	char *end = nullptr;
	const uint32_t offset = std::strtoull(address + std::strlen(" addr "), &end, 16) & 0xffffff;
	const uint32_t value = std::strtoull(end + std::strlen(" value "), nullptr, 16);
	const uint32_t block = offset & ~0xffU;
	if ((block != kFunctionSelect && block != kSecondDirection) || (offset == kSet && !value))
		return std::nullopt;

	const int64_t seconds = std::strtoll(stamp + 1, &end, 10);
	const int64_t micros = std::strtoll(end + 1, nullptr, 10);
	return RegisterWrite{seconds * 1s + micros * 1us, offset, value};
}

std::vector<std::vector<RegisterWrite>> writesBetweenMarks(const std::string &path)
{
	constexpr uint32_t mark = 0x600080;

	std::vector<std::vector<RegisterWrite>> stretches(1);
	std::ifstream log(path);
	for (std::string line; std::getline(log, line);) {
		const std::optional<RegisterWrite> write = parseRegisterWrite(line.c_str());
		if (write && write->offset == mark)
			stretches.emplace_back();
		else if (write)
			stretches.back().push_back(*write);
	}
	return stretches;
}

} // namespace glcd::test
