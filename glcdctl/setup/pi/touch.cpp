// SPDX-License-Identifier: MIT
// Which chip reads a touch panel on a Raspberry Pi, and on which pins.

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "setup/clashes.h"
#include "setup/pi/family.h"

namespace glcd {

namespace {

// The last three pins are wanted for a backlight and the serial port.
constexpr std::array kInterruptGpios{12U, 13U, 19U, 16U, 18U, 15U, 14U};

struct SerialBus {
	std::string_view name; // as its claim has it
	std::vector<unsigned> gpios;
};

SerialBus serialBusOf(TouchController controller)
{
	if (controller == TouchController::Ads7846)
		return {"SPI0", {7, 8, 9, 10, 11}};
	return {"I2C", {2, 3}};
}

std::string piPinName(const Board &board, unsigned gpio)
{
	return parsePin(board, std::to_string(gpio)).name;
}

class PinUsers
{
public:
	PinUsers(const Hardware &hardware, const std::vector<PinClaim> &claims)
		: board_(*hardware.board), claims_(claims)
	{
		PinClaim &panel = claims_.emplace_back(PinClaim{.user = "the display"});
		for (const auto &[wire, pin] : allPinsOf(hardware))
			if (const auto gpio = gpioNumber(board_, pin))
				panel.gpios.insert(*gpio);
	}

	// The text is empty if the pins are free. A bus that is merely switched on does not stand
	// in its own way.
	std::string obstacle(unsigned gpio, std::string_view bus = "") const
	{
		for (const PinClaim &claim : claims_)
			if (claim.gpios.contains(gpio) && claim.user != bus)
				return fmt::format("{} has {}", claim.user,
				                   piPinName(board_, gpio));
		return "";
	}

	std::string obstacle(const SerialBus &bus) const
	{
		for (const unsigned gpio : bus.gpios)
			if (std::string text = obstacle(gpio, bus.name); !text.empty())
				return text;
		return "";
	}

private:
	const Board &board_;
	std::vector<PinClaim> claims_;
};

unsigned chooseInterrupt(const TouchOptions &options, const Board &board, const SerialBus &bus,
                         const PinUsers &users)
{
	if (options.interruptPin.empty()) {
		for (const unsigned gpio : kInterruptGpios)
			if (users.obstacle(gpio).empty())
				return gpio;
		throw InputError(
			"none of the usual pins is free for PENIRQ; name one with --touch-irq");
	}

	const auto gpio = gpioNumber(board, parsePin(board, options.interruptPin));
	const std::string obstacle = !gpio ? "it is not on the header"
	                             : std::ranges::count(bus.gpios, *gpio)
	                                     ? fmt::format("it belongs to {}", bus.name)
	                                     : users.obstacle(*gpio);
	if (!obstacle.empty())
		throw InputError(
			"--touch-irq cannot be {}, as {}; give --touch-irq auto, and move the "
			"wire to where setup says",
			quote(options.interruptPin), obstacle);
	return *gpio;
}

TouchWiring wiringOf(TouchController controller, unsigned interrupt, const Board &board)
{
	constexpr unsigned pullUp = 2;
	const auto pin = [&board](unsigned gpio) { return piPinName(board, gpio); };
	TouchWiring wiring;
	if (controller == TouchController::Ads7846)
		wiring = {Overlay{"ads7846",
		                  {{"cs", 0}, {"penirq", interrupt}, {"penirq_pull", pullUp}}},
		          "The touch panel, on an ADS7846, TSC2046 or XPT2046",
		          {{"DCLK", pin(11)}, {"CS", pin(8)}, {"DIN", pin(10)}, {"DOUT", pin(9)}},
		          {{"touch-controller", "ads7846"}}};
	else
		wiring = {Overlay{"glcd-pi-tsc2007", {{"penirq", interrupt}}},
		          "The touch panel, on a TSC2007",
		          {{"SDA", pin(2)}, {"SCL", pin(3)}, {"A0, A1", "tie to ground"}},
		          {{"touch-controller", "tsc2007"}}};

	std::vector<TouchWiring::Lead> &leads = wiring.leads;
	leads.insert(leads.begin(),
	             {{"VCC", fmt::format("3.3 V ({}), never 5 V", board.header->volts3_3)},
	              {"GND", fmt::format("ground ({})", board.header->ground)}});
	leads.insert(leads.end(), {{"PENIRQ", pin(interrupt)},
	                           {"X+, X-", "the two leads of one plate"},
	                           {"Y+, Y-", "the two leads of the other"}});
	wiring.settings.push_back({"touch-irq", std::to_string(interrupt)});
	return wiring;
}

} // namespace

TouchWiring PiFamily::wireTouch(const Instance &instance, const TouchOptions &options,
                                const Hardware &hardware) const
{
	using enum TouchController;
	if (options.controller == Adc)
		throw InputError(
			"a Raspberry Pi has no ADC; give --touch-controller ads7846 or tsc2007");

	// A chip that the user has given an overlay needs none from us.
	const std::vector<PinClaim> others = claims(instance, *hardware.board);
	if (options.controller == Auto &&
	    std::ranges::count(others, kSpiTouchUser, &PinClaim::user))
		return {};

	const PinUsers users(hardware, others);
	TouchController controller = options.controller;
	if (controller == Auto)
		controller = users.obstacle(serialBusOf(Ads7846)).empty() ? Ads7846 : Tsc2007;

	const SerialBus bus = serialBusOf(controller);
	if (const std::string obstacle = users.obstacle(bus); !obstacle.empty())
		throw InputError("the touch controller needs {}, but {}; free that, or give "
		                 "--touch-controller {}",
		                 bus.name, obstacle,
		                 controller == Ads7846 ? "tsc2007, which is on I2C"
		                                       : "none and add an overlay yourself");
	return wiringOf(controller, chooseInterrupt(options, *hardware.board, bus, users),
	                *hardware.board);
}

} // namespace glcd
