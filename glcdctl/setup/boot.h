// SPDX-License-Identifier: MIT
// Our overlays in the files that the board boots from.
#pragma once

#include "setup/family.h"

namespace glcd {

// Puts one marked block in the boot files, in place of this panel's earlier one.
BootChange planOverlays(Plan &plan, const Instance &instance, const Options &options,
                        const Hardware &hardware);

void planOverlayRemoval(Plan &plan, const Instance &instance);

// Replaces the overlays that an earlier release copied, and puts back those that a kernel's update
// has deleted. The boot files stay as they are.
void planOverlayUpgrade(Plan &plan, const Instance &instance);

// Returns the overlays in dts-overlays/ that the panel's pins and backlight need. Throws an
// InputError if there are none for these pins.
std::vector<Overlay> overlaysFor(const Hardware &hardware, bool usesPru);

// Chooses the wiring of a touch panel, which avoids the pins that the boot files give to other
// hardware.
TouchWiring touchWiringOn(const Instance &instance, const Options &options,
                          const Hardware &hardware);

// Each family calls this. It copies `ours`, and removes our other overlays that `bootText` does not
// name.
void planOverlayFiles(Plan &plan, const std::string &folder, const std::vector<Overlay> &ours,
                      const std::string &bootText);

// Returns the GPIOs of a backlight that is dimmed.
std::vector<unsigned> pwmPins(const Hardware &hardware);

} // namespace glcd
