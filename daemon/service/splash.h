// SPDX-License-Identifier: MIT
// Decides when the splash makes way for the source.
#pragma once

#include "sources/source.h"

namespace glcd {

// Whether an application or a login has drawn this picture. A black screen does not count, nor
// does an empty terminal with its cursor, nor the boot's messages on a terminal that is mirrored.
// `noLoginFile` exists until the system allows logins; see systemd-user-sessions(8).
bool endsSplash(const Picture &picture, const SourceTraits &source,
                const std::string &noLoginFile = "/run/nologin");

} // namespace glcd
