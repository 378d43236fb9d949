// SPDX-License-Identifier: MIT
#include "options/option_table.h"

#include <linux/vt.h>

#include "options/values.h"

namespace glcd {

namespace {

using Text = const std::string &;

Duration parseWait(Text text)
{
	return std::chrono::microseconds(parseNumber(text, 0, 10000));
}

void applyDataPins(Options &options, Text text)
{
	// The brackets are still there if the whole list was in quotes.
	const std::vector<std::string> names = split(text, ", \t[]");
	if (names.size() != 8 && names.size() != 16)
		throw InputError(
			"{} has {} pins; list 8 or 16, DB0 first, with commas between them",
			quote(text), names.size());

	std::erase_if(options.hardware.pins,
	              [](const auto &pin) { return pin.first & wire::Data; });
	for (unsigned bit = 0; bit < names.size(); bit++)
		options.hardware.pins[wire::data(bit)] = names[bit];
}

void applyBus(Options &options, Text text)
{
	using enum BusKind;
	std::vector<std::pair<std::string, BusKind>> choices;
	for (const BusKind kind : {Auto, Gpiod, Mmap, Pru, Sim})
		choices.emplace_back(busName(kind), kind);
	options.bus = parseChoice(text, choices);
}

void applyBacklight(Options &options, Text text)
{
	std::vector<std::string> &names = options.hardware.backlight;
	names = split(text, ", \t");
	if (lowerCase(text) == "none")
		names.clear();
	else if (names.size() != 1 && names.size() != 3)
		throw InputError("{} has {} outputs; give one, or three for red, green and blue",
		                 quote(text), names.size());
}

unsigned parseTerminal(Text text, unsigned lowest)
{
	std::string name = lowerCase(text);
	for (const std::string_view prefix : {"/dev/", "tty"})
		if (name.starts_with(prefix))
			name.erase(0, prefix.size());

	const auto number = parseUnsigned(name);
	if (!number || *number < lowest || *number > MAX_NR_CONSOLES)
		throw InputError("{} is not a virtual terminal; use tty{} to tty{}", quote(text),
		                 lowest, MAX_NR_CONSOLES);
	return *number;
}

void applySource(Options &options, Text text)
{
	static const std::map<std::string, SourceKind> kinds{
		{"virtual", SourceKind::Virtual}, {"fb:", SourceKind::Framebuffer},
		{"drm:", SourceKind::Drm},        {"console:", SourceKind::Console},
		{"file:", SourceKind::File},
	};

	const size_t length = std::min(text.find(':'), text.size() - 1) + 1;
	const auto kind = kinds.find(lowerCase(text.substr(0, length)));
	if (kind == kinds.end())
		throw InputError(
			"{} is not valid; use virtual, console:ttyN, fb:DEVICE, drm:DEVICE "
			"or file:PATH",
			quote(text));

	options.source.kind = kind->second;
	if (kind->second == SourceKind::Console)
		options.source.terminal = parseTerminal(text.substr(length), 0);
	else if (kind->second != SourceKind::Virtual)
		options.source.path = parsePath(text.substr(length));
}

OptionSpec pinSpec(Wire wire, const char *help)
{
	return {"pin-" + wireName(wire), "PIN", help,
	        [wire](Options &options, Text text) { options.hardware.pins[wire] = text; }};
}

// clang-format off
std::vector<OptionSpec> moduleOptions()
{
	return {
		{"module", "NAME", "wg240128a, wg240128b, wg12864b, wg16080a, wf28e, or a part number",
		 [](Options &o, Text t) {
			o.hardware.module = &findModule(t);
			o.hardware.moduleName = t;
		 }},
		{"size", "WxH", "The glass of another module with the same controller",
		 [](Options &o, Text t) { o.hardware.size = parseSize(t); }},
		{"ram", "BYTES", "The module's display RAM",
		 [](Options &o, Text t) { o.hardware.ram = parseNumber(t, 1, 1 << 20); }},
		{"bus-width", "8|16", "Data lines; only the WF28E has 16 (default 8)",
		 [](Options &o, Text t) { o.hardware.busWidth = parseOneOf(t, {8, 16}); }},
		{"cell-width", "8|6", "How the T6963C's font pin is tied (default 8)",
		 [](Options &o, Text t) { o.hardware.cellWidth = parseOneOf(t, {8, 6}); }},
		{"select-active", "low|high", "The level that selects a chip (default low)",
		 [](Options &o, Text t) {
			o.hardware.selectActiveHigh = parseChoice<bool>(t, {{"low", false}, {"high", true}});
		 }},
		{"swap-selects", "", "CS1 selects the right half of the glass",
		 [](Options &o, Text t) { o.hardware.swapSelects = parseSwitch(t); }},
		{"color-order", "bgr|rgb", "The order of a TFT's colour filters (default bgr)",
		 [](Options &o, Text t) {
			o.hardware.bgr = parseChoice<bool>(t, {{"bgr", true}, {"rgb", false}});
		 }},
		{"glass", "positive|negative", "Whether dots are dark or light (default: by the part number)",
		 [](Options &o, Text t) {
			o.hardware.positiveGlass = parseChoice<bool>(t, {{"positive", true}, {"negative", false}});
		 }},
		{"panel-inversion", "", "For TFT glass that shows a negative, as IPS glass does",
		 [](Options &o, Text t) { o.hardware.inversion = parseSwitch(t); }},
	};
}

std::vector<OptionSpec> wiringOptions()
{
	return {
		{"board", "NAME", "auto, pi (Zero to 3), pi4, pi5, beaglebone or pocketbeagle",
		 [](Options &o, Text t) {
			o.hardware.board = lowerCase(t) == "auto" ? nullptr : &findBoard(t);
		 }},
		{"level-shifter", "", "The data lines are safe to read, so poll the busy flag",
		 [](Options &o, Text t) { o.hardware.levelShifter = parseSwitch(t); }},
		{"pin-data", "PIN,...", "DB0 upwards. A pin is 17, GPIO17, P9_31 or CHIP:LINE",
		 applyDataPins},
		pinSpec(wire::Dc, "C/D, D/I or RS"),
		pinSpec(wire::Wr, "/WR, on an 8080 bus"),
		pinSpec(wire::Rd, "/RD, on an 8080 bus; none if it is tied high"),
		pinSpec(wire::E, "E, on a 6800 bus"),
		pinSpec(wire::Rw, "R/W, on a 6800 bus; none if it is tied low"),
		pinSpec(wire::Cs, "The chip select; none if it is tied"),
		pinSpec(wire::Cs1, "The first KS0108's select"),
		pinSpec(wire::Cs2, "The second KS0108's select"),
		pinSpec(wire::Cs3, "The third KS0108's select, on glass 192 dots wide"),
		pinSpec(wire::Reset, "/RESET; none if it is tied high"),
		pinSpec(wire::Dir, "The level shifter's direction, high to write; none if it has no such input"),
		{"backlight", "OUTPUT,...", "PIN, pwm:PIN, class:NAME or none; three for red, green and blue",
		 applyBacklight},
		{"backlight-active", "high|low", "The level that lights it (default high)",
		 [](Options &o, Text t) {
			o.hardware.backlightActiveLow = parseChoice<bool>(t, {{"high", false}, {"low", true}});
		 }},
	};
}

std::vector<OptionSpec> busOptions()
{
	return {
		{"bus", "BUS", "auto (the default: the fastest that works), pru, mmap, gpiod or sim",
		 applyBus},
		{"wait-us", "N", "Set every busy wait, in microseconds",
		 [](Options &o, Text t) { o.hardware.dataWait = o.hardware.commandWait = parseWait(t); }},
		{"wait-data-us", "N", "The busy wait after a data byte",
		 [](Options &o, Text t) { o.hardware.dataWait = parseWait(t); }},
		{"wait-command-us", "N", "The busy wait after a command",
		 [](Options &o, Text t) { o.hardware.commandWait = parseWait(t); }},
		{"no-scroll", "", "Never use the controller's hardware scrolling",
		 [](Options &o, Text t) { o.hardware.scrolls = !parseSwitch(t); }},
		{"heal", "SECONDS|off", "Mend any corruption of the picture within this time (default 30)",
		 [](Options &o, Text t) {
			const bool off = lowerCase(t) == "off" || t == "0";
			o.healPeriod = std::chrono::seconds(off ? 0 : parseNumber(t, 3, 86400));
		 }},
	};
}

std::vector<OptionSpec> sourceOptions()
{
	return {
		{"source", "SOURCE", "virtual (the default), console:ttyN, fb:DEVICE, drm:DEVICE or file:PATH",
		 applySource},
		{"play", "FILE", "Show a netpbm stream and exit; - is standard input",
		 [](Options &o, Text t) {
			o.source.kind = SourceKind::Play;
			o.source.path = parsePath(t);
		 }},
		{"fps", "N", "The most pictures a second (default 60 for virtual and console:, else 30)",
		 [](Options &o, Text t) { o.fps = parseNumber(t, 1, 1000); }},
		{"name", "NAME", "The virtual display is /dev/glcd-NAME (default: the module's)",
		 [](Options &o, Text t) { o.source.name = parseName(t); }},
		{"depth", "32|16", "Bits a pixel in its /dev/fbN (default 32)",
		 [](Options &o, Text t) { o.source.depth = parseOneOf(t, {32, 16}); }},
		{"console", "ttyN|none", "Move this terminal to the virtual display",
		 [](Options &o, Text t) {
			o.source.boundTerminal = lowerCase(t) == "none" ? 0 : parseTerminal(t, 1);
		 }},
		{"font", "FONT", "A PSF font for the terminal (default: a Spleen that suits the panel)",
		 [](Options &o, Text t) { o.source.font = parsePath(t); }},
		{"cursor", "underline|block|none", "The cursor of console: (default underline)",
		 [](Options &o, Text t) {
			o.source.cursor = parseChoice<CursorShape>(t, {{"underline", CursorShape::Underline},
				{"block", CursorShape::Block}, {"none", CursorShape::None}});
		 }},
		{"file-size", "WxH", "The size of the file: framebuffer (default: the panel's)",
		 [](Options &o, Text t) { o.source.fileSize = parseSize(t); }},
		{"file-format", "xrgb8888|rgb565", "Its pixels (default xrgb8888)",
		 [](Options &o, Text t) {
			o.source.fileFormat = parseChoice<pixman_format_code_t>(
				t, {{"xrgb8888", PIXMAN_x8r8g8b8}, {"rgb565", PIXMAN_r5g6b5}});
		 }},
	};
}

std::vector<OptionSpec> pictureOptions()
{
	return {
		{"rotate", "0|90|180|270", "Turn the picture clockwise",
		 [](Options &o, Text t) { o.render.rotation = parseOneOf(t, {0, 90, 180, 270}); }},
		{"invert", "", "Show a negative",
		 [](Options &o, Text t) { o.render.invert = parseSwitch(t); }},
		{"brightness", "PERCENT", "Of the backlight (default 100)",
		 [](Options &o, Text t) { o.light.percent = parsePercent(t); }},
		{"backlight-color", "COLOR", "A name or RRGGBB, for three outputs (default white)",
		 [](Options &o, Text t) { o.light.color = parseColor(t); }},
		{"fit", "scale|crop", "For a picture of another size (default scale)",
		 [](Options &o, Text t) {
			o.render.fit = parseChoice<Fit>(t, {{"scale", Fit::Scale}, {"crop", Fit::Crop}});
		 }},
		{"threshold", "N", "The brightness that turns a dot on; implies --mono threshold",
		 [](Options &o, Text t) {
			o.render.threshold = parseNumber(t, 1, 255);
			o.render.mono = MonoMode::Threshold;
		 }},
		{"mono", "text|threshold|dither", "How a mono panel shows colours (default text)",
		 [](Options &o, Text t) {
			o.render.mono = parseChoice<MonoMode>(t, {{"text", MonoMode::Text},
				{"threshold", MonoMode::Threshold}, {"dither", MonoMode::Dither}});
		 }},
	};
}

std::vector<OptionSpec> watchOptions()
{
	return {
		{"preview", "", "Show the simulated glass in the terminal",
		 [](Options &o, Text t) { o.simulator.preview = parseSwitch(t); }},
		{"snapshot", "FILE.png", "Keep a picture of the simulated glass",
		 [](Options &o, Text t) { o.simulator.snapshot = parsePath(t); }},
		{"trace", "FILE", "Write the simulated pins as a VCD; - is standard output",
		 [](Options &o, Text t) { o.simulator.trace = t == "-" ? "/dev/stdout" : parsePath(t); }},
		{"control", "PATH|none", "Take glcdctl's requests on this socket",
		 [](Options &o, Text t) { o.controlSocket = lowerCase(t) == "none" ? "" : parsePath(t); }},
		{"check-config", "", "Check the options and exit, without touching any hardware",
		 [](Options &o, Text t) { o.checkOnly = parseSwitch(t); }},
		{"verbose", "", "Log the pins, and at the end the count of bus writes",
		 [](Options &o, Text t) { o.verbose = parseSwitch(t); }},
	};
}
// clang-format on

} // namespace

std::span<const OptionGroup> optionTable()
{
	static const std::vector<OptionGroup> table{
		{"Module", true, moduleOptions()},    {"Wiring", true, wiringOptions()},
		{"Bus", false, busOptions()},         {"Source", false, sourceOptions()},
		{"Picture", false, pictureOptions()}, {"Watching", false, watchOptions()},
	};
	return table;
}

} // namespace glcd
