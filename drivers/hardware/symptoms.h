// SPDX-License-Identifier: MIT
// What the usual mistakes look like, and what mends them. "glcdctl pattern" lists those that a
// module allows. The selftest finds out which it is, and adds the option's value.
#pragma once

#include <string>
#include <string_view>

#include <fmt/core.h>

namespace glcd::symptom {

struct Symptom {
	std::string_view sight;
	std::string_view cause;
	std::string_view option{}; // the one that mends it, if there is one

	std::string adviceWith(std::string_view value) const
	{
		return fmt::format("{} Give {}{}.", cause, option, value);
	}
};

constexpr Symptom kBacklight{"All black",
                             "The backlight is off. Check its supply and resistor, and with a pin "
                             "also --brightness and --backlight-active."};
constexpr Symptom kSelectLevel{"Nothing at all", "The selects are active at the other level.",
                               "--select-active"};
constexpr Symptom kSelectOrder{"LEFT and RIGHT swapped", "The selects are swapped.",
                               "--swap-selects"};
constexpr Symptom kFontPin{"Stripes or an echo", "The font pin, FS, is open or at its other level.",
                           "--cell-width"};
constexpr Symptom kOffset{"Shifted and cut off", "The glass begins elsewhere in the RAM.",
                          "--offset"};
constexpr Symptom kColorOrder{"RED is blue", "The colour filters are in the other order.",
                              "--color-order"};
constexpr Symptom kInversion{"They start white", "The glass shows a negative.",
                             "--panel-inversion"};

} // namespace glcd::symptom
