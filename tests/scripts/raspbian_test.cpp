// SPDX-License-Identifier: MIT
// One armhf package must suit the libraries of both Debian and Raspbian.

#include <gmock/gmock.h>

#include "support/process.h"

namespace glcd::test {
namespace {

const std::string kFindSharedPointers = GLCDD_SOURCE_DIR "/tests/packaging/find-shared-pointers ";

TEST(Raspbian, OurProgramsShareNoSharedPointerWithALibrary)
{
	const Outcome found = run(kFindSharedPointers + "glcdd glcdctl", GLCDD_BINARY_DIR);
	EXPECT_EQ(found.output + found.errors, "");
	EXPECT_EQ(found.status, 0);
}

TEST(Raspbian, ADirectoryIteratorAndAnotherLibraryAreFound)
{
	const TempDir folder;
	folder.write("bad.cpp", R"(
		namespace std::filesystem { struct directory_iterator { void operator++(); }; }
		namespace spdlog { void shutdown(); }
		void use(std::filesystem::directory_iterator &entry) { ++entry; spdlog::shutdown(); })");
	outputOf("c++ -shared -fPIC bad.cpp -o bad.so", folder.path());

	const Outcome found = run(kFindSharedPointers + "bad.so", folder.path());
	EXPECT_THAT(found.output, testing::HasSubstr("directory_iterator::operator++"));
	EXPECT_THAT(found.output, testing::HasSubstr("spdlog::shutdown"));
	EXPECT_EQ(found.status, 1);
}

} // namespace
} // namespace glcd::test
