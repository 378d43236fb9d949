// SPDX-License-Identifier: MIT
// Somebody else's compiled overlay, read to find the pins that it takes.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace glcd {

// Returns the 32-bit numbers in a property's value.
std::vector<uint32_t> cellsOf(std::string_view bytes);

class OverlayFile
{
public:
	using Properties = std::map<std::string, std::string>;

	// It has no nodes if the file is missing or broken, since the boot loader skips it then.
	explicit OverlayFile(const std::string &path);

	// Returns the values of this property in all the nodes that take effect.
	std::vector<std::string> valuesOf(const std::string &property) const;

	// Returns the labels of the board's devices that it turns on, such as "i2s".
	std::set<std::string> enabledDevices() const;

	// Returns the lines that it takes from the board's GPIO controller with this label: as
	// GPIOs, as interrupts, or to hold them at a level.
	std::set<unsigned> linesOf(const std::string &controller) const;

	// Nodes are kept by their paths. A Pi's parameters change these two members.
	std::map<std::string, Properties> nodes;
	std::set<std::string> dormantFragments;

private:
	// This is a place in the overlay that refers to a label of the board's tree.
	struct Reference {
		std::string label;
		std::string node;
		std::string property;
		size_t cell;
	};

	std::vector<Reference> references() const;
	bool takesEffect(const std::string &node) const;
	std::string valueOf(const std::string &node, const std::string &property) const;

	// Returns the paths of the nodes that the fragment adds or changes.
	std::vector<std::string> nodesOf(const std::string &fragment) const;
};

} // namespace glcd
