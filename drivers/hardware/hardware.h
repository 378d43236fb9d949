// SPDX-License-Identifier: MIT
// A module on a board: what the user asked for, and what that comes to.
#pragma once

#include "backlight/backlight.h"
#include "hardware/modules.h"
#include "hardware/pin_map.h"

namespace glcd {

// These options keep their form, and resolveHardware() only fills in their defaults.
struct HardwareOptions {
	const Module *module = nullptr;
	std::string moduleName;       // as the user wrote it
	const Board *board = nullptr; // null to detect it
	std::string initFile;
	PanelConfig panel;
	BusConfig bus;
	Switch positiveGlass;
	bool levelShifter = false;

	// This chooses other defaults for the panel's waits and strobe, and for the three below.
	bool cautious = false;
	Switch scrolls;
	Switch cachesTiles;
	Duration healPeriod = kUnsetTime; // zero for never

	const ControllerType &controller() const { return *module->controller; }
	FrameLayout layout() const { return controller().layout(panel); }
};

// A request still has its pins by the names that the user gave.
struct HardwareRequest : HardwareOptions {
	PinNames pins;
	bool swapSelects = false;
	std::vector<std::string> backlight;
	bool backlightActiveLow = false;
};

struct Hardware : HardwareOptions {
	PinMap pins;
	BacklightConfig backlight;

	std::unique_ptr<Controller> createController() const
	{
		return controller().create(panel, bus);
	}
};

// Applies the defaults and checks the whole, without touching any hardware. It reads the
// file of --init, if there is one.
Hardware resolveHardware(const HardwareRequest &request);

// Each doubt is a sentence for the log, on what is allowed but may keep the panel from working.
std::vector<std::string> doubtsAbout(const Hardware &hardware);

} // namespace glcd
