// SPDX-License-Identifier: MIT
#include "base/mapping.h"

#include <fcntl.h>
#include <filesystem>

#include "support/process.h"

namespace glcd::test {
namespace {

TEST(Mapping, ReadingWhatWasCutOffFailsAndWorksAgainWhenItIsBack)
{
	const TempDir folder;
	const std::string path = folder.write("pixels", std::string(1 << 17, 'x'));
	const Mapping mapping(openFile(path, O_RDONLY), 0, 1 << 17, Access::Read);
	std::array<uint8_t, 8> bytes{};

	for (int round = 0; round < 2; round++) {
		std::filesystem::resize_file(path, 100);
		EXPECT_FALSE(mapping.read(1 << 16, bytes));
		EXPECT_TRUE(mapping.read(0, bytes));
		EXPECT_EQ(bytes[7], 'x');

		std::filesystem::resize_file(path, 1 << 17);
		EXPECT_TRUE(mapping.read(1 << 16, bytes));
	}
}

} // namespace
} // namespace glcd::test
