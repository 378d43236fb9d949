// SPDX-License-Identifier: MIT
#include "calibration/affine.h"

#include <algorithm>
#include <vector>

namespace glcd {

Point Affine::operator()(Point point) const
{
	const auto [a, b, c, d, e, f] = factors;
	return {a * point.x + b * point.y + c, d * point.x + e * point.y + f};
}

Affine Affine::then(const Affine &next) const
{
	const Point origin = next((*this)({0, 0}));
	const Point right = next((*this)({1, 0}));
	const Point down = next((*this)({0, 1}));
	return {{right.x - origin.x, down.x - origin.x, origin.x, right.y - origin.y,
	         down.y - origin.y, origin.y}};
}

Affine Affine::inverse() const
{
	const auto [a, b, c, d, e, f] = factors;
	const double scale = 1 / (a * e - b * d);
	return {{e * scale, -b * scale, (b * f - c * e) * scale, -d * scale, a * scale,
	         (c * d - a * f) * scale}};
}

// This undoes Orientation's steps, from the last to the first.
Affine glassToCanvas(Orientation orientation, Size canvas)
{
	Affine map;
	if (orientation.transposes)
		map = {{0, 1, 0, 1, 0, 0}};
	if (orientation.flipsY)
		map = map.then({{1, 0, 0, 0, -1, 1}});
	if (orientation.flipsX)
		map = map.then({{-1, 0, 1, 0, 1, 0}});
	return map.then({{double(canvas.width), 0, 0, 0, double(canvas.height), 0}});
}

std::optional<Affine> fitAffine(std::span<const PointPair> pairs, double leastWidth)
{
	if (pairs.size() < 3)
		return std::nullopt;

	const auto mean = [pairs](const auto &value) {
		double sum = 0;
		for (const PointPair &pair : pairs)
			sum += value(pair);
		return sum / double(pairs.size());
	};
	const auto covariance = [&mean](const auto &first, const auto &second) {
		return mean([&](const PointPair &pair) { return first(pair) * second(pair); }) -
		       mean(first) * mean(second);
	};
	const auto x = [](const PointPair &pair) { return pair.from.x; };
	const auto y = [](const PointPair &pair) { return pair.from.y; };
	const double xx = covariance(x, x);
	const double xy = covariance(x, y);
	const double yy = covariance(y, y);

	// The smaller eigenvalue is the variance across the line that fits best.
	if ((xx + yy - std::hypot(xx - yy, 2 * xy)) / 2 <= leastWidth * leastWidth)
		return std::nullopt;

	const auto row = [&](const auto &goal) {
		const double determinant = xx * yy - xy * xy;
		const double a =
			(covariance(x, goal) * yy - covariance(y, goal) * xy) / determinant;
		const double b =
			(covariance(y, goal) * xx - covariance(x, goal) * xy) / determinant;
		return std::array{a, b, mean(goal) - a * mean(x) - b * mean(y)};
	};
	const auto [a, b, c] = row([](const PointPair &pair) { return pair.to.x; });
	const auto [d, e, f] = row([](const PointPair &pair) { return pair.to.y; });
	return Affine{{a, b, c, d, e, f}};
}

Point medianOf(std::span<const Point> points)
{
	std::vector<Point> sorted(points.begin(), points.end());
	const auto middle = [&sorted](double Point::*coordinate) {
		std::ranges::sort(sorted, {}, coordinate);
		return (sorted[(sorted.size() - 1) / 2].*coordinate +
		        sorted[sorted.size() / 2].*coordinate) /
		       2;
	};
	return {middle(&Point::x), middle(&Point::y)};
}

} // namespace glcd
