// SPDX-License-Identifier: MIT
#include "charts/charts.h"

#include <array>
#include <cmath>

namespace glcd {

namespace {

// Mono glass tells the lines apart by their dashes. Each bit stands for a column.
constexpr std::array<uint8_t, kMostSeries> kDashes{0xff, 0xff, 0x55, 0x77};

// The bar is empty only at the lowest value, and full only at the highest.
unsigned barLength(double fraction, unsigned room)
{
	const unsigned length = std::lround(fraction * room);
	return fraction > 0 && fraction < 1 && room > 1 ? std::clamp(length, 1U, room - 1) : length;
}

std::span<const double> lastOf(const std::vector<double> &values, size_t points)
{
	return std::span(values).last(std::min(values.size(), points));
}

// Returns a gap if the values have not come this far yet.
double fractionInColumn(std::span<const double> values, size_t points, Scale scale, unsigned column,
                        unsigned columns)
{
	const size_t missing = points - values.size();
	if (points >= columns) {
		// A column with several values shows the highest, so that no peak is lost.
		const size_t end = (column + 1) * points / columns;
		double highest = kGap;
		for (size_t at = std::max(column * points / columns, missing); at < end; at++)
			highest = std::fmax(highest, values[at - missing]);
		return scale.fractionOf(highest);
	}

	const double place = static_cast<double>(column) * (points - 1) / (columns - 1) - missing;
	if (place < 0 || values.empty())
		return kGap;
	const auto before = static_cast<size_t>(place);
	const double left = scale.fractionOf(values[before]);
	const double right = scale.fractionOf(values[std::min(before + 1, values.size() - 1)]);
	if (std::isnan(left) || std::isnan(right))
		return place - before < 0.5 ? left : right;
	return std::lerp(left, right, place - before);
}

// The pattern stays in place while the graph moves, so that slow glass does not smear it. It is
// thinner where other lines must be seen through it.
void shadeColumn(Image &image, unsigned x, unsigned top, bool isThin, const ChartLook &look)
{
	const auto mix = [&](auto channel) {
		return (channel(look.ink) + 2 * channel(look.paper)) / 3;
	};
	if (look.hasShades)
		return fillArea(image, {x, top, x + 1, image.size.height},
		                rgb(mix(redOf), mix(greenOf), mix(blueOf)));
	if (isThin && x % 2 != 0)
		return;
	const unsigned pitch = isThin ? 4 : 2;
	for (unsigned y = top + (pitch - (x + top) % pitch) % pitch; y < image.size.height;
	     y += pitch)
		image.at(x, y) = look.ink;
}

// Returns 1, 2 or 5 times a power of ten, such that a few steps cover the range.
double roundStepFor(double range)
{
	const double power = std::pow(10, std::floor(std::log10(range / 2)));
	const double steps = range / 2 / power;
	return power * (steps >= 5 ? 5 : steps >= 2 ? 2 : 1);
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

void keepLast(Series &series, size_t points)
{
	for (std::vector<double> &values : series)
		values.erase(values.begin(), values.end() - std::min(values.size(), points));
}

Color inkOfLine(size_t line, const ChartLook &look)
{
	std::vector<Color> inks{0xfbbf24, 0xf472b6, 0x4ade80, 0x38bdf8};
	std::erase(inks, look.ink);
	return line > 0 && look.hasShades ? inks.at(line - 1) : look.ink;
}

double Scale::fractionOf(double value) const
{
	if (std::isnan(value))
		return kGap;

	// Halved, the differences cannot overflow.
	const double range = highest / 2 - lowest / 2;
	return range > 0 ? std::clamp((value / 2 - lowest / 2) / range, 0.0, 1.0) : 0;
}

Scale ScaleRule::scaleFor(const Series &series, size_t points) const
{
	Scale seen{kGap, kGap};
	for (const std::vector<double> &values : series)
		for (const double value : lastOf(values, points))
			seen = {std::fmin(seen.lowest, value), std::fmax(seen.highest, value)};

	const bool isFar = seen.lowest > seen.highest / 2 || seen.highest < seen.lowest / 2;
	if (showsZero == Zero::Always || std::isnan(seen.lowest) ||
	    (showsZero == Zero::IfNear && !isFar))
		seen = {std::fmin(seen.lowest, 0), std::fmax(seen.highest, 0)};
	seen = {lowest.value_or(seen.lowest), highest.value_or(seen.highest)};
	if (!rounds)
		return seen;

	// A value that hardly changes gets some room, so that its last digit does not fill the
	// height.
	const double range = std::max(seen.highest - seen.lowest, std::abs(seen.highest) / 250);
	const double step = std::isnormal(range) ? roundStepFor(range) : 1;
	Scale round{lowest.value_or(std::floor(seen.lowest / step) * step),
	            highest.value_or(std::ceil(seen.highest / step) * step)};
	if (round.lowest < round.highest)
		return round;
	const double middle = lowest.value_or(round.highest);
	return {lowest || (middle == 0 && !highest) ? middle : middle - step,
	        highest.value_or(middle + step)};
}

void drawOutline(Image &image, const Area &area, Color color)
{
	for (const unsigned y : {area.top, area.bottom - 1})
		fillArea(image, {area.left + 1, y, area.right - 1, y + 1}, color);
	for (const unsigned x : {area.left, area.right - 1})
		fillArea(image, {x, area.top + 1, x + 1, area.bottom - 1}, color);
}

Image drawGauge(Size size, double fraction, const ChartLook &look)
{
	Image image(size, look.paper);
	const Area whole{0, 0, size.width, size.height};

	// A thin gauge gives up the gap inside its frame first, and then the frame.
	const unsigned thickness = std::min(size.width, size.height);
	const unsigned margin = std::min((thickness - 1) / 2, 2U);
	if (margin > 0)
		drawOutline(image, whole, look.ink);

	Area bar = whole.shrunkBy(margin, margin);
	if (size.height > size.width)
		bar.top = bar.bottom - barLength(fraction, bar.height());
	else
		bar.right = bar.left + barLength(fraction, bar.width());
	fillArea(image, bar, look.ink);
	return image;
}

Image drawGraph(Size size, const Series &series, size_t points, Scale scale, const ChartLook &look)
{
	Image image(size, look.paper);
	for (size_t line = 0; line < series.size(); line++) {
		const std::span<const double> values = lastOf(series[line], points);
		const Color ink = inkOfLine(line, look);
		std::optional<unsigned> previous;
		for (unsigned x = 0; x < size.width; x++) {
			const double fraction =
				fractionInColumn(values, points, scale, x, size.width);
			if (std::isnan(fraction)) {
				previous.reset();
				continue;
			}
			const unsigned top = std::lround((1 - fraction) * (size.height - 1));
			const unsigned before = previous.value_or(top);
			previous = top;
			if (line == 0)
				shadeColumn(image, x, top, series.size() > 1, look);
			if (!look.hasShades && !(kDashes.at(line) >> x % 8 & 1))
				continue;

			// A step is drawn in the higher of its two columns, so none exceeds its
			// value.
			fillArea(image, {x, top, x + 1, std::max(top + 1, before)}, ink);
			if (before < top)
				fillArea(image, {x - 1, before, x, top}, ink);
		}
	}
	return image;
}

} // namespace glcd
