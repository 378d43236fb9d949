// SPDX-License-Identifier: MIT
// Our overlays in the files that the board boots from.
#pragma once

#include "setup/instance.h"
#include "setup/plan.h"

namespace glcd {

struct BootChange {
	bool needsReboot = false;
	bool usesPru = false;
	std::string remark; // why there is no overlay, if there is none
};

// Puts one marked block in config.txt or uEnv.txt, in place of this panel's earlier one.
BootChange planOverlays(Plan &plan, const Instance &instance, const Options &options,
                        const Hardware &hardware);

void planOverlayRemoval(Plan &plan, const Instance &instance);

} // namespace glcd
