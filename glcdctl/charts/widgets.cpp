// SPDX-License-Identifier: MIT
#include "charts/widgets.h"

#include <cmath>

#include <fmt/core.h>

namespace glcd {

namespace {

// These leave room for "100%" and "-10.5".
constexpr unsigned kLeastGaugeLetters = 4;
constexpr unsigned kLeastBigLetters = 5;

// This leaves room for "999 kB/s" and the gap before it.
constexpr unsigned kLegendLetters = 10;

constexpr unsigned kLeastScaleLetters = 3;
constexpr unsigned kLowestPlot = 12;
constexpr unsigned kThinnestBar = 7;

// Divides the value by thousands until it is below the limit, and returns the prefix for that.
std::string_view takePrefix(double &value, double limit)
{
	constexpr std::string_view prefixes = "kMGTPE";
	size_t steps = 0;
	for (; std::abs(value) >= limit && steps < prefixes.size(); steps++)
		value /= 1000;
	return steps ? prefixes.substr(steps - 1, 1) : "";
}

std::string labelOfEnd(double value)
{
	const std::string_view prefix = std::abs(value) < 1e4 ? "" : takePrefix(value, 1000);
	return fmt::format("{:g}{}", value + 0.0, prefix);
}

unsigned lessBy(unsigned length, unsigned part)
{
	return length - std::min(length, part);
}

// Each of these cuts a strip off the area, and returns the strip.
Area takeLeft(Area &area, unsigned width)
{
	const Area strip{area.left, area.top, area.left + std::min(width, area.width()),
	                 area.bottom};
	area.left = strip.right;
	return strip;
}

Area takeRight(Area &area, unsigned width)
{
	const Area strip{area.right - std::min(width, area.width()), area.top, area.right,
	                 area.bottom};
	area.right = strip.left;
	return strip;
}

Area takeTop(Area &area, unsigned height)
{
	const Area strip{area.left, area.top, area.right,
	                 area.top + std::min(height, area.height())};
	area.top = strip.bottom;
	return strip;
}

// Returns where smaller letters share the baseline of a line. Spleen's lies at about 13/16.
Area onBaselineOf(const Area &line, unsigned height)
{
	const unsigned top = line.top + lessBy(line.height(), height) * 13 / 16;
	return {line.left, top, line.right, top + height};
}

class WidgetPainter
{
public:
	WidgetPainter(Image &image, const Widget &widget, const WidgetLook &look,
	              Lettering &lettering)
		: image_(image), widget_(widget), look_(look), lettering_(lettering),
		  letter_(letterWidth(look.valueHeight))
	{}

	bool drawText(Area area)
	{
		const bool hasColumn = !widget_.label.empty() || widget_.isParagraph;
		if (isStacked()) {
			area = middleOf(area, look_.labelHeight + look_.valueHeight);
			writeLabel(takeTop(area, look_.labelHeight));
		}
		Area line = middleOf(area, look_.valueHeight);
		if (!look_.isStacked && hasColumn)
			writeLabel(takeLeft(line, widget_.isParagraph ? look_.labelColumn(area)
			                                              : roomForLabel(area)));
		if (widget_.isParagraph)
			return runValue(line, Alignment::Left);
		return runValue(line, hasColumn ? Alignment::Right : Alignment::Center);
	}

	// An arrowhead says that it can be pressed.
	bool drawButton(const Area &area)
	{
		Area line = middleOf(area, look_.valueHeight);
		const Area arrow = takeRight(line, letter_ * 3 / 2);
		const unsigned length = look_.valueHeight / 4 + 1;
		const unsigned middle = (arrow.top + arrow.bottom - 1) / 2;
		for (unsigned step = 0; step < std::min(length, arrow.width()); step++)
			fillArea(image_,
			         {arrow.right - step - 1, middle - step, arrow.right - step,
			          middle + step + 1},
			         look_.chart.ink);

		write(takeLeft(line, roomForLabel(line, look_.valueHeight)), widget_.label,
		      look_.valueInk);
		return runValue(line, Alignment::Right);
	}

	void drawGauge(Area area)
	{
		if (look_.isStacked) {
			const unsigned bar = std::min(lessBy(area.height(), look_.valueHeight + 1),
			                              2 * look_.valueHeight);
			area = middleOf(area, look_.valueHeight + 1 + bar);
			Area line = takeTop(area, look_.valueHeight);
			writeLabel(takeLeft(line, roomForLabel(line)));
			write(line, widget_.value, look_.valueInk, Alignment::Right);
			return drawBar(middleOf(area, bar));
		}

		const Area bar = look_.columnsOfBar(area);
		Area line = middleOf(area, look_.valueHeight);
		writeLabel(takeLeft(line, bar.left - area.left));
		takeLeft(line, widget_.isFault ? 0 : bar.width());
		write(line, widget_.value, look_.valueInk, Alignment::Right);
		const unsigned height =
			std::clamp(area.height() * 2 / 3, kThinnestBar, look_.valueHeight - 1);
		if (!widget_.isFault)
			drawBar(middleOf(bar, height));
	}

	// The label stands above the value or beside it, whichever leaves larger digits.
	bool drawBig(Area area)
	{
		Area below = area;
		const Area above = takeTop(below, look_.labelHeight);
		Area beside = area;
		const Area before = takeLeft(beside, look_.labelColumn(area));
		const bool isBeside = !widget_.label.empty() && bigFont(beside) > bigFont(below);
		if (!widget_.label.empty()) {
			writeLabel(isBeside ? middleOf(before, look_.labelHeight) : above);
			area = isBeside ? beside : below;
		}

		const unsigned height = widget_.isFault ? look_.valueHeight : bigFont(area);
		const unsigned small = smallerFont(height, 2);
		const unsigned unit = widget_.unit.empty()
		                              ? 0
		                              : lettering_.widthOf(widget_.unit, small) + small / 4;
		Area line = middleOf(area, height);
		const unsigned spare =
			lessBy(line.width(), lettering_.widthOf(widget_.value, height) + unit);
		takeLeft(line, isBeside ? spare : spare / 2);
		takeRight(line, isBeside ? 0 : spare - spare / 2);
		write(onBaselineOf(takeRight(line, unit), small), widget_.unit, look_.labelInk,
		      Alignment::Right);
		return lettering_.run(image_, line, widget_.value,
		                      lookOf(widget_.isFault ? look_.valueInk : look_.chart.ink),
		                      widget_.runningSince);
	}

	void drawGraph(Area area)
	{
		drawHeading(area);
		takeTop(area, std::max(look_.valueHeight / 8, 1U));
		if (area.height() < 2)
			return;

		const unsigned small = smallerFont(look_.valueHeight, 2);
		const bool hasScale = area.height() >= 2 * small;
		const unsigned gutter = hasScale ? kLeastScaleLetters * letterWidth(small) + 2 : 0;
		const size_t points = widget_.points
		                              ? widget_.points
		                              : std::max(lessBy(area.width(), gutter + 1), 2U);
		const Scale scale = widget_.scale.scaleFor(*widget_.series, points);
		if (hasScale && !widget_.series->empty())
			drawScale(area, scale, small);

		// The axis is dotted, so that a line at the bottom differs from a gap.
		fillArea(image_, takeLeft(area, 1), look_.labelInk);
		area.bottom--;
		for (unsigned x = area.left + 1; x < area.right; x += 2)
			fillArea(image_, {x, area.bottom, x + 1, area.bottom + 1}, look_.labelInk);
		if (!area.isEmpty())
			paste(image_,
			      glcd::drawGraph(area.size(), *widget_.series, points, scale,
			                      look_.chart),
			      area.left, area.top);
	}

private:
	bool isStacked() const { return look_.isStacked && !widget_.label.empty(); }

	TextLook lookOf(Color ink, Alignment alignment = Alignment::Left) const
	{
		return {alignment, ink, look_.chart.paper, look_.chart.hasShades};
	}

	void write(const Area &line, std::string_view text, Color ink,
	           Alignment alignment = Alignment::Left)
	{
		lettering_.write(image_, line, text, lookOf(ink, alignment));
	}

	void writeLabel(const Area &line)
	{
		write(onBaselineOf(line, look_.labelHeight), widget_.label, look_.labelInk);
	}

	bool runValue(const Area &line, Alignment alignment)
	{
		return lettering_.run(image_, line, widget_.value,
		                      lookOf(look_.valueInk, alignment), widget_.runningSince);
	}

	// A label that shares its line with a value is cut only if it would take more than half.
	unsigned roomForLabel(const Area &line, unsigned height = 0)
	{
		const unsigned label =
			lettering_.widthOf(widget_.label, height ? height : look_.labelHeight);
		const unsigned value = lettering_.widthOf(widget_.value, look_.valueHeight);
		return std::min(label + letter_ / 2,
		                std::max(line.width() / 2, lessBy(line.width(), value)));
	}

	unsigned bigFont(const Area &area) const
	{
		for (const unsigned height : kFontHeights) {
			const unsigned small = smallerFont(height, 2);
			const unsigned width = look_.bigLetters * letterWidth(height) +
			                       look_.unitLetters * letterWidth(small) + small / 4;
			if (height <= look_.valueHeight ||
			    (height <= area.height() && width <= area.width()))
				return height;
		}
		return kSmallestFont;
	}

	void drawBar(const Area &area)
	{
		if (!area.isEmpty() && area.width() >= area.height())
			paste(image_, glcd::drawGauge(area.size(), widget_.fraction, look_.chart),
			      area.left, area.top);
	}

	// On narrow glass, the label and each value of a graph get a line of their own.
	void drawHeading(Area &area)
	{
		const size_t count = widget_.legend.size();
		const unsigned height = count > 1 ? look_.labelHeight : look_.valueHeight;
		const unsigned letters = count > 1 ? count * kLegendLetters : widget_.widestValue;
		const unsigned label = lettering_.widthOf(widget_.label, look_.labelHeight);
		const bool isNarrow =
			label + letters * letterWidth(height) + letter_ > area.width() &&
			area.height() >= (count + 3) * look_.valueHeight && look_.isStacked;

		Area line = takeTop(area, look_.valueHeight);
		for (size_t index = 0; index < count; index++) {
			Area own = isNarrow ? takeTop(area, height) : Area();
			drawLegend(isNarrow ? own : line, isNarrow ? index : count - 1 - index,
			           height);
		}

		const unsigned small = smallerFont(look_.valueHeight, 2);
		writeLabel(takeLeft(line, label));
		takeLeft(line, label ? letter_ : 0);
		if (lettering_.widthOf(widget_.span, small) + 3 * letter_ <= line.width())
			write(onBaselineOf(line, small), widget_.span, look_.labelInk);
	}

	// Where a graph has several lines, each value has its line's colour, or a sample of it.
	void drawLegend(Area &line, size_t index, unsigned height)
	{
		const size_t count = widget_.legend.size();
		const std::string &value = widget_.legend[index];
		write(onBaselineOf(takeRight(line, lettering_.widthOf(value, height)), height),
		      value, count > 1 ? inkOfLine(index, look_.chart) : look_.valueInk);
		if (count > 1 && !look_.chart.hasShades && line.width() >= letter_ + 4) {
			Series sample(count, {kGap});
			sample[index] = {75};
			const Area place = takeRight(line, letter_ + 4);
			paste(image_,
			      glcd::drawGraph({letter_ + 2, height - 1}, sample, 1, {},
			                      look_.chart),
			      place.left, place.top);
		}
		takeRight(line, letterWidth(height) * 3 / 4);
	}

	void drawScale(Area &area, const Scale &scale, unsigned height)
	{
		const std::string highest = labelOfEnd(scale.highest);
		const std::string lowest = labelOfEnd(scale.lowest);
		const auto letters =
			std::max<size_t>({highest.size(), lowest.size(), kLeastScaleLetters});
		const Area gutter = takeLeft(area, letters * letterWidth(height));
		takeLeft(area, 2);
		write({gutter.left, gutter.top, gutter.right, gutter.top + height}, highest,
		      look_.labelInk, Alignment::Right);
		write({gutter.left, gutter.bottom - height, gutter.right, gutter.bottom}, lowest,
		      look_.labelInk, Alignment::Right);
	}

	Image &image_;
	const Widget &widget_;
	const WidgetLook &look_;
	Lettering &lettering_;
	unsigned letter_; // This is the width of one letter of a value.
};

} // namespace

Area middleOf(const Area &area, unsigned height)
{
	const unsigned top = area.top + lessBy(area.height(), height) / 2;
	return {area.left, top, area.right, top + height};
}

void WidgetLook::makeRoomFor(const Widget &widget, Lettering &lettering)
{
	const auto lettersIn = [&](std::string_view text) {
		return divideUp(lettering.widthOf(text, valueHeight), letterWidth(valueHeight));
	};
	const unsigned letters =
		std::max(widget.widestValue, widget.isFault ? 0 : lettersIn(widget.value));
	if (widget.kind == WidgetKind::Gauge) {
		gaugeLetters = std::max({gaugeLetters, letters, kLeastGaugeLetters});
	} else if (widget.kind == WidgetKind::Big) {
		bigLetters = std::max({bigLetters, letters, kLeastBigLetters});
		unitLetters = std::max(unitLetters, lettersIn(widget.unit));
	} else if (!widget.isParagraph) {
		return;
	}
	labelWidth = std::max(labelWidth, lettering.widthOf(widget.label, labelHeight));
}

unsigned WidgetLook::labelColumn(const Area &area) const
{
	return labelWidth
	               ? std::min(labelWidth, area.width() * 2 / 5) + letterWidth(valueHeight) / 2
	               : 0;
}

Area WidgetLook::columnsOfBar(Area area) const
{
	if (isStacked)
		return area;
	takeLeft(area, labelColumn(area));
	takeRight(area, gaugeLetters * letterWidth(valueHeight) + letterWidth(valueHeight) / 2);
	return area;
}

unsigned WidgetLook::leastHeightOf(const Widget &widget) const
{
	const unsigned label = isStacked && !widget.label.empty() ? labelHeight : 0;
	switch (widget.kind) {
	case WidgetKind::Text:
		return label + valueHeight;
	case WidgetKind::Big:
		return label + 2 * valueHeight;
	case WidgetKind::Gauge:
		return valueHeight + (isStacked ? valueHeight * 5 / 8 + 1 : 0);
	case WidgetKind::Graph:
	case WidgetKind::Picture:
		return valueHeight + (valueHeight > kSmallestFont ? 2 * valueHeight : kLowestPlot);
	case WidgetKind::Button:
		break;
	}
	return valueHeight;
}

bool drawWidget(Image &image, const Area &area, const Widget &widget, const WidgetLook &look,
                Lettering &lettering)
{
	WidgetPainter painter(image, widget, look, lettering);
	switch (widget.kind) {
	case WidgetKind::Big:
		return painter.drawBig(area);
	case WidgetKind::Button:
		return painter.drawButton(area);
	case WidgetKind::Gauge:
		painter.drawGauge(area);
		return false;
	case WidgetKind::Graph:
		painter.drawGraph(area);
		return false;
	case WidgetKind::Text:
	case WidgetKind::Picture:
		break;
	}
	return painter.drawText(area);
}

Image drawAlone(Size size, const Widget &widget, const ChartLook &chart, Lettering &lettering)
{
	// The font does not depend on the value, for which so many letters are kept free.
	constexpr unsigned valueLetters = 6;
	constexpr unsigned barLetters = 6;

	const bool isGraph = widget.kind == WidgetKind::Graph;
	WidgetLook look{chart, chart.ink, chart.ink};
	look.isStacked = size.height >= 3 * kSmallestFont;
	const unsigned letters = divideUp(lettering.widthOf(widget.label, kSmallestFont),
	                                  letterWidth(kSmallestFont)) +
	                         valueLetters * std::max<size_t>(widget.legend.size(), 1) +
	                         (look.isStacked ? 0 : barLetters);
	const unsigned lines = isGraph ? 5 : look.isStacked ? 2 : 1;
	for (const unsigned height : kFontHeights)
		if (height * lines <= size.height && letters * letterWidth(height) <= size.width)
			look.labelHeight = look.valueHeight = std::max(look.valueHeight, height);
	look.makeRoomFor(widget, lettering);

	Image image(size, chart.paper);
	drawWidget(image, {0, 0, size.width, size.height}, widget, look, lettering);
	return image;
}

std::string formatNumber(Number number, std::string_view unit)
{
	std::string_view prefix;
	if (unit == "B" || unit == "B/s" || unit == "bit/s") {
		prefix = takePrefix(number.value, 999.5);
		number.decimals = !prefix.empty() && std::abs(number.value) < 9.95 ? 1 : 0;
	}

	const double size = std::abs(number.value);
	const std::string digits =
		size >= 1e15 ? fmt::format("{:.3g}", number.value)
			     : fmt::format("{:.{}f}", number.value + 0.0,
	                                   std::min(number.decimals, size < 0.1 ? 4U : 2U));
	const bool touches = unit.empty() || unit == "%" || unit.starts_with("°");
	return fmt::format("{}{}{}{}", digits, touches ? "" : " ", prefix, unit);
}

} // namespace glcd
