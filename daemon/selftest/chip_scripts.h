// SPDX-License-Identifier: MIT
// What the selftest asks of each controller. A sound panel passes on its datasheet alone.
#pragma once

#include "selftest/script.h"

namespace glcd::selftest {

struct ChipScripts {
	// Walks a one and a zero through every data line, from any state of the chip. A swap
	// cancels out between writing and reading, so the chip must also work out some of the
	// answers itself.
	Script dataLines;

	// Each select wire has a script that fails if a chip takes writes that are not meant for
	// it.
	std::vector<Script> selects;

	// Fails if the reset wire has no effect.
	Script reset;

	// This is for a chip that has failed. A broken line spoils some commands, so this tries all
	// that make the chip answer, and expects nothing.
	Script survey;
};

// A one walks through each of `width` places in turn, and then a zero does.
inline unsigned walkingBit(unsigned step, unsigned width = 8)
{
	const unsigned one = 1U << step % width;
	return (step / width % 2 ? ~one : one) & wire::dataBus(width);
}

ChipScripts scriptsForIli9341(const Hardware &hardware);
ChipScripts scriptsForKs0108(const Hardware &hardware);
ChipScripts scriptsForLc7981(const Hardware &hardware);
ChipScripts scriptsForT6963c(const Hardware &hardware);

// A controller without scripts is tested by pictures alone.
inline std::optional<ChipScripts> scriptsFor(const Hardware &hardware)
{
	for (const auto &[type, make] :
	     {std::pair{&kIli9341, &scriptsForIli9341}, std::pair{&kKs0108, &scriptsForKs0108},
	      std::pair{&kLc7981, &scriptsForLc7981}, std::pair{&kT6963c, &scriptsForT6963c}})
		if (type == &hardware.controller())
			return make(hardware);
	return std::nullopt;
}

} // namespace glcd::selftest
