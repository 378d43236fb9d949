// SPDX-License-Identifier: MIT
// All that setup and doctor must know about one family of boards. Each family has a folder here.
#pragma once

#include <set>

#include "setup/instance.h"
#include "setup/plan.h"

namespace glcd {

struct Overlay {
	std::string name;                           // without ".dtbo"
	std::map<std::string, unsigned> parameters; // where the boot loader takes any
};

// A claim holds header pins that the boot files give to other hardware.
struct PinClaim {
	std::set<unsigned> gpios;
	std::string user;   // "1-Wire"
	std::string wayOut; // "remove dtoverlay=w1-gpio from config.txt"
};

// This says which chip reads the touch panel, and on which pins. It is empty if setup has nothing
// to add.
struct TouchWiring {
	struct Lead {
		std::string label;
		std::string goesTo;
	};

	std::optional<Overlay> overlay;
	std::string title;
	std::vector<Lead> leads;

	// setup stores these, so that wires which are in place never have to move.
	std::vector<Setting> settings;
};

struct BootChange {
	bool needsReboot = false;
	std::string ifRebootFails; // what to try if the overlays do not load
	bool usesPru = false;
	std::string noOverlay;          // why there is none, if there is none
	std::string fallBack;           // why the PRU is not used, if it could serve
	std::vector<std::string> notes; // side effects, for the user to read
};

class BoardFamily
{
public:
	virtual ~BoardFamily() = default;

	virtual bool includes(const Board &board) const = 0;

	// Lists every file that may hold a block of ours, the boot loader's own first. The list is
	// empty if the system does not boot in this way.
	virtual std::vector<std::string> bootFiles(const Instance &instance) const = 0;
	virtual std::string overlayFolder(const Instance &instance) const = 0;

	// Throws an InputError if no overlay suits these pins.
	virtual std::vector<Overlay> overlays(const Hardware &hardware, bool usesPru) const = 0;

	// Copies the overlays, and names them in a block that replaces this panel's earlier one.
	// It is called only if there are boot files.
	virtual BootChange planBoot(Plan &plan, const Instance &instance, BusKind bus,
	                            const Hardware &hardware, const TouchWiring &touch) const = 0;

	// Returns the claims of the boot files, apart from this panel's own block.
	virtual std::vector<PinClaim> claims(const Instance &instance,
	                                     const Board &board) const = 0;

	// Returns the wires that must leave their default pins as soon as any other does.
	virtual Wires wiresTiedToOverlay() const { return 0; }

	// Chooses what the options leave open. Throws an InputError if the pins are not free.
	virtual TouchWiring wireTouch(const Instance &instance, const TouchOptions &options,
	                              const Hardware &hardware) const = 0;

	// Says which of an image's kernels the board will boot. They come newest first.
	virtual std::string kernelToBoot(const Instance &instance,
	                                 const std::vector<std::string> &releases) const = 0;

	// Says how to get the headers of a kernel that the family's makers have built. For any
	// other, the text is empty.
	virtual std::string adviceOnHeaders(const Instance &instance,
	                                    const std::string &release) const = 0;

	// Says whether the system has the SoC's device for mapping its registers without root.
	virtual bool hasRegisterDevice(const Instance & /*instance*/) const { return false; }
};

std::span<const BoardFamily *const> families();

const BoardFamily &familyOf(const Board &board);

// Returns the family of the instance's board. If we do not know the board, its boot files decide.
const BoardFamily &familyOf(const Instance &instance);

} // namespace glcd
