// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "base/image.h"
#include "render/picture.h"

namespace glcd {

// PNG, JPEG or netpbm, told apart by their content. "-" is standard input.
Picture readPicture(const std::string &path, Color background);

} // namespace glcd
