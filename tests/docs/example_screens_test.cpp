// SPDX-License-Identifier: MIT
// The shipped dashboard and the examples run on a simulated panel, with stand-ins for the programs
// that they ask. With GLCDD_UPDATE_DOCS set, this rewrites their pictures in the manual.

#include <cstdlib>
#include <fstream>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/images.h"
#include "support/process.h"

namespace glcd::test {
namespace {

// It acts as whichever program it is called.
constexpr const char *kStandIn = R"sh(#!/bin/sh
wave() { awk "BEGIN { for (i = 0; i < 300; i++) printf \"$1\\n\", $2 }"; }
case "${0##*/} $*" in
'kernel host') echo attic ;;
'kernel cpu') wave %d '44 + 27 * sin(i / 17) + 16 * sin(i / 5.3) + 7 * sin(i / 2.1)' ;;
'kernel memory') echo 38 ;;
'kernel temperature') echo 51.6 ;;
'kernel address') echo 192.0.2.17 ;;
*garden/temperature) echo 21.5 ;;
*garden/air) wave '{\"humidity\": 61, \"pressure\": %.1f}' '1013 + 5 * sin(i / 43) + sin(i / 9)' ;;
mpc*idleloop*) ;;
'mpc status') exec echo '[playing]' ;;
*%title%*) exec echo Swan Lake ;;
*%artist%) exec echo Tchaikovsky ;;
*%file%) exec echo swan-lake.flac ;;
*%percenttime%) exec echo ' 62%' ;;
*%currenttime%*) exec echo 1:54/3:04 ;;
'mpc volume') exec echo 'volume: 40%' ;;
'mpc -q albumart swan-lake.flac') exec cat "$COVER" ;;
'mpc -q readpicture'*) exit 1 ;;
esac
exec sleep 999
)sh";

// The kernel's values are replaced by the stand-in's, and no graph waits for its span to pass.
constexpr const char *kPrepare = R"sh(
chmod +x stand-in && mkdir bin && cp -r "$SOURCE/examples" . &&
for name in kernel mosquitto_sub mpc; do ln -s ../stand-in bin/$name; done &&
sed -i '/^span/d; s/^turn.*/turn = 0/' examples/mqtt-sensors.conf &&
sed -e '/^span/d; s/^turn.*/turn = 0/; s/^read = cpu/&\nunit = %\nmin = 0\nmax = 100/' \
    -e 's/^read = temperature/&\nunit = °C/; s/^read =/follow = kernel/' \
    "$SOURCE/glcdctl/dashboard/dashboard.conf" >shipped.conf
)sh";

// Draws a moon over hills and a lake.
Image exampleCover()
{
	Image cover({184, 184});
	for (int y = 0; y < 184; y++) {
		for (int x = 0; x < 184; x++) {
			const int moon = (x - 112) * (x - 112) + (y - 54) * (y - 54);
			const int ridge =
				std::min(72 + std::abs(x - 36) * 2 / 3, 94 + std::abs(x - 164) / 2);
			const bool glitters =
				y / 4 % 3 == 0 &&
				std::abs(x - 112) < 10 + (y - 120) / 3 + y / 12 % 2 * 12;
			int level = moon < 30 * 30 ? 255 : 40 + y;
			if (y >= 120)
				level = glitters ? 255 : 50;
			else if (y > ridge)
				level = 0;
			cover.at(x, y) = rgb(level, level, level);
		}
	}
	return cover;
}

// The clock in the top right corner shows the real time.
Image withoutClock(Image image)
{
	const Size clock{image.size.width / 3, image.size.height / 7};
	fill(image, image.size.width - clock.width, 0, clock, kBlack);
	return image;
}

struct ExampleOnGlass {
	std::string name;
	std::string module;
	std::string command;
};

class ExampleScreen : public testing::TestWithParam<ExampleOnGlass>
{
};

TEST_P(ExampleScreen, LooksAsInTheManualAndGivesThePanelBack)
{
	const ExampleOnGlass &example = GetParam();
	const TempDir folder;
	folder.write("stand-in", kStandIn);
	folder.write("cover.ppm", toPpm(exampleCover()));
	outputOf(fmt::format("SOURCE='{}'; {}", GLCDD_SOURCE_DIR, kPrepare), folder.path());

	const Process daemon(
		"exec glcdd --board pi --bus sim --source file:fb --control socket --module " +
			example.module,
		folder.path());
	const auto shoot = [&] {
		return run("glcdctl --control socket screenshot --glass --zoom 2 glass.png",
		           folder.path())
		               .status == 0;
	};
	const auto glass = [&] {
		EXPECT_TRUE(shoot());
		return readPng(folder / "glass.png").value();
	};
	ASSERT_TRUE(eventuallyTrue(shoot));
	const Image before = glass();

	Process screen(fmt::format("COVER=$PWD/cover.ppm PATH=$PWD/bin:$PATH exec {} --control "
	                           "socket --keys none",
	                           example.command),
	               folder.path());
	const std::string name = fmt::format("images/{}-{}.png", example.name, example.module);
	const std::string picture = GLCDD_SOURCE_DIR "/docs/" + name;
	if (std::getenv("GLCDD_UPDATE_DOCS")) {
		outputOf("sleep 3");
		shoot();
		std::ofstream(picture, std::ios::binary) << contentOf(folder / "glass.png");
	}
	const Image expected = withoutClock(readPng(picture).value());
	EXPECT_TRUE(eventually([&] { return sameImage(withoutClock(glass()), expected); }));
	EXPECT_EQ(screen.errorsSoFar(), "");
	EXPECT_THAT(contentOf(GLCDD_SOURCE_DIR "/docs/guide/status-screens.md"),
	            testing::HasSubstr(name));

	EXPECT_EQ(screen.stop().status, 0);
	EXPECT_TRUE(sameImage(glass(), before));
}

INSTANTIATE_TEST_SUITE_P(
	Docs, ExampleScreen,
	testing::Values(ExampleOnGlass{"server-status", "wg12864b",
                                       "examples/server-status.sh shipped.conf"},
                        ExampleOnGlass{"server-status", "wg240128b",
                                       "examples/server-status.sh shipped.conf"},
                        ExampleOnGlass{"now-playing", "wg240128b", "examples/now-playing.sh"},
                        ExampleOnGlass{"mqtt-sensors", "wf28e",
                                       "glcdctl dashboard examples/mqtt-sensors.conf"}),
	[](const auto &test) { return std::to_string(test.index) + test.param.module; });

} // namespace
} // namespace glcd::test
