// SPDX-License-Identifier: MIT
#include "commands/connections.h"

#include <algorithm>

#include "base/text.h"
#include "hardware/contrast.h"

namespace glcd {

namespace {

const char *nameOfRail(Net net)
{
	return net == Net::Ground ? "ground" : net == Net::Volts5 ? "5 V" : "3.3 V";
}

Connection wireTo(Net net, const std::string &place)
{
	return {.net = net, .place = place, .text = place};
}

Connection withText(Connection connection, std::string text)
{
	connection.text = std::move(text);
	return connection;
}

Net logicSupplyOf(const Module &module)
{
	return module.voltage == LogicVoltage::V5 ? Net::Volts5 : Net::Volts3_3;
}

Connection tieOf(const Hardware &hardware, bool isHigh)
{
	const Net net = isHigh ? logicSupplyOf(*hardware.module) : Net::Ground;
	return withText(railOf(*hardware.board->header, net),
	                fmt::format("tie to {}", nameOfRail(net)));
}

Connection signalOf(const Hardware &hardware, Wire wire)
{
	if (const auto pin = hardware.pins.find(wire); pin != hardware.pins.end())
		return wireTo(Net::Signal, pin->second.name);
	return tieOf(hardware, hardware.bus.tiedLevels() & wire);
}

Connection anodeOf(const Hardware &hardware)
{
	const Connection rail = railOf(*hardware.board->header, Net::Volts5);
	return withText(rail, fmt::format("{} for the backlight, never a GPIO",
	                                  isListedModule(hardware) ? rail.place : "the supply"));
}

Connection cathodeOf(const Hardware &hardware, const ModulePin &pin)
{
	const Connection rail = railOf(*hardware.board->header, Net::Ground);
	std::string text = fmt::format("{} through {}", rail.place,
	                               isListedModule(hardware)
	                                       ? fmt::format("{:g} Ω, half a watt", pin.ohms)
	                                       : "a resistor that sets the datasheet's current");

	// With three outputs, each switches the cathode of its colour.
	if (const auto &channels = hardware.backlight.channels; !channels.empty()) {
		const size_t color = std::string_view("RGB").find(pin.label);
		const BacklightChannel &channel = channels[color < channels.size() ? color : 0];
		text += fmt::format(", and a transistor that {} switches",
		                    channel.pin ? channel.pin->name : printable(channel.device));
	}
	return withText(rail, text);
}

Connection connectionOf(const Hardware &hardware, const ModulePin &pin, size_t &groundsTaken)
{
	const Header &header = *hardware.board->header;
	switch (pin.role) {
	case PinRole::Bus:
		return signalOf(hardware, pin.wire);
	case PinRole::Ground:
		return signalGroundOf(header, groundsTaken++);
	case PinRole::Supply:
		return railOf(header, logicSupplyOf(*hardware.module));
	case PinRole::Contrast:
		return {.text = "the wiper of a 10k to 20k potentiometer between Vee and Vdd"};
	case PinRole::NegativeSupply:
		return {.text = "the potentiometer only: this is a negative output"};
	case PinRole::TieLow:
	case PinRole::TieHigh:
		return tieOf(hardware, pin.role == PinRole::TieHigh);
	case PinRole::CellWidth:
		return tieOf(hardware, hardware.panel.cellWidth == 6);
	case PinRole::BusWidth:
		return tieOf(hardware, hardware.bus.width == 16);
	case PinRole::BacklightAnode:
		return anodeOf(hardware);
	case PinRole::BacklightCathode:
		return cathodeOf(hardware, pin);
	case PinRole::Unused:
		break;
	}
	return {.text = "nothing"};
}

} // namespace

Connection railOf(const Header &header, Net net)
{
	const std::string_view pin = net == Net::Ground   ? header.ground
	                             : net == Net::Volts5 ? header.volts5
	                                                  : header.volts3_3;
	return wireTo(net, fmt::format("{} ({})", nameOfRail(net), pin));
}

Connection signalGroundOf(const Header &header, size_t index)
{
	return wireTo(Net::Ground,
	              fmt::format("ground ({})",
	                          header.signalGrounds.at(index % header.signalGrounds.size())));
}

std::vector<Connection> connectionsOf(const Hardware &hardware)
{
	const Module &module = *hardware.module;
	std::vector<Connection> connections;
	size_t groundsTaken = 0;
	const auto add = [&](const ModulePin &pin, const std::string &number) {
		Connection &added =
			connections.emplace_back(connectionOf(hardware, pin, groundsTaken));
		added.number = number;
		added.pin = pin;
	};

	const size_t groundPins =
		std::ranges::count(module.pinout, PinRole::Ground, &ModulePin::role);
	for (size_t i = 0; i < module.pinout.size(); i++) {
		const ModulePin &pin = module.pinout[i];
		do
			add(pin, std::to_string(i + 1));
		while (pin.role == PinRole::Ground && groundsTaken >= groundPins &&
		       groundsTaken < hardware.board->header->signalGrounds.size());
	}
	for (const ModulePin &pad : module.pads)
		add(pad, "pad");
	return connections;
}

std::string powerAdvice(const Hardware &hardware)
{
	const Header &header = *hardware.board->header;
	std::string advice = "Take all power from the board's own pins: a separate supply would "
			     "feed the board through its signal pins while it is off.";
	if (isListedModule(hardware))
		advice += fmt::format(" With its backlight, the module takes about {} mA.",
		                      hardware.module->milliamps);
	if (header.mostMilliamps)
		advice += fmt::format(" {} gives at most {} mA.", header.volts5,
		                      header.mostMilliamps);
	return advice;
}

std::string lengthAdvice(const Hardware &hardware)
{
	if (hardware.layout().isMono())
		return "Keep every wire within 20 cm, and lay the grounds along the signals.";
	return "Keep every wire within 10 cm, and lay the grounds along the signals. If the "
	       "picture has stray dots, put 22 Ω into /WR at the board's end.";
}

} // namespace glcd
