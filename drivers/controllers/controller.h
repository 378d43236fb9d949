// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "bus/bus.h"
#include "controllers/update.h"
#include "panel/panel_config.h"

namespace glcd {

// The occasion on which healing sends the set-up again.
struct Refresh {
	View view;
	bool on;
	bool beginsSweep; // the first lines of the RAM are about to be repainted
	bool isChecked;   // check() has just passed
};

// Turns updates into bus writes, which it appends to a batch. It remembers the chip's
// registers, and leaves out what they hold already.
class Controller
{
public:
	virtual ~Controller() = default;

	virtual Costs costs() const = 0;
	virtual Pointers pointers() const { return kUnknownPointers; }

	// Sets the chip up from any state, and leaves the display off, since its RAM holds garbage.
	virtual void start(Batch &batch, bool wasReset) = 0;

	// Sends the set-up again. What might show on a picture that is right goes only once in a
	// sweep. An update must follow, which makes sure of its view even if that has not changed.
	virtual void refresh(Batch &batch, const Refresh &refresh) = 0;
	void refresh(Batch &batch, const View &view, bool on)
	{
		refresh(batch, {view, on, true, false});
	}

	virtual void update(Batch &batch, const Update &update) = 0;

	// Off is the deepest sleep in which the RAM keeps its content and can be written.
	virtual void setPower(Batch &batch, bool on) = 0;

	// Throws a PanelFault unless the chip is as we left it. The bus must be able to read.
	virtual void check(Bus &bus, bool on) = 0;

	// If the module has less RAM than it was said to, this returns how much, and costs()
	// follows. It needs a bus that can read, and belongs between start() and the first update.
	virtual std::optional<unsigned> findSmallerRam(Bus & /*bus*/) { return std::nullopt; }
};

// The mono chips' datasheets allow far less, but not with jumper wires and a level shifter.
// Beside their busy waits, this costs 2% of the time.
constexpr Duration kMonoStrobe = 300ns;

// The inputs that one make of a controller does not promise to take for high at 3.3 V.
struct FiveVoltInputs {
	Wires wires = 0;
	std::string_view make;
	std::string_view leastHigh; // on a supply of 5 V
};

struct ControllerType {
	std::string_view name;
	BusProtocol protocol;
	Duration strobe{};          // the default for --strobe-ns
	Duration wideStrobe{};      // the default on a bus of 16 bits
	Waits (*waits)(Size glass); // the defaults; the glass decides the chip's oscillator

	Size maxSize;
	unsigned maxRam;
	unsigned columnsPerChip; // a wider glass has several chips side by side
	unsigned maxBusWidth = 8;
	unsigned minCellWidth = 8;
	bool isWhiteWhenOff = false;
	bool canScroll = true;
	bool needsInitFile = false; // it knows neither the set-up nor the size of the glass
	FiveVoltInputs fiveVoltInputs{};

	FrameLayout (*layout)(const PanelConfig &config);
	std::unique_ptr<Controller> (*create)(const PanelConfig &config, const BusConfig &bus);

	// Returns a warning if a setting is allowed but may keep the panel from working.
	std::string (*doubt)(const PanelConfig &config) = nullptr;
};

template<typename Chip>
std::unique_ptr<Controller> createController(const PanelConfig &config, const BusConfig &bus)
{
	return std::make_unique<Chip>(config, bus);
}

extern const ControllerType kIli9341;
extern const ControllerType kKs0108;
extern const ControllerType kLc7981;
extern const ControllerType kMipiDbi;
extern const ControllerType kT6963c;

} // namespace glcd
