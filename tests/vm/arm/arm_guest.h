// SPDX-License-Identifier: MIT
// An emulated Pi or BeagleBone, which runs shell commands and logs what its pins do.
#pragma once

#include <map>

#include "base/file.h"
#include "support/device_tree.h"
#include "support/process.h"
#include "vm/arm/register_log.h"

namespace glcd::test {

struct ArmMachine {
	std::string board;    // as the script "qemu" names it
	std::string kernel;   // its architecture
	std::string programs; // the NAME of their folder, build/root-NAME
};

class ArmGuest
{
public:
	using Files = std::map<std::string, std::string>;

	// Boots with the real board's tree, and with these files in the commands' working folder.
	ArmGuest(const ArmMachine &machine, const DeviceTree &tree, const Files &files);

	// The commands are single lines, which share a shell. All that one prints is in `errors`.
	Outcome run(const std::string &command);

	// Throws unless the command succeeds.
	std::string outputOf(const std::string &command);

	// Returns the writes since the last call, or else since the boot ended.
	std::vector<RegisterWrite> takeWrites();

	testing::AssertionResult kernelIsContent();

private:
	Outcome awaitAnswer(const std::string &command);
	void readTrace();

	TempDir folder_;
	UniqueFd commands_;
	UniqueFd trace_;
	std::optional<Process> qemu_;
	size_t answered_ = 0; // how much of the console has been read
	std::string unparsed_;
	std::vector<RegisterWrite> writes_;
};

} // namespace glcd::test
