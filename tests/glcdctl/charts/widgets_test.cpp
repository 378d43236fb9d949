// SPDX-License-Identifier: MIT
#include "charts/widgets.h"

#include <gmock/gmock.h>

#include "commands/frame_options.h"
#include "support/images.h"

namespace glcd::test {
namespace {

TEST(FormatNumber, KeepsTheDigitsThatMatter)
{
	EXPECT_EQ(formatNumber({21, 1}, "°C"), "21.0°C");
	EXPECT_EQ(formatNumber({21.4375, 4}, "l"), "21.44 l");
	EXPECT_EQ(formatNumber({0.0042, 4}), "0.0042");
	EXPECT_EQ(formatNumber({999}, "B/s"), "999 B/s");
	EXPECT_EQ(formatNumber({999'700}, "B/s"), "1.0 MB/s");
	EXPECT_EQ(formatNumber({28.4e9}, "B"), "28 GB");
	EXPECT_EQ(formatNumber({1e300}), "1e+300");
}

TEST(Lettering, CutsALongTextWithAMarkAndMeasuresAsItWrites)
{
	Lettering lettering;
	Image cut({30, 8});
	Image wanted({30, 8});
	lettering.write(cut, {0, 0, 30, 8}, "Temperature", {});
	lettering.write(wanted, {0, 0, 30, 8}, "Tempe…", {});
	EXPECT_TRUE(sameImage(cut, wanted));
	EXPECT_NE(cut, Image({30, 8}));
	for (const unsigned height : kFontHeights)
		EXPECT_EQ(lettering.widthOf("ae", height), lettering.widthOf("aé", height))
			<< height;
}

TEST(Widgets, StayInsideAnyArea)
{
	Lettering lettering;
	const Series series{{1, kGap, 1e308}, {-1e308, 2, 3}};
	for (const WidgetKind kind : {WidgetKind::Text, WidgetKind::Big, WidgetKind::Gauge,
	                              WidgetKind::Graph, WidgetKind::Button})
		for (const unsigned width : {0, 1, 9, 30, 70})
			for (const bool isStacked : {false, true}) {
				const Widget widget{.kind = kind,
				                    .label = "A long label",
				                    .value = "1234567.8",
				                    .unit = "hPa",
				                    .series = &series,
				                    .legend = {"1", "2"},
				                    .scale = {.rounds = true}};
				WidgetLook look{.isStacked = isStacked};
				look.makeRoomFor(widget, lettering);
				const Area area{10, 10, 10 + width,
				                10 + look.leastHeightOf(widget)};
				Image image({90, 50});
				drawWidget(image, area, widget, look, lettering);
				EXPECT_TRUE(width < 30 || image != Image(image.size));
				fillArea(image, area, kBlack);
				EXPECT_TRUE(sameImage(image, Image(image.size)))
					<< int(kind) << ' ' << width;
			}
}

ctl::FrameOptions frameOptionsOf(std::map<std::string, std::string> options)
{
	return ctl::FrameOptions({.instance = Instance("", ""), .options = std::move(options)});
}

TEST(FrameOptions, AddNothingUnlessAskedAndKeepTheFrameClear)
{
	const Size size{100, 40};
	const Widget gauge{.kind = WidgetKind::Gauge, .value = "25%", .fraction = 0.25};
	const auto drawn = [&](std::map<std::string, std::string> options) {
		return frameOptionsOf(std::move(options)).draw(size, gauge, {});
	};
	EXPECT_TRUE(sameImage(drawn({}), drawGauge(size, 0.25, {})));
	EXPECT_NE(drawn({{"label", "RAM"}}), drawn({{"label", "CPU"}}));

	Image framed(size);
	drawOutline(framed, {1, 1, 99, 39}, kWhite);
	paste(framed, drawGauge({92, 32}, 0.25, {}), 4, 4);
	EXPECT_TRUE(sameImage(drawn({{"frame", "true"}}), framed));

	ctl::FrameOptions both = frameOptionsOf({{"frame", "true"}, {"label", "Alert"}});
	EXPECT_EQ(both.roomForText(size), (Size{92, 22}));
	EXPECT_TRUE(sameImage(
		windowOf(both.aroundText(size, Image({92, 22}, kWhite), {}), 4, 14, {92, 22}),
		Image({92, 22}, kWhite)));
}

} // namespace
} // namespace glcd::test
