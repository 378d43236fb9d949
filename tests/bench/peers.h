// SPDX-License-Identifier: MIT
// What other drivers' ways of choosing writes would cost. These are our own implementations of
// their policies, on an 8-bit bus, and none of their code.
#pragma once

#include <functional>

#include "hardware/hardware.h"

namespace glcd::test {

struct Peer {
	std::string name;
	std::function<uint64_t(const Frame &old, const Frame &fresh)> writes;
};

std::vector<Peer> peersFor(const Hardware &hardware);

} // namespace glcd::test
