// SPDX-License-Identifier: MIT
// Undoes what web pages, PDF readers and Windows do to plain text.
#pragma once

#include <string>
#include <string_view>

namespace glcd {

// UTF-16 has a byte-order mark, or else zeros between its first letters.
bool isUtf16(std::string_view bytes);

// The bytes may be UTF-8, UTF-16 or Latin-1. Whatever looks like ASCII becomes ASCII, and what is
// invisible is dropped.
std::string asPlainText(std::string_view bytes);

} // namespace glcd
