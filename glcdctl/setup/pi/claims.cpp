// SPDX-License-Identifier: MIT
// Which pins each line of config.txt takes. An overlay's own file says most of it. The table here
// gives the user a name for it, adds the pins that the board's tree holds for it, and stands in for
// a file that cannot be read. Its facts are from the README of Raspberry Pi's overlays.

#include <algorithm>
#include <fnmatch.h>

#include "base/file.h"
#include "base/text.h"
#include "setup/pi/family.h"
#include "setup/pi/overlay_parameters.h"

namespace glcd {

namespace {

using Gpios = std::set<unsigned>;

struct KnownOverlay {
	std::string_view names; // shell patterns
	std::string_view user;
	Gpios fixed;
	std::map<std::string, unsigned> defaults; // the parameters that are pins
};

Gpios gpioRange(unsigned first, unsigned last)
{
	Gpios gpios;
	for (unsigned gpio = first; gpio <= std::min(last, 27U); gpio++)
		gpios.insert(gpio);
	return gpios;
}

const Gpios kI2sPins = gpioRange(18, 21);
const Gpios kSpi0Pins = gpioRange(7, 11);
const Gpios kI2cPins = {2, 3};

// The first row that matches counts.
// clang-format off
const std::vector<KnownOverlay> kKnownOverlays{
	{"glcd-* i2s-gpio28-31 vc4-kms-v3d* vc4-fkms-v3d* disable-* dwc2", "", {}},
	{"max98357a", "an I2S amplifier", kI2sPins, {{"sdmode-pin", 4}}},
	{"googlevoicehat-soundcard", "an I2S sound card", {16, 18, 19, 20, 21}},
	{"hifiberry-* iqaudio-* allo-* justboom-* audioinjector-* dionaudio-* interludeaudio-* pifi-* "
	 "adau* akkordion-* audiosense-pi cirrus-wm5102 dacberry400 fe-pi-audio ghost-amp i-sabre-q2m "
	 "merus-amp pibell pisound* respeaker-* rpi-cirrus-* rpi-codeczero rpi-digiampplus rpi-proto "
	 "rra-digidac1-* seeed-*voicecard superaudioboard ugreen-dabboard *-dac* *-soundcard *i2s*",
	 "an I2S sound card", kI2sPins},
	{"w1-gpio-pullup*", "1-Wire", {}, {{"gpiopin", 4}, {"extpullup", 5}}},
	{"w1-gpio*", "1-Wire", {}, {{"gpiopin", 4}}},
	{"gpio-ir gpio-ir-tx pwm-ir-tx", "infrared", {}, {{"gpio_pin", 18}}},
	{"lirc-rpi", "infrared", {}, {{"gpio_in_pin", 18}, {"gpio_out_pin", 17}}},
	{"dht11", "a DHT sensor", {}, {{"gpiopin", 4}}},
	{"pps-gpio", "a PPS clock", {}, {{"gpiopin", 18}}},
	{"gpio-fan", "a fan", {}, {{"gpiopin", 12}}},
	{"pwm-gpio-fan", "a fan", {}, {{"fan_gpio", 18}}},
	{"gpio-poweroff", "the power switch", {}, {{"gpiopin", 26}}},
	{"gpio-shutdown", "the shutdown button", {}, {{"gpio_pin", 3}}},
	{"gpio-key", "a key", {}, {{"gpio", 3}}},
	{"gpio-led", "an LED", {}, {{"gpio", 19}}},
	{"gpio-hog", "a fixed level", {}, {{"gpio", 26}}},
	{"gpio-charger", "a charger", {}, {{"gpio", 4}}},
	{"rotary-encoder", "a rotary encoder", {}, {{"pin_a", 4}, {"pin_b", 17}}},
	{"goodix", "a touch panel", {2, 3}, {{"interrupt", 4}, {"reset", 17}}},
	{"pwm", "PWM", {}, {{"pin", 18}}},
	{"pwm-2chan", "PWM", {}, {{"pin", 18}, {"pin2", 19}}},
	{"pwm-gpio", "PWM", {}, {{"gpio", 4}}},
	{"i2c-gpio i2c-rtc-gpio", "I2C", {}, {{"i2c_gpio_sda", 23}, {"i2c_gpio_scl", 24}}},
	{"spi0-0cs", "SPI0", {9, 10, 11}},
	{"spi0-1cs", "SPI0", {9, 10, 11}, {{"cs0_pin", 8}}},
	{"spi0-2cs spi0-cs", "SPI0", {9, 10, 11}, {{"cs0_pin", 8}, {"cs1_pin", 7}}},
	{"spi1-1cs", "SPI1", {19, 20, 21}, {{"cs0_pin", 18}}},
	{"spi1-2cs", "SPI1", {19, 20, 21}, {{"cs0_pin", 18}, {"cs1_pin", 17}}},
	{"spi1-3cs", "SPI1", {19, 20, 21}, {{"cs0_pin", 18}, {"cs1_pin", 17}, {"cs2_pin", 16}}},
	{"spi3-?cs spi2-?cs-pi5", "SPI", {1, 2, 3}}, {"spi4-?cs spi3-?cs-pi5", "SPI", {5, 6, 7}},
	{"spi5-*", "SPI", {13, 14, 15}}, {"spi6-*", "SPI", {19, 20, 21}},
	{"mcp2515-can?", "CAN on SPI0", kSpi0Pins, {{"interrupt", 25}}},
	{"enc28j60 w5500", "Ethernet on SPI0", kSpi0Pins, {{"int_pin", 25}}},
	{"ads7846", kSpiTouchUser, kSpi0Pins},
	{"pitft* piscreen* rpi-display tinylcd35 waveshare35*", "a display on SPI0", {7, 8, 9, 10, 11, 24, 25}},
	{"dpi24 vc4-kms-dpi-*", "a DPI display", gpioRange(0, 27)},
	{"dpi18 vga666 vc4-kms-vga666", "a DPI display", gpioRange(2, 21)},
	{"sdio sdio-pi5", "SDIO", gpioRange(22, 27)},
	{"audremap*", "analogue audio", {12, 13}},
	{"i2c3", "I2C", {4, 5}}, {"i2c4", "I2C", {8, 9}}, {"i2c5", "I2C", {12, 13}}, {"i2c6", "I2C", {22, 23}},
	{"i2c2-pi5", "I2C", {4, 5}}, {"i2c3-pi5", "I2C", {6, 7}},
	{"uart0-pi5", "a UART", {14, 15}},
	{"uart3 uart2-pi5", "a UART", {4, 5}},
	{"uart4 uart3-pi5", "a UART", {8, 9}},
	{"uart5 uart4-pi5", "a UART", {12, 13}},
};
// clang-format on

const KnownOverlay &findKnown(const std::string &name)
{
	static const KnownOverlay other{"*", "an overlay"};
	for (const KnownOverlay &known : kKnownOverlays)
		for (const std::string &pattern : split(known.names, " "))
			if (fnmatch(pattern.c_str(), name.c_str(), 0) == 0)
				return known;
	return other;
}

bool namesPin(const std::string &parameter)
{
	const auto has = [&](const char *word) {
		return parameter.find(word) != std::string::npos;
	};
	return (has("gpio") || has("pin") || has("irq") || has("interrupt")) && !has("pull");
}

// Finds the pins that names alone tell, as in "gpiopin=5" and "pins_22_23". Where the overlay's
// file has a parameter, that knows better.
Gpios pinsByName(const KnownOverlay &known, const ConfigParameters &parameters,
                 const OverlayFile &file)
{
	const bool moved = std::ranges::any_of(
		parameters, [](const auto &entry) { return entry.first.starts_with("pins_"); });
	Gpios gpios = moved ? Gpios() : known.fixed;
	for (const auto &[name, gpio] : known.defaults)
		if (!parameters.contains(name) && !parameters.contains("no-sdmode") &&
		    !hasParameter(file, name))
			gpios.insert(gpio);

	for (const auto &[name, value] : parameters) {
		const bool listsPins = name.starts_with("pins_");
		if (!listsPins && (hasParameter(file, name) ||
		                   !(namesPin(name) || known.defaults.contains(name))))
			continue;
		for (const std::string &word : split(listsPins ? name : value, "_"))
			if (const auto gpio = parseUnsigned(word))
				gpios.insert(*gpio);
	}
	return gpios;
}

Gpios pinsInFile(const OverlayFile &file)
{
	using namespace std::string_view_literals;
	Gpios gpios = file.linesOf("gpio");
	gpios.merge(file.linesOf("rp1_gpio"));
	for (const std::string &pins : file.valuesOf("brcm,pins"))
		for (const uint32_t gpio : cellsOf(pins))
			gpios.insert(gpio);

	// Newer overlays have "pins", a list of names such as "gpio18".
	for (const std::string &pins : file.valuesOf("pins"))
		for (const std::string &name : split(pins, "\0"sv))
			if (name.starts_with("gpio"))
				gpios.insert(parseUnsigned(name.substr(4)).value_or(~0U));
	return gpios;
}

// The buses have their pins in the board's tree. The overlays for SPI0 itself set its selects.
Gpios pinsOfBuses(const std::set<std::string> &enabled, const std::string &overlay)
{
	Gpios gpios;
	for (const std::string &label : enabled) {
		if (label.starts_with("i2s"))
			gpios.insert(kI2sPins.begin(), kI2sPins.end());
		if (label == "spi0" && !overlay.starts_with("spi0-"))
			gpios.insert(kSpi0Pins.begin(), kSpi0Pins.end());
		if (label == "spi1")
			gpios.merge(gpioRange(19, 21));
	}
	return gpios;
}

void addClaimsOf(const ConfigTxt::Overlay &overlay, const Board &board, const std::string &folder,
                 std::vector<PinClaim> &claims)
{
	// The firmware takes the Pi 5's own version of an overlay, where there is one.
	std::string name = overlay.name;
	if (findPiModel(board)->hasRp1 && !name.ends_with("-pi5") &&
	    (name.starts_with("uart") || pathExists(fmt::format("{}/{}-pi5.dtbo", folder, name))))
		name += "-pi5";
	const KnownOverlay &known = findKnown(name);
	if (known.user.empty())
		return;

	OverlayFile file(fmt::format("{}/{}.dtbo", folder, name));
	for (const auto &[parameter, value] : overlay.parameters)
		setParameter(file, parameter, value);
	const std::set<std::string> enabled = file.enabledDevices();

	Gpios gpios = pinsInFile(file);
	gpios.merge(pinsOfBuses(enabled, name));
	gpios.merge(pinsByName(known, overlay.parameters, file));
	const std::string wayOut =
		fmt::format("remove dtoverlay={} from {}", overlay.name, overlay.file);
	claims.push_back({gpios, std::string(known.user), wayOut});

	// This is a claim of its own, since a touch controller may share the bus.
	if (enabled.contains("i2c1") || enabled.contains("i2c_arm"))
		claims.push_back({kI2cPins, "I2C", wayOut});
}

// Reads a line such as "gpio=12-15,18=op,dh". A line that leaves them inputs takes nothing from us.
PinClaim claimOfGpioLine(const ConfigTxt::Line &line)
{
	const std::vector<std::string> sides = split(line.value, "=");
	if (sides.size() != 2 || std::ranges::none_of(split(sides[1], ", "), [](const auto &mode) {
		    return mode == "op" || mode.starts_with('a');
	    }))
		return {};

	Gpios gpios;
	for (const std::string &range : split(sides[0], ", "))
		if (const std::vector<std::string> ends = split(range, "-"); !ends.empty())
			gpios.merge(gpioRange(parseUnsigned(ends.front()).value_or(~0U),
			                      parseUnsigned(ends.back()).value_or(0)));
	return {gpios, "a gpio= line",
	        fmt::format("remove gpio={} from {}", line.value, line.file)};
}

// A HAT brings its overlay in an EEPROM, so only the running tree shows it.
PinClaim claimOfHat(const Instance &instance)
{
	const std::string tree = instance.path("/proc/device-tree");
	const auto bytes = [](const std::string &path) {
		return readFile(path, 4096).value_or("");
	};
	const auto text = [&](const std::string &path) { return std::string(bytes(path).c_str()); };
	const auto nodeOf = [&](const char *label) {
		return tree + text(tree + "/__symbols__/" + label);
	};
	const auto isEnabled = [&](const char *label) {
		return text(nodeOf(label) + "/status") == "okay";
	};

	const std::string product = text(tree + "/hat/product");
	if (product.empty() ||
	    !(isEnabled("i2s_clk_producer") || isEnabled("i2s_clk_consumer") || isEnabled("i2s")))
		return {};

	// A sound card's further pins are properties such as mute-gpios = <&gpio 22 0>.
	Gpios gpios = kI2sPins;
	const std::vector<uint32_t> controller = cellsOf(bytes(nodeOf("gpio") + "/phandle"));
	for (const std::string &property : listFolder(nodeOf("sound"))) {
		if (!property.ends_with("gpio") && !property.ends_with("gpios"))
			continue;
		const std::vector<uint32_t> cells = cellsOf(bytes(property));
		for (size_t i = 0; i + 1 < cells.size(); i += 3)
			if (controller == std::vector{cells[i]})
				gpios.insert(cells[i + 1]);
	}
	return {gpios, "an I2S sound card", fmt::format("take the HAT {} off", quote(product))};
}

} // namespace

std::vector<PinClaim> PiFamily::claims(const Instance &instance, const Board &board) const
{
	const ConfigTxt config =
		configTxtOf(instance, board, textsWithoutBlock(bootFiles(instance), instance));
	const std::string folder = overlayFolder(instance);
	std::vector<PinClaim> claims{claimOfHat(instance)};
	for (const ConfigTxt::Overlay &overlay : config.overlays)
		addClaimsOf(overlay, board, folder, claims);
	for (const ConfigTxt::Line &line : config.lines)
		if (line.key == "gpio")
			claims.push_back(claimOfGpioLine(line));

	const auto addBus = [&](const char *parameter, const char *user, const Gpios &gpios) {
		if (config.isOn(parameter))
			claims.push_back({gpios, user,
			                  fmt::format("remove dtparam={}=on from {}", parameter,
			                              config.baseParameters.at(parameter).file)});
	};
	addBus("i2s", "I2S", kI2sPins);
	addBus("i2c_arm", "I2C", kI2cPins);
	addBus("i2c", "I2C", kI2cPins);
	addBus("i2c1", "I2C", kI2cPins);
	addBus("uart0", "the serial port", {14, 15});

	// These overlays move the selects.
	const bool ownSelects = std::ranges::any_of(config.overlays, [](const auto &overlay) {
		return overlay.name.starts_with("spi0-");
	});
	addBus("spi", "SPI0", ownSelects ? gpioRange(9, 11) : kSpi0Pins);

	if (config.valueOf("enable_uart") == "1" && !findPiModel(board)->hasRp1)
		claims.push_back({{14, 15}, "the serial port", "turn it off with raspi-config"});
	return claims;
}

} // namespace glcd
