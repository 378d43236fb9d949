// SPDX-License-Identifier: MIT
#include "calibration/calibration.h"

#include <algorithm>
#include <vector>

#include "base/error.h"

namespace glcd {

namespace {

constexpr unsigned kMostAttempts = 5;
constexpr double kTargetInset = 0.12;

// This is a share of the raw range.
constexpr double kWidestTap = 0.02;
constexpr double kLeastRawWidth = 0.02;

// This is a share of the diagonal. The WG240128B's plates are linear to 1%, and a finger adds more.
constexpr double kTolerance = 0.025;
constexpr double kLeastTolerance = 4; // pixels

// The targets lie in two rows of three. With the usual four corners and the middle, a bad tap in a
// corner could not be told from one in the opposite corner.
std::vector<Point> targetsOn(Size canvas)
{
	std::vector<Point> targets;
	for (const double across : {kTargetInset, 1 - kTargetInset}) {
		for (const double along : {kTargetInset, 0.5, 1 - kTargetInset}) {
			const Point share = canvas.width >= canvas.height ? Point{along, across}
			                                                  : Point{across, along};
			targets.push_back({std::floor(share.x * canvas.width) + 0.5,
			                   std::floor(share.y * canvas.height) + 0.5});
		}
	}
	return targets;
}

Point steadyTap(const AskForTap &ask, Point target, std::string_view complaint)
{
	for (unsigned attempt = 0; attempt < kMostAttempts; attempt++) {
		const Tap tap = ask(target, attempt ? "That tap slid." : complaint);
		if (tap.spread <= kWidestTap)
			return tap.raw;
	}
	throw RuntimeError(
		"{} taps in a row were unsteady; press firmly with a stylus, and check the "
		"touch panel's wires",
		kMostAttempts);
}

double worstMissOf(const Affine &map, std::span<const PointPair> pairs)
{
	double worst = 0;
	for (const PointPair &pair : pairs)
		worst = std::max(worst, map(pair.from).distanceTo(pair.to));
	return worst;
}

// Returns the tap without which the others agree best, if it is too far from where they put it. A
// fit of all the taps would bend towards a bad one, and hide it. All are bad if no five agree.
std::vector<size_t> badTaps(const std::vector<PointPair> &pairs, double tolerance)
{
	std::vector<size_t> bad(pairs.size());
	for (size_t i = 0; i < bad.size(); i++)
		bad[i] = i;

	double best = tolerance / 2;
	for (size_t i = 0; i < pairs.size(); i++) {
		std::vector<PointPair> others = pairs;
		others.erase(others.begin() + static_cast<ptrdiff_t>(i));
		const auto map = fitAffine(others, kLeastRawWidth);
		if (!map || worstMissOf(*map, others) > best)
			continue;
		best = worstMissOf(*map, others);
		bad.assign(worstMissOf(*map, {&pairs[i], 1}) > tolerance ? 1 : 0, i);
	}
	return bad;
}

} // namespace

Tap Tap::of(std::span<const Point> stroke)
{
	const Point middle = medianOf(stroke);
	std::vector<double> distances;
	for (const Point point : stroke)
		distances.push_back(point.distanceTo(middle));
	std::ranges::sort(distances);
	return {middle, distances[(distances.size() - 1) * 3 / 4]};
}

CalibrationResult findCalibration(Orientation orientation, Size canvas, const AskForTap &ask)
{
	const double tolerance =
		std::max(kLeastTolerance, kTolerance * std::hypot(canvas.width, canvas.height));
	std::vector<PointPair> pairs;
	for (const Point target : targetsOn(canvas))
		pairs.push_back({steadyTap(ask, target, ""), target});

	for (unsigned attempt = 1;; attempt++) {
		const auto map = fitAffine(pairs, kLeastRawWidth);
		if (!map)
			throw RuntimeError(
				"the taps all lie on one line, so an axis does not work; check "
				"the touch panel's four wires");

		const std::vector<size_t> bad = badTaps(pairs, tolerance);
		if (bad.empty())
			return {map->then(glassToCanvas(orientation, canvas).inverse()).factors,
			        worstMissOf(*map, pairs)};
		if (attempt == kMostAttempts)
			throw RuntimeError(
				"the taps still do not agree; use a stylus, and check that each "
				"pair of the touch panel's wires belongs to one plate");

		for (const size_t i : bad)
			pairs[i].from = steadyTap(ask, pairs[i].to,
			                          bad.size() == 1 ? "One tap missed its target."
			                          : i == 0        ? "Several taps missed."
			                                          : "");
	}
}

} // namespace glcd
