// SPDX-License-Identifier: MIT
// Planners join runs of changed cells where sending the unchanged cells
// between them is cheaper than addressing again.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "controllers/frame.h"

namespace glcd {

class Planner
{
public:
	virtual ~Planner() = default;

	// `changes` are in order, one row high, and cross no multiple of segment().
	virtual void plan(std::span<const Patch> changes, std::vector<Patch> &patches) = 0;
	virtual unsigned segment() const = 0;
};

// For RAM with a running address. No other choice of runs is cheaper.
std::unique_ptr<Planner> makeRunPlanner(const Costs &costs);

// For RAM behind a window. Greedy, but never dearer than the whole frame.
std::unique_ptr<Planner> makeRectanglePlanner(const Costs &costs, Size cells);

} // namespace glcd
