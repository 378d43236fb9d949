// SPDX-License-Identifier: MIT
#include "display/open_bus.h"

#include "base/log.h"
#include "gpio/gpiod_bus.h"

namespace glcd {

sim::PanelSpec simulatedPanel(const Hardware &hardware)
{
	return {
		.controller = hardware.controller().name,
		.size = hardware.panel.size,
		.ram = hardware.panel.ram,
		.busWidth = hardware.panel.busWidth,
		.cellWidth = hardware.panel.cellWidth,
		.selects = hardware.bus.selects,
		.selectActiveHigh = hardware.bus.selectActiveHigh,
		.bgrGlass = hardware.panel.bgr,
		.invertingGlass = hardware.panel.inversion,
	};
}

std::unique_ptr<Bus> openBus(BusKind kind, const Hardware &hardware, const sim::Outputs &outputs)
{
	auto bus = kind == BusKind::Sim
	                   ? sim::openSimBus(hardware.bus, simulatedPanel(hardware), outputs)
	                   : openGpiodBus(hardware.bus, hardware.pins, findChips());

	const Wire readEnable = hardware.bus.protocol.readEnable();
	if (hardware.pins.contains(readEnable) && !hardware.bus.readable)
		logWarning(fmt::format(
			"without --level-shifter, {} is only held at rest; a wire is safer, "
			"because at boot the pin can make the module drive 5 V",
			pinOption(readEnable)));
	return bus;
}

} // namespace glcd
