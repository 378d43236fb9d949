// SPDX-License-Identifier: MIT
// --trace: the simulated pins as a Value Change Dump.
#pragma once

#include <string>

#include "base/file.h"
#include "base/units.h"
#include "bus/wire.h"

namespace glcd::sim {

class Trace
{
public:
	Trace(std::string path, Wires wires, Wires levels);

	void record(Duration now, Wires levels);

	// Toggles the wire "frame", and hands everything so far to the reader.
	void markFrame(Duration now);
	void flush();

private:
	void stamp(Duration now);
	void appendChanges(Wires levels, Wires changed);

	std::string path_;
	UniqueFd file_;
	std::string pending_;
	Wires wires_;
	Wires levels_;
	Duration stamped_{};
};

} // namespace glcd::sim
