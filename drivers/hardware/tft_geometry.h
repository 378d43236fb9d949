// SPDX-License-Identifier: MIT
// Where a TFT's glass lies in its chip's RAM, which --size, --offset and the file of --init decide
// together.
#pragma once

#include "hardware/hardware.h"

namespace glcd {

// Throws an InputError if --offset does not suit the chip.
void checkOffset(const Hardware &hardware);

// Each doubt says where the file of --init contradicts --size or --offset, and gives a remedy.
std::vector<std::string> doubtsAboutInitFile(const Hardware &hardware);

// Makers put a small glass in the middle of the RAM or against an edge. The likeliest come first,
// and the one in force is left out.
std::vector<Offset> otherLikelyOffsets(const Hardware &hardware);

} // namespace glcd
