// SPDX-License-Identifier: MIT
// What "glcdctl pattern" and the selftest share: the parts of their pictures, which need no
// installed font, and what the usual mistakes look like in them.
#pragma once

#include <fmt/core.h>

#include "base/image.h"

namespace glcd {

void drawFrame(Image &image);

// Along a line at 45 degrees each data line has its turn, however the dots are packed. The lines
// fill the rows from `top` down, and `shift` moves them to the right.
void drawDiagonals(Image &image, unsigned top = 0, unsigned shift = 0);

// Ramps from black to red, green and blue fill the rows from `top` down. A wrong data line makes
// them uneven.
void drawRamps(Image &image, unsigned top = 0);

// The letters are 3 by 5 dots, times `scale`. Only the digits and some capitals exist.
void drawWord(Image &image, std::string_view word, unsigned centreX, unsigned centreY,
              unsigned scale);

// A pattern lists those that a module allows. The selftest finds which it is, and gives the value.
struct Symptom {
	std::string_view sight;
	std::string_view cause;
	std::string_view option{}; // the one that mends it, if there is one

	std::string adviceWith(std::string_view value) const
	{
		return fmt::format("{} Give {}{}.", cause, option, value);
	}
};

constexpr Symptom kUnlit{"All black",
                         "The backlight is off. Check its supply and resistor, and with a pin "
                         "also --brightness and --backlight-active."};
constexpr Symptom kWrongSelectLevel{"Nothing at all", "The selects are active at the other level.",
                                    "--select-active"};
constexpr Symptom kWrongSelectOrder{"LEFT and RIGHT swapped", "The selects are swapped.",
                                    "--swap-selects"};
constexpr Symptom kWrongFontPin{"Stripes or an echo",
                                "The font pin, FS, is open or at its other level.", "--cell-width"};
constexpr Symptom kWrongOffset{"Shifted and cut off", "The glass begins elsewhere in the RAM.",
                               "--offset"};
constexpr Symptom kWrongColorOrder{"RED is blue", "The colour filters are in the other order.",
                                   "--color-order"};
constexpr Symptom kWrongInversion{"They start white", "The glass shows a negative.",
                                  "--panel-inversion"};

} // namespace glcd
