// SPDX-License-Identifier: MIT
#include "charts/charts.h"

#include <cmath>

namespace glcd {

namespace {

void fillArea(Image &image, const Area &area, Color color)
{
	for (unsigned y = area.top; y < area.bottom; y++)
		for (unsigned x = area.left; x < area.right; x++)
			image.at(x, y) = color;
}

Area insideOf(Size size, unsigned margin)
{
	return {margin, margin, size.width - margin, size.height - margin};
}

// The bar is empty only at the lowest value, and full only at the highest.
unsigned barLength(double fraction, unsigned room)
{
	const unsigned length = std::lround(fraction * room);
	return fraction > 0 && fraction < 1 && room > 1 ? std::clamp(length, 1U, room - 1) : length;
}

// The pattern stays in place while the graph moves, so that slow glass does not smear it.
Color shadeAt(unsigned x, unsigned y, const ChartLook &look)
{
	if (!look.hasShades)
		return (x + y) % 2 == 0 ? look.ink : look.paper;
	const auto mix = [&](auto channel) {
		return (channel(look.ink) + 2 * channel(look.paper)) / 3;
	};
	return rgb(mix(redOf), mix(greenOf), mix(blueOf));
}

// Nothing if the values have not come this far yet.
std::optional<double> fractionInColumn(std::span<const double> values, size_t points, Scale scale,
                                       unsigned column, unsigned columns)
{
	const size_t missing = points - values.size();
	if (points >= columns) {
		// A column with several values shows the highest, so that no peak is lost.
		const size_t first = std::max(column * points / columns, missing);
		const size_t end = (column + 1) * points / columns;
		if (first >= end)
			return std::nullopt;
		const auto own = values.subspan(first - missing, end - first);
		return scale.fractionOf(*std::max_element(own.begin(), own.end()));
	}

	const double place = static_cast<double>(column) * (points - 1) / (columns - 1) - missing;
	if (place < 0)
		return std::nullopt;
	const auto before = static_cast<size_t>(place);
	const size_t after = std::min(before + 1, values.size() - 1);
	return std::lerp(scale.fractionOf(values[before]), scale.fractionOf(values[after]),
	                 place - before);
}

} // namespace

void addPoint(Series &series, std::span<const double> values)
{
	const size_t length = series.empty() ? 0 : series.front().size();
	while (series.size() < values.size())
		series.emplace_back(length, kGap);
	for (size_t line = 0; line < series.size(); line++)
		series[line].push_back(line < values.size() ? values[line] : kGap);
}

double Scale::fractionOf(double value) const
{
	// Halved, the differences cannot overflow.
	const double range = highest / 2 - lowest / 2;
	return range > 0 ? std::clamp((value / 2 - lowest / 2) / range, 0.0, 1.0) : 0;
}

Scale scaleFor(std::span<const double> values, std::optional<double> lowest,
               std::optional<double> highest)
{
	Scale found{0, 0};
	for (const double value : values)
		found = {std::min(found.lowest, value), std::max(found.highest, value)};
	return {lowest.value_or(found.lowest), highest.value_or(found.highest)};
}

Image drawGauge(Size size, double fraction, const ChartLook &look)
{
	Image image(size, look.paper);

	// A thin gauge gives up the gap inside its frame first, and then the frame.
	const unsigned thickness = std::min(size.width, size.height);
	const unsigned margin = std::min((thickness - 1) / 2, 2U);
	if (margin > 0) {
		fillArea(image, {1, 0, size.width - 1, size.height}, look.ink);
		fillArea(image, {0, 1, size.width, size.height - 1}, look.ink);
		fillArea(image, insideOf(size, 1), look.paper);
	}

	Area bar = insideOf(size, margin);
	if (size.height > size.width)
		bar.top = bar.bottom - barLength(fraction, bar.height());
	else
		bar.right = bar.left + barLength(fraction, bar.width());
	fillArea(image, bar, look.ink);
	return image;
}

Image drawGraph(Size size, std::span<const double> values, size_t points, Scale scale,
                const ChartLook &look)
{
	Image image(size, look.paper);
	values = values.last(std::min(values.size(), points));
	if (values.empty())
		return image;

	std::optional<unsigned> previous;
	for (unsigned x = 0; x < size.width; x++) {
		const auto fraction = fractionInColumn(values, points, scale, x, size.width);
		if (!fraction)
			continue;
		const unsigned top = std::lround((1 - *fraction) * (size.height - 1));
		for (unsigned y = top; y < size.height; y++)
			image.at(x, y) = shadeAt(x, y, look);

		// A step is drawn in the higher of its two columns, so none exceeds its value.
		const unsigned before = previous.value_or(top);
		fillArea(image, {x, top, x + 1, std::max(top + 1, before)}, look.ink);
		if (before < top)
			fillArea(image, {x - 1, before, x, top}, look.ink);
		previous = top;
	}
	return image;
}

} // namespace glcd
