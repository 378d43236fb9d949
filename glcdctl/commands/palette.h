// SPDX-License-Identifier: MIT
// The options --color and --invert, of the commands that draw in one colour.
#pragma once

#include "commands/command.h"
#include "control/messages.h"

namespace glcd::ctl {

class Palette
{
public:
	// Returns a command's own options, followed by these.
	static std::vector<OptionSyntax> withOptions(std::vector<OptionSyntax> own);

	explicit Palette(const Context &context);

	Color ink(Glass glass) const { return inverted_ ? kBlack : colorOn(glass); }
	Color paper(Glass glass) const { return inverted_ ? colorOn(glass) : kBlack; }

private:
	Color colorOn(Glass glass) const { return glass == Glass::Tft ? color_ : kWhite; }

	Color color_;
	bool inverted_;
};

} // namespace glcd::ctl
