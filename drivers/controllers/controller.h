// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "bus/bus.h"
#include "controllers/frame.h"

namespace glcd {

// How long a write-only bus leaves the chip alone after a write.
struct Waits {
	Duration data;
	Duration command;
};

// What differs between modules with the same controller.
struct PanelConfig {
	Size size;
	unsigned ram = 0;
	unsigned busWidth = 8;
	unsigned cellWidth = 8;
	bool bgr = true;
	bool inversion = false;
	Waits waits{};
};

// Turns frames into bus writes, which it appends to a batch.
class Controller
{
public:
	virtual ~Controller() = default;

	virtual Costs costs() const = 0;

	// Sets the chip up and leaves the display off, since its RAM holds garbage.
	virtual void start(Batch &batch, bool wasReset) = 0;
	virtual void update(Batch &batch, const Frame &frame, std::span<const Patch> patches) = 0;

	// RAM keeps its content while the display is off.
	virtual void setPower(Batch &batch, bool on) = 0;

	// For a chip with no busy flag to prove that it is there: throws if the
	// bus can read and the chip is not running.
	virtual void verify(Bus & /*bus*/) {}
};

struct ControllerType {
	std::string_view name;
	BusProtocol protocol;
	Waits waits;

	Size maxSize;
	unsigned maxRam;
	unsigned columnsPerChip; // a wider glass has several chips side by side
	unsigned maxBusWidth = 8;
	unsigned minCellWidth = 8;

	FrameLayout (*layout)(const PanelConfig &config);
	std::unique_ptr<Controller> (*create)(const PanelConfig &config);
};

template<typename Chip>
std::unique_ptr<Controller> createController(const PanelConfig &config)
{
	return std::make_unique<Chip>(config);
}

extern const ControllerType kIli9341;
extern const ControllerType kKs0108;
extern const ControllerType kLc7981;
extern const ControllerType kT6963c;

} // namespace glcd
