// SPDX-License-Identifier: MIT
// A copy of the panel's RAM, which says what must be sent to make it hold a frame.
#pragma once

#include "damage/planner.h"

namespace glcd {

class Shadow
{
public:
	Shadow(const FrameLayout &layout, const Costs &costs);

	// Assumes that the patches get sent. They are valid until the next call.
	// The first call covers everything, as the RAM's content is unknown.
	std::span<const Patch> update(const Frame &frame);

	void forget() { known_ = false; }
	const Frame &frame() const { return ram_; }

private:
	template<unsigned CellBytes>
	void findChanges(const Frame &frame);

	FrameLayout layout_;
	std::unique_ptr<Planner> planner_;
	Frame ram_;
	bool known_ = false;
	std::vector<Patch> changes_;
	std::vector<Patch> patches_;
};

} // namespace glcd
