// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

#include "text/text_line.h"

namespace glcd {

// Returns the style after ESC [ PARAMETERS m. Whatever is not a colour or reverse video is ignored.
TextStyle afterColorCode(TextStyle style, std::string_view parameters);

} // namespace glcd
