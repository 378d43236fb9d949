// SPDX-License-Identifier: MIT
#include "config/config_file.h"

#include <gmock/gmock.h>

namespace glcd::test {
namespace {

TEST(ConfigFile, AChangedLineKeepsItsComment)
{
	EXPECT_EQ(editConfig("rotate = 180  # upside down\r\n", "file", {{"rotate", "90"}}),
	          "rotate = 90  # upside down\n");
	EXPECT_EQ(editConfig("name = \"a # b\" ; mine\n", "file", {{"name", "c"}}),
	          "name = \"c\"  ; mine\n");
	EXPECT_EQ(editConfig("pins = [ # data\n1, # red\n2]\nfps = 1\n", "file", {{"pins", "3"}}),
	          "pins = 3  # data\n# red\nfps = 1\n");
}

} // namespace
} // namespace glcd::test
