// SPDX-License-Identifier: MIT
#include "hardware/hardware.h"

#include <algorithm>

#include "base/error.h"
#include "controllers/dcs.h"
#include "hardware/backlight_map.h"
#include "hardware/init_file.h"
#include "hardware/tft_geometry.h"

namespace glcd {

namespace {

// The file decides what the options leave open.
void applyInitFile(Hardware &hardware)
{
	if (!hardware.controller().needsInitFile)
		throw InputError("glcdd knows the {}'s set-up; give --init none, or --module {} "
		                 "for a TFT that is set up by a file",
		                 hardware.controller().name, genericTft().name);

	PanelConfig &panel = hardware.panel;
	panel.init = parseInitFile(readInitFile(hardware.initFile), hardware.initFile);
	const InitOutcome outcome = outcomeOf(panel.init);
	panel.memoryAccess = outcome.memoryAccess;
	panel.bgr.setDefault(outcome.memoryAccess & dcs::kBgr);
	panel.inversion.setDefault(outcome.inversion);
}

// These are the times whose defaults --cautious changes.
struct Driving {
	Waits waits;
	Duration strobe;
	Duration healPeriod;
};

Driving usualDriving(const Hardware &hardware)
{
	const ControllerType &type = hardware.controller();
	return {.waits = type.waits(hardware.panel.size),
	        .strobe = hardware.bus.width == 16 ? type.wideStrobe : type.strobe,
	        .healPeriod = 30s};
}

// The wait covers the KS0108's slowest clock, and is lcdproc's 150 us on a T6963C. Healing may
// flicker on a TFT. On mono glass it does not, but with these waits a sweep takes longer.
Driving cautiousDriving(const Hardware &hardware)
{
	const Waits usual = usualDriving(hardware).waits;
	const Duration wait = std::max(4 * usual.data, usual.command);
	return {.waits = {wait, wait},
	        .strobe = 1us,
	        .healPeriod = hardware.layout().isMono() ? 120s : 0s};
}

void applyDefaults(Hardware &hardware)
{
	const auto setDefault = [](Duration &time, Duration usual) {
		time = time == kUnsetTime ? usual : time;
	};
	PanelConfig &panel = hardware.panel;

	if (panel.size == Size{})
		panel.size = hardware.module->size;
	panel.bgr.setDefault(true);
	hardware.positiveGlass.setDefault(hasPositiveGlass(*hardware.module, hardware.moduleName));

	const Driving driving =
		hardware.cautious ? cautiousDriving(hardware) : usualDriving(hardware);
	setDefault(panel.waits.data, driving.waits.data);
	setDefault(panel.waits.command, driving.waits.command);
	setDefault(panel.strobe, driving.strobe);
	setDefault(hardware.healPeriod, driving.healPeriod);
	panel.reusesPointer = !hardware.cautious;
	hardware.cachesTiles.setDefault(!hardware.cautious);
	hardware.scrolls.setDefault(!hardware.cautious);
	if (!hardware.controller().canScroll)
		hardware.scrolls = false;
}

void checkSize(const ControllerType &type, Size size)
{
	const auto fits = [&type](Size glass) {
		return glass.width <= type.maxSize.width && glass.height <= type.maxSize.height;
	};
	if (!fits(size) && fits({size.height, size.width}))
		throw InputError("--size is the glass before rotation; for {0}x{1}, give --size "
		                 "{1}x{0} --rotate 90",
		                 size.width, size.height);
	if (!fits(size))
		throw InputError("--size {}x{} is too large for the {}; give at most {}x{}",
		                 size.width, size.height, type.name, type.maxSize.width,
		                 type.maxSize.height);
}

void checkAbilities(const Hardware &hardware)
{
	const ControllerType &type = hardware.controller();
	checkSize(type, hardware.panel.size);
	checkOffset(hardware);
	if (hardware.bus.width > type.maxBusWidth)
		throw InputError("the {} has an 8-bit bus only; remove --bus-width", type.name);
	if (hardware.panel.cellWidth < type.minCellWidth)
		throw InputError("the {} has no font pin; remove --cell-width", type.name);
	if (hardware.panel.colorDepth != 16 && hardware.layout().isMono())
		throw InputError("the {} has no colours; remove --color-depth", type.name);
}

void resolveRam(Hardware &hardware)
{
	const ControllerType &type = hardware.controller();

	// Whatever its size, a module has the RAM for its own glass. A TFT's RAM packs 18-bit
	// pixels more tightly than a frame does.
	const unsigned needed = std::min(hardware.layout().bytes(), type.maxRam);
	unsigned &ram = hardware.panel.ram;
	if (ram == 0)
		ram = std::max(hardware.module->ram, needed);
	if (ram < needed || ram > type.maxRam)
		throw InputError("--ram {} does not suit this {}; give from {} to {} bytes", ram,
		                 type.name, needed, type.maxRam);
}

std::vector<Wire> selectWires(const ControllerType &type, Size size)
{
	if (type.columnsPerChip >= type.maxSize.width)
		return {wire::Cs};

	std::vector<Wire> selects{wire::Cs1, wire::Cs2, wire::Cs3};
	selects.resize(divideUp(size.width, type.columnsPerChip));
	return selects;
}

void resolveSelects(const HardwareRequest &request, Size size, BusConfig &bus)
{
	const ControllerType &type = request.controller();
	bus.selects = selectWires(type, size);
	if (request.swapSelects)
		std::ranges::reverse(bus.selectCodes.empty() ? bus.selects : bus.selectCodes);
	if (bus.selectCodes.empty())
		return;

	if (bus.selects.size() == 1)
		throw InputError(
			"this {} module has one chip, and so one select; give --select-codes none",
			type.name);
	if (bus.selects.size() != bus.selectCodes.size())
		throw InputError("--select-codes lists {} chips, but a glass {} dots wide has {}; "
		                 "correct that or --size",
		                 bus.selectCodes.size(), size.width, bus.selects.size());
	if (bus.selectActiveHigh)
		throw InputError(
			"--select-codes gives the levels of the selects; remove --select-active");
	bus.selects = {wire::Cs1, wire::Cs2};
}

WireNeeds wireNeeds(const BusConfig &bus, bool levelShifter)
{
	const Wires reading = bus.protocol.readEnable() | (levelShifter ? wire::Dir : 0);
	const Wires writing = bus.allWires() & ~reading;

	// A single chip may stay selected for ever.
	const Wires mayBeTied = wire::Reset | (bus.selects.size() == 1 ? bus.selects[0] : 0);
	return {
		.required = writing & ~mayBeTied,
		.usual = writing | (levelShifter ? reading : 0),
		.allowed = writing | reading | wire::Dir,
	};
}

void checkDataPinCount(const HardwareRequest &request)
{
	const size_t count = std::ranges::count_if(
		request.pins, [](const auto &entry) { return entry.first & wire::Data; });
	if ((count == 8 || count == 16) && count != request.bus.width)
		throw InputError(
			"--pin-data lists {} pins, but --bus-width is {}; list one for each "
			"bit, DB0 first",
			count, request.bus.width);
}

const Board &resolveBoard(const HardwareRequest &request)
{
	if (request.board)
		return *request.board;

	// Elsewhere pins are read as a Pi's, so that a Pi's configuration runs on the simulator.
	const Board *detected = detectBoard();
	return detected ? *detected : boards().front();
}

} // namespace

Hardware resolveHardware(const HardwareRequest &request)
{
	if (!request.module)
		throw InputError("no module is chosen; give --module (glcdctl modules lists them)");

	Hardware hardware{request};
	hardware.board = &resolveBoard(request);
	if (!hardware.initFile.empty())
		applyInitFile(hardware);
	applyDefaults(hardware);
	checkAbilities(hardware);
	resolveRam(hardware);

	BusConfig &bus = hardware.bus;
	bus.protocol = hardware.controller().protocol;
	bus.protocol.timing = bus.protocol.timing.widened(hardware.panel.strobe);
	resolveSelects(request, hardware.panel.size, bus);

	checkDataPinCount(request);
	hardware.pins =
		mapPins(*hardware.board, wireNeeds(bus, request.levelShifter), request.pins);
	for (const auto &[wire, pin] : hardware.pins)
		bus.connected |= wire;

	hardware.backlight = {mapBacklight(*hardware.board, request.backlight, hardware.pins),
	                      request.backlightActiveLow};

	// A 5 V module's outputs destroy a 3.3 V pin, and another maker's TFT board may be one.
	const bool safeToRead =
		request.levelShifter || hardware.module->voltage == LogicVoltage::V3_3;
	bus.readable = safeToRead && bus.connected & bus.protocol.readEnable();
	return hardware;
}

std::vector<std::string> doubtsAbout(const Hardware &hardware)
{
	std::vector<std::string> doubts;
	if (!hardware.panel.init.empty())
		doubts = doubtsAboutInitFile(hardware);
	if (!hardware.layout().isMono() && !hardware.pins.contains(wire::Reset))
		doubts.push_back(fmt::format(
			"the {} needs a pulse on /RESET after power-on; if the glass stays "
			"white, give it a pin with --pin-reset, or a resistor and a capacitor",
			hardware.controller().name));

	if (const auto doubtOf = hardware.controller().doubt)
		if (std::string doubt = doubtOf(hardware.panel); !doubt.empty())
			doubts.push_back(std::move(doubt));
	return doubts;
}

} // namespace glcd
