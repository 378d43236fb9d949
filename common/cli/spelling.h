// SPDX-License-Identifier: MIT
// Other ways to write an option's name, and help for a name that is wrong.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace glcd {

// Returns "pin-reset" for "PIN_RST". Any other name only loses its capitals and underscores.
std::string canonicalOptionName(std::string_view name);

// Returns the candidate that the word is probably a slip for, if there is one.
std::optional<std::string> probablyMeant(std::string_view word,
                                         const std::vector<std::string> &candidates);

// Suggests what to write for an unknown option, if we can tell. It never names the option of
// another wire, however alike the two are. The prefix is "--" for flags, and empty for keys.
std::optional<std::string> adviceOnOption(std::string_view name,
                                          const std::vector<std::string> &known,
                                          std::string_view prefix);

} // namespace glcd
