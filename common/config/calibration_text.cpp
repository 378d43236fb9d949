// SPDX-License-Identifier: MIT
#include "config/touch_options.h"

#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace glcd {

namespace {

// This is far beyond any real panel, whose numbers are all below 2.
constexpr double kLargestFactor = 1000;
constexpr double kLeastDeterminant = 1e-4;

} // namespace

Calibration parseCalibration(std::string_view text)
{
	const std::vector<std::string> words = split(text, " ,\t");
	Calibration factors{};
	bool valid = words.size() == factors.size();
	for (size_t i = 0; valid && i < factors.size(); i++) {
		factors[i] = toNumber<double>(words[i]).value_or(INFINITY);
		valid = std::abs(factors[i]) <= kLargestFactor;
	}

	if (!valid ||
	    std::abs(factors[0] * factors[4] - factors[1] * factors[3]) < kLeastDeterminant)
		throw InputError("{} is not valid; use none, or the six numbers that 'glcdctl "
		                 "calibrate' finds, such as '0 -1 1 1 0 0'",
		                 quote(text));
	return factors;
}

std::string formatCalibration(const Calibration &calibration)
{
	std::string text;
	for (const double factor : calibration)
		text += fmt::format("{}{:.5f}", text.empty() ? "" : " ", factor);
	return text;
}

} // namespace glcd
