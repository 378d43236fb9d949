// SPDX-License-Identifier: MIT
// Draws a value with its label. A dashboard's rows are widgets, and so is whatever text, gauge and
// graph draw with --label.
#pragma once

#include "charts/charts.h"
#include "charts/lettering.h"
#include "charts/number_finder.h"

namespace glcd {

enum class WidgetKind { Text, Big, Gauge, Graph, Picture, Button };

struct Widget {
	WidgetKind kind = WidgetKind::Text;
	std::string label;
	std::string value;
	bool isFault = false;           // The value says why there is none.
	bool isParagraph = false;       // The value is one line of several.
	Clock::time_point runningSince; // A long value began to run at this time.
	std::string unit;         // A big value has it in smaller letters, and others in the value.
	unsigned widestValue = 0; // So many letters are kept free, so that nothing jumps.
	double fraction = 0;      // A gauge is filled this far.
	const Series *series = {}; // The remaining members are a graph's.
	std::vector<std::string> legend;
	size_t points = 0; // With 0, the width holds one for each dot.
	ScaleRule scale;
	std::string span;
};

// The widgets of a page share their measures, so that they line up.
struct WidgetLook {
	ChartLook chart;
	Color labelInk = kWhite;
	Color valueInk = kWhite;
	unsigned labelHeight = kSmallestFont;
	unsigned valueHeight = kSmallestFont;
	bool isStacked = false; // Labels stand above their bars and texts, rather than beside them.
	unsigned labelWidth = 0;
	unsigned gaugeLetters = 0;
	unsigned bigLetters = 0;
	unsigned unitLetters = 0;

	// Widens the columns for this widget.
	void makeRoomFor(const Widget &widget, Lettering &lettering);

	unsigned leastHeightOf(const Widget &widget) const;

	// These say how a row of this area is divided, from left to right.
	unsigned labelColumn(const Area &area) const;
	Area columnsOfBar(Area area) const;
};

// The area must have the look's paper already. Returns whether the value runs as a marquee.
bool drawWidget(Image &image, const Area &area, const Widget &widget, const WidgetLook &look,
                Lettering &lettering);

// Fills a picture with one gauge or graph, in a font that suits the size.
Image drawAlone(Size size, const Widget &widget, const ChartLook &chart, Lettering &lettering);

// Rounds away a sensor's surplus digits. Bytes and bits get a prefix, as in "12 kB/s".
std::string formatNumber(Number number, std::string_view unit = "");

// Returns a strip of this height across the middle of the area.
Area middleOf(const Area &area, unsigned height);

} // namespace glcd
