// SPDX-License-Identifier: MIT
// Where one panel's files are, on this machine or in a system image.
#pragma once

#include <string>

#include "config/options.h"

namespace glcd {

class Instance
{
public:
	// The first panel has no name, and this machine no root.
	Instance(std::string name, std::string root);

	const std::string &name() const { return name_; }
	bool isImage() const { return !root_.empty(); }
	std::string path(std::string_view absolute) const { return root_ + std::string(absolute); }

	std::string unit() const;
	std::string configFile() const;
	std::string socket() const;
	std::string dropInFolder() const;

	// Returns null if we do not know the board.
	const Board *board() const;

	// Reads this text as the service would read it from its file.
	Options optionsOf(const std::string &config) const;

	// Names the kernel that runs or, in an image, that the board will boot. The name is empty
	// if that is unknown.
	std::string kernelRelease() const;

	std::string modulesFolder() const;

	// A module counts if it is built in, or is there to be loaded.
	bool hasKernelModule(std::string_view name) const;
	bool hasOurModule() const;

	// An image cannot say which board it is for.
	void assumeBoard(const Board *board) { assumedBoard_ = board; }

private:
	std::string name_;
	std::string root_;
	const Board *assumedBoard_ = nullptr;
};

// Returns the path of one of the files that are installed with the programs, or built beside them.
std::string dataFile(std::string_view name);

} // namespace glcd
