// SPDX-License-Identifier: MIT
// The options for a touch panel.

#include "config/option_table.h"
#include "config/values.h"

namespace glcd {

namespace {

void applyTouchDevice(Options &options, Text text)
{
	if (text.empty())
		throw InputError("the device is empty; use auto, none, a path or a name");
	const std::string word = lowerCase(text);
	options.touch.device = word == "none" ? "" : word == "auto" ? word : text;
}

} // namespace

// clang-format off
std::vector<OptionSpec> touchOptions()
{
	return {
		{"touch", "DEVICE", "The touch panel: none (the default), auto, or an input device's path or name",
		 applyTouchDevice},
		{"touch-calibration", "NUMBERS", "What 'glcdctl calibrate' has found, or none",
		 [](Options &o, Text t) {
			o.touch.calibration = lowerCase(t) == "none" ? std::nullopt : std::optional(parseCalibration(t));
		 }},
		{"touch-shared", "", "Give the touches to cage and Xorg, and so to a desktop too",
		 [](Options &o, Text t) { o.touch.shared = parseSwitch(t); }},
		{"touch-controller", "auto|ads7846|tsc2007|adc|none", "The chip whose overlay setup adds (default auto)",
		 [](Options &o, Text t) {
			using enum TouchController;
			o.touch.controller = parseChoice<TouchController>(t, {{"auto", Auto}, {"ads7846", Ads7846},
				{"tsc2046", Ads7846}, {"xpt2046", Ads7846}, {"tsc2007", Tsc2007}, {"adc", Adc}, {"none", None}});
		 }},
		{"touch-irq", "PIN", "Where that chip's PENIRQ goes (default auto: a free pin)",
		 [](Options &o, Text t) { o.touch.interruptPin = lowerCase(t) == "auto" ? "" : t; }},
	};
}
// clang-format on

} // namespace glcd
