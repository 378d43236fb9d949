// SPDX-License-Identifier: MIT
#include "output/open_bus.h"

#include "base/log.h"
#include "gpio/gpiod_bus.h"
#include "hardware/running_tree.h"
#include "mmio/mmap_bus.h"
#include "pipeline/null_bus.h"
#include "pru/pru_bus.h"
#include "pru/remoteproc.h"

namespace glcd {

namespace {

std::unique_ptr<Bus> openRealBus(BusKind kind, const Hardware &hardware)
{
	const Soc &soc = *hardware.board->soc;
	if (kind == BusKind::Mmap)
		return openMmapBus(soc, hardware.bus, hardware.pins, findChips());
	if (kind != BusKind::Pru)
		return openGpiodBus(hardware.bus, hardware.pins, findChips());

	return openPruBus(hardware.bus, hardware.pins, findChips(), openPruCore);
}

void warnOfDoubts(BusKind kind, const Hardware &hardware)
{
	const Wire readEnable = hardware.bus.protocol.readEnable();
	if (hardware.pins.contains(readEnable) && !hardware.bus.readable)
		logWarning(fmt::format(
			"without --level-shifter, {} is only held at rest; a wire is safer, "
			"because at boot the pin can make the module drive 5 V",
			pinOption(readEnable)));

	if (kind == BusKind::Pru && hardware.bus.readable)
		logInfo("the PRU cannot read, so it waits in place of polling");
	if (kind == BusKind::Pru && !pinsAreWithPru(hardware))
		logWarning("our PRU overlay is not loaded; the panel stays empty unless you have "
		           "given the pins to the PRU in another way");
	if (kind != BusKind::Pru && drivesPins(kind) && pinsAreWithPru(hardware))
		logWarning("the overlay has given the pins to the PRU, so the panel stays empty; "
		           "run 'sudo glcdctl setup' and reboot");
}

} // namespace

sim::PanelSpec simulatedPanel(const Hardware &hardware)
{
	return {hardware.panel, hardware.controller().name, hardware.bus};
}

OpenedBus openFastestBus(const Board &board, bool pinsWithPru,
                         const std::function<std::unique_ptr<Bus>(BusKind)> &open)
{
	// No other bus would reach these pins.
	if (pinsWithPru)
		return {open(BusKind::Pru), BusKind::Pru, "the fastest on this board"};

	std::string reason;
	try {
		return {open(BusKind::Mmap), BusKind::Mmap,
		        board.hasPru ? "as the PRU overlay is not loaded"
		                     : "the fastest on this board"};
	} catch (const std::runtime_error &error) {
		reason = fmt::format("as mmap failed: {}", error.what());
	}

	// What is wrong with the pins themselves comes out again here.
	return {open(BusKind::Gpiod), BusKind::Gpiod, reason};
}

OpenedBus openBus(BusKind kind, const Hardware &hardware, const sim::Outputs &outputs,
                  sim::Preview *preview)
{
	if (kind == BusKind::None)
		return {std::make_unique<NullBus>(), kind};

	const auto open = [&](BusKind chosen) {
		return chosen == BusKind::Sim
		               ? sim::openSimBus(hardware.bus, simulatedPanel(hardware), outputs,
		                                 preview)
		               : openRealBus(chosen, hardware);
	};

	OpenedBus opened = kind == BusKind::Auto
	                           ? openFastestBus(*hardware.board, pinsAreWithPru(hardware), open)
	                           : OpenedBus{open(kind), kind};
	if (kind == BusKind::Auto)
		logInfo(fmt::format("using the {} bus, {}", busName(opened.kind), opened.reason));
	warnOfDoubts(opened.kind, hardware);
	return opened;
}

} // namespace glcd
