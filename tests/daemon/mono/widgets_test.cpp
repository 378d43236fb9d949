// SPDX-License-Identifier: MIT
// What `--mono auto` makes of screens that real toolkits drew.

#include "support/widgets.h"

#include <functional>
#include <map>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "base/file.h"
#include "support/dots.h"
#include "support/images.h"

namespace glcd::test {
namespace {

struct WidgetScore {
	std::map<std::string, unsigned> passed; // by kind, and as "all"
	std::map<std::string, unsigned> tried;
	std::string failures;

	double percent(const std::string &kind) const
	{
		return 100.0 * passed.at(kind) / tried.at(kind);
	}
};

WidgetScore scoreWidgets(const std::function<Image(const Image &)> &dotsOf)
{
	WidgetScore score;
	std::string screen;
	Image source;
	Image truth;
	Image dots;
	for (const WidgetCheck &check : widgetChecks()) {
		if (check.screen != screen) {
			screen = check.screen;
			source = widgetScreen(screen);
			truth = widgetScreen(screen + ".truth");
			dots = dotsOf(source);
		}
		const bool passes = check.passes(dots, source, truth);
		for (const std::string &kind :
		     {check.kind == "disabled" ? "label" : check.kind, std::string("all")}) {
			score.tried[kind]++;
			score.passed[kind] += passes;
		}
		if (!passes)
			score.failures +=
				fmt::format("{}: {} '{}'\n", screen, check.kind, check.name);
	}
	fmt::print("{} of {} checks pass\n", score.passed["all"], score.tried["all"]);
	return score;
}

TEST(Widgets, PassNearlyEveryCheckInFullColourAndInRgb565)
{
	for (const bool isRgb565 : {false, true}) {
		const WidgetScore score = scoreWidgets([isRgb565](const Image &source) {
			return mono(isRgb565 ? mapColors(source, asPlainRgb565) : source);
		});
		SCOPED_TRACE(score.failures);
		EXPECT_EQ(score.tried.at("all"), 486);
		EXPECT_GE(score.percent("all"), 99);
		EXPECT_GE(score.percent("label"), 99);
		for (const auto &[kind, count] : score.tried)
			EXPECT_GE(score.percent(kind), 90) << kind;
	}
}

TEST(Widgets, FailManyChecksUnderAPlainThreshold)
{
	const WidgetScore score =
		scoreWidgets([](const Image &source) { return mono(source, MonoMode::Threshold); });
	EXPECT_LT(score.percent("all"), 85);
	for (const char *kind : {"label", "mark", "fill", "frame", "selected", "photo"})
		EXPECT_LT(score.percent(kind), 100) << kind;
}

TEST(Widgets, StayAnInterfaceAsAJpegOrWhenScaled)
{
	const std::array<std::pair<const char *, double>, 3> filters{{
		{"pnmtojpeg -quality=90 | jpegtopnm", 95},
		{"pnmtojpeg -quality=75 | jpegtopnm", 90},
		{"pamscale 1.5 -filter=catrom | pamscale -linear -width={} -height={}", 95},
	}};
	for (const auto &filter : filters) {
		const WidgetScore score = scoreWidgets([&filter](const Image &source) {
			return mono(filtered(source,
			                     fmt::format(fmt::runtime(filter.first),
			                                 source.size.width, source.size.height)));
		});
		SCOPED_TRACE(filter.first + ("\n" + score.failures));
		EXPECT_GE(score.percent("all"), filter.second);
		EXPECT_GE(score.percent("label"), 94);
	}
}

// Describes the middle of a control's top edge, against the page in the screen's corner.
std::string frameStyle(const Image &dots, unsigned middle, unsigned top)
{
	std::string rows;
	for (unsigned y = top - 1; y < top + 5; y++) {
		const Image row = windowOf(dots, middle - 3, y, {6, 1});
		const auto marks =
			6 - std::ranges::count(row.pixels, dots.at(0, dots.size.height - 1));
		if (marks)
			rows += marks == 6 ? "-" : ".";
	}
	const std::map<std::string, std::string> styles{
		{"-", "plain"}, {"--", "thick"}, {".", "dotted"}};
	return styles.contains(rows) ? styles.at(rows) : rows;
}

TEST(Widgets, TheDefaultButtonHasAThickFrameAndADisabledControlADottedOne)
{
	struct Control {
		const char *screen;
		unsigned middle;
		unsigned top;
		const char *style;
	};
	for (const auto &[screen, middle, top, style] :
	     std::initializer_list<Control>{{"qt-menu", 192, 30, "thick"},
	                                    {"qt-menu", 192, 62, "plain"},
	                                    {"qt-menu", 192, 94, "dotted"},
	                                    {"qt-dark-form", 41, 100, "thick"},
	                                    {"qt-dark-form", 120, 100, "plain"},
	                                    {"qt-dark-form", 199, 100, "dotted"},
	                                    {"qt-green", 40, 102, "thick"},
	                                    {"qt-green", 120, 102, "dotted"},
	                                    {"qt-form", 89, 5, "plain"},
	                                    {"qt-form", 167, 5, "dotted"},
	                                    {"gtk-form", 120, 96, "plain"},
	                                    {"gtk-form", 200, 96, "dotted"},
	                                    {"gtk-dark-form", 200, 96, "dotted"},
	                                    {"lvgl-controls", 196, 90, "dotted"}})
		EXPECT_EQ(frameStyle(mono(widgetScreen(screen)), middle, top), style)
			<< screen << " at " << middle << ", " << top;
}

// Each row has a screen, what a threshold makes of it, and what `auto` does.
TEST(Widgets, TheManualShowsThem)
{
	constexpr std::array names{"qt-menu", "gtk-form", "lvgl-dark-list", "qt-player"};
	constexpr Size cell{244, 132};
	Image sheet({3 * cell.width, unsigned(names.size()) * cell.height}, 0x808080);
	for (unsigned row = 0; row < names.size(); row++) {
		const Image source = widgetScreen(names[row]);
		const std::array columns{source, mono(source, MonoMode::Threshold), mono(source)};
		for (unsigned column = 0; column < columns.size(); column++)
			for (unsigned y = 0; y < source.size.height; y++)
				std::copy_n(&columns[column].pixels[size_t{y} * source.size.width],
				            source.size.width,
				            &sheet.at(column * cell.width + 2,
				                      row * cell.height + 2 + y));
	}

	const std::string path = GLCDD_SOURCE_DIR "/docs/images/mono-widgets.png";
	if (std::getenv("GLCDD_UPDATE_DOCS"))
		replaceFile(path, encodePng(sheet), Durability::Cached);
	EXPECT_TRUE(sameImage(readPng(path).value(), sheet));
}

} // namespace
} // namespace glcd::test
