// SPDX-License-Identifier: MIT
// Each pin of the module is a row, with a straight wire to its place on three kinds of board.
// Pins behind a buffer come last. The contrast circuit is on the left, and a map of the Raspberry
// Pi's header is at the bottom.

#include "wiring_diagram.h"

#include <algorithm>
#include <array>
#include <map>
#include <span>

#include <fmt/core.h>

#include "commands/connections.h"
#include "hardware/logic_levels.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

constexpr int kSheetWidth = 900;
constexpr int kFirstRowY = 215;
constexpr int kRowPitch = 24;
constexpr int kModuleLeft = 150;
constexpr int kModuleRight = 260;
constexpr int kBufferLeft = 300;
constexpr int kBufferRight = 450;
constexpr int kBoardLeft = 520;
constexpr int kSheetRight = kSheetWidth - 10;

constexpr std::string_view kStyleSheet =
	"text{font-family:sans-serif;font-size:13px}.small{font-size:11px}.bold{font-weight:bold}"
	".large{font-size:17px}.middle{text-anchor:middle}.end{text-anchor:end}.white{fill:#fff}"
	".alarm{fill:#b00020}path{fill:none;stroke-width:2}";

constexpr std::string_view kGroundInk = "#222";
constexpr std::string_view kFiveVoltInk = "#d32f2f";
constexpr std::string_view kThreeVoltInk = "#ef8a00";
constexpr std::string_view kDataInk = "#1565c0";
constexpr std::string_view kControlInk = "#2e7d32";
constexpr std::string_view kContrastInk = "#7b1fa2";

struct BoardColumn {
	const char *board;
	const char *title;
	int x;
};

constexpr std::array kBoardColumns{BoardColumn{"pi", "Raspberry Pi", kBoardLeft + 10},
                                   BoardColumn{"beaglebone", "BeagleBone", kBoardLeft + 140},
                                   BoardColumn{"pocketbeagle", "PocketBeagle", kBoardLeft + 255}};

std::string svgText(int x, int y, std::string_view text, std::string_view classes = "")
{
	return fmt::format("<text x='{}' y='{}' class='{}'>{}</text>\n", x, y, classes, text);
}

std::string svgBox(int left, int top, int right, int bottom, std::string_view fill,
                   std::string_view outline = "none")
{
	return fmt::format("<rect x='{}' y='{}' width='{}' height='{}' fill='{}' stroke='{}'/>\n",
	                   left, top, right - left, bottom - top, fill, outline);
}

std::string svgPath(const std::string &steps, std::string_view ink)
{
	return fmt::format("<path d='{}' stroke='{}'/>\n", steps, ink);
}

int rowY(size_t row)
{
	return kFirstRowY + static_cast<int>(row) * kRowPitch;
}

// One row of the diagram has the same pin's connection on each board.
using Row = std::vector<Connection>;

std::string_view inkOf(const Connection &connection)
{
	switch (connection.net) {
	case Net::Signal:
		return connection.pin.wire & wire::Data ? kDataInk : kControlInk;
	case Net::Volts5:
		return kFiveVoltInk;
	case Net::Volts3_3:
		return kThreeVoltInk;
	default:
		return kGroundInk;
	}
}

std::string noteOf(const Connection &connection)
{
	if (connection.pin.role == PinRole::BacklightAnode)
		return "backlight +, never from a GPIO";
	if (connection.pin.role == PinRole::BacklightCathode)
		return fmt::format("backlight −, through {:g} Ω, ½ W", connection.pin.ohms);
	return connection.text == connection.place ? "" : connection.text;
}

// Whether this pin, if it moved, would make the module put 5 V on the data lines.
bool endangersBoard(const Hardware &hardware, const ModulePin &pin)
{
	return hardware.module->voltage == LogicVoltage::V5 &&
	       pin.wire == hardware.bus.protocol.readEnable();
}

std::string drawWarning(const Hardware &hardware)
{
	std::string first = "This module runs on 3.3 V.";
	std::string second = "Only the backlight's LEDA goes to 5 V.";
	for (const Connection &connection : connectionsOf(hardware))
		if (endangersBoard(hardware, connection.pin)) {
			first = "This is a 5 V module. If it drives the data lines, it destroys "
				"the board.";
			second = fmt::format("{}: {} with a wire, before you apply power.",
			                     connection.pin.label, connection.text);
		}
	return svgBox(10, 46, kSheetRight, 106, "#b00020") +
	       svgText(kSheetWidth / 2, 71, first, "large bold middle white") +
	       svgText(kSheetWidth / 2, 94, second, "large bold middle white");
}

std::string drawLevelNote(const Hardware &hardware, Wiring wiring)
{
	const FiveVoltInputs &inputs = hardware.controller().fiveVoltInputs;
	std::string first = "Its datasheet accepts the board's 3.3 V signals,";
	std::string second = "so it needs no buffer.";
	if (inputs.wires) {
		first = fmt::format(
			"It may carry an {}, which needs {} on {}. The board gives 3.3 V.",
			inputs.make, inputs.leastHigh,
			inputs.wires == wire::Reset ? "RST" : "every input");
		second = wiring == Wiring::Direct
		                 ? "Unless your chip is known to need less, use the "
		                   "diagram with the 74HCT245."
		                 : "A 74HCT245 raises that. Its pin 1, DIR, must "
		                   "be on 5 V, or it destroys the board.";
	}
	return svgBox(10, 112, kSheetRight, 158, inputs.wires ? "#ffe082" : "#eceff1") +
	       svgText(kSheetWidth / 2, 131, first, "bold middle") +
	       svgText(kSheetWidth / 2, 149, second, "bold middle");
}

std::string drawPlaces(const Row &places, size_t row)
{
	std::string svg;
	for (size_t i = 0; i < places.size(); i++)
		svg += svgText(kBoardColumns[i].x, rowY(row) + 4, places[i].place);
	return svg;
}

std::string drawPinRow(const Hardware &hardware, const Row &places, size_t row)
{
	const Connection &connection = places.front();
	const ModulePin &pin = connection.pin;
	const bool dangerous = endangersBoard(hardware, pin);
	const int y = rowY(row);

	std::string svg;
	if (dangerous)
		svg += svgBox(kModuleLeft, y - 16, kSheetRight, y + 9, "#ffe082", "#b00020");
	svg += svgText(kModuleLeft + 36, y + 4, connection.number, "end");
	svg += svgText(kModuleLeft + 46, y + 4, pin.label, "bold");
	if (pin.role == PinRole::Unused)
		svg += svgText(kModuleRight + 10, y + 4, "not connected", "small");
	if (connection.net == Net::None)
		return svg;

	svg += svgPath(fmt::format("M{} {}H{}", kModuleRight, y, kBoardLeft), inkOf(connection));
	if (pin.role == PinRole::BacklightCathode)
		svg += svgBox(kBoardLeft - 52, y - 6, kBoardLeft - 16, y + 6, "#fff", kGroundInk);
	if (const std::string note = noteOf(connection); dangerous)
		svg += svgText(kModuleRight + 10, y - 4, note + ", NOT to a GPIO", "bold alarm");
	else if (!note.empty())
		svg += svgText(kModuleRight + 10, y - 4, note, "small");
	return svg + drawPlaces(places, row);
}

// Draws a 74HCT245 from this row on, and moves `row` past it. Its own pins come first.
std::string drawBuffer(const std::vector<Hardware> &boards, std::span<const Row> pins, size_t &row)
{
	std::vector<std::pair<std::string, Net>> rails{{"VCC  20", Net::Volts5},
	                                               {"GND  10", Net::Ground},
	                                               {"DIR  1", Net::Volts5},
	                                               {"/OE  19", Net::Ground}};
	if (pins.size() < kWiresPerBuffer)
		rails.emplace_back(fmt::format("unused inputs  {} to 9", pins.size() + 2),
		                   Net::Ground);

	const int top = rowY(row) + 6;
	std::string wires;
	std::string labels = svgText(kBufferLeft + 6, top + 22, "74HCT245", "bold");
	for (const auto &[label, net] : rails) {
		// The signals' current returns through the buffer's ground.
		Row places;
		for (const Hardware &hardware : boards)
			places.push_back(net == Net::Ground
			                         ? signalGroundOf(*hardware.board->header, 0)
			                         : railOf(*hardware.board->header, net));
		const int y = rowY(++row);
		wires += svgPath(fmt::format("M{} {}H{}", kBufferRight, y, kBoardLeft),
		                 inkOf(places.front())) +
		         drawPlaces(places, row);
		labels += svgText(kBufferRight - 6, y + 4, label,
		                  label.starts_with("DIR") ? "end bold alarm" : "end");
	}
	for (size_t index = 0; index < pins.size(); index++) {
		wires += drawPinRow(boards.front(), pins[index], ++row);
		labels += svgText(kBufferLeft + 6, rowY(row) + 4,
		                  fmt::format("{}  out", 18 - index)) +
		          svgText(kBufferRight - 6, rowY(row) + 4, fmt::format("in  {}", 2 + index),
		                  "end");
	}

	// A capacitor lies between the first two wires.
	labels +=
		svgPath(fmt::format("M{} {}v9m-8 0h16m0 6h-16m8 0v9", kBufferRight + 14, top + 18),
	                kGroundInk) +
		svgText(kBufferRight + 26, top + 34, "100 nF", "small");
	return wires +
	       svgBox(kBufferLeft, top, kBufferRight, rowY(row++) + 12, "#fff8e1", kGroundInk) +
	       labels;
}

// The potentiometer has its ends on Vdd and Vee, and its wiper on Vo.
std::string drawContrast(const Hardware &hardware, const std::vector<Row> &rows)
{
	if (!hardware.layout().isMono())
		return "";
	const auto yOf = [&](PinRole role) {
		const auto roleOf = [](const Row &row) { return row.front().pin.role; };
		return rowY(std::ranges::find(rows, role, roleOf) - rows.begin());
	};
	const ContrastVolts &volts = hardware.module->contrast;
	constexpr int x = 105;
	const int vo = yOf(PinRole::Contrast);
	const int vee = yOf(PinRole::NegativeSupply);
	const int wiper = std::min(vo + 48, vee - 34);

	return svgPath(fmt::format("M{} {}H{}V{}H{}", kModuleLeft, yOf(PinRole::Supply), x, vee,
	                           kModuleLeft),
	               kContrastInk) +
	       svgBox(x - 8, wiper - 28, x + 8, wiper + 28, "#fff", kContrastInk) +
	       svgPath(fmt::format("M{} {}h-16V{}H{}m8 -5l-8 5l8 5", kModuleLeft, vo, wiper, x + 9),
	               kContrastInk) +
	       svgText(x - 14, wiper - 44, "Contrast", "bold end") +
	       svgText(x - 14, wiper - 28, "10k to 20k,", "small end") +
	       svgText(x - 14, wiper - 14, "many turns", "small end") +
	       svgText(x - 14, wiper + 6, "Vdd − Vo:", "small end") +
	       svgText(x - 14, wiper + 22, fmt::format("{:.1f} V", volts.usual), "bold end") +
	       svgText(x - 14, wiper + 36, fmt::format("limit {:g} V", volts.limit),
	               "small end alarm") +
	       svgText(kModuleLeft - 6, vee + 16, "Vee is negative: wire", "small end alarm") +
	       svgText(kModuleLeft - 6, vee + 30, "it to nothing else", "small end alarm");
}

// Odd pins are in the inner row, which is the lower one here.
std::string drawPiHeader(const Hardware &pi, int top)
{
	struct Use {
		std::string label;
		std::string_view ink;
	};
	std::map<int, Use> uses;
	for (const Connection &connection : connectionsOf(pi))
		if (const size_t bracket = connection.place.find(" (pin ");
		    bracket != std::string::npos)
			uses[std::stoi(connection.place.substr(bracket + 6))] = {
				connection.net == Net::Signal ? connection.pin.label
							      : connection.place.substr(0, bracket),
				inkOf(connection)};

	std::string svg =
		svgText(10, top,
	                "The Raspberry Pi's header from above, with the board's edge at the top. "
	                "Pin 1 is at the end with the SD card.") +
		svgBox(10, top + 32, kSheetRight, top + 104, "#eceff1", "#78909c");
	for (int number = 1; number <= 40; number++) {
		const bool inner = number % 2;
		const int x = 41 + (number - 1) / 2 * 43;
		const int y = top + (inner ? 85 : 51);
		const auto use = uses.find(number);
		const bool used = use != uses.end();
		svg += fmt::format("<circle cx='{}' cy='{}' r='14' fill='{}'/>\n", x, y,
		                   used ? use->second.ink : "#fff");
		svg += svgText(x, y + 5, std::to_string(number),
		               used ? "middle bold white" : "middle");
		if (used)
			svg += svgText(x, top + (inner ? 119 : 26), use->second.label,
			               "small bold middle");
	}
	return svg;
}

// Each sentence gets a line.
std::string drawAdvice(const Hardware &hardware, int &y)
{
	std::string advice =
		fmt::format("{} {} Add the signals last, once the backlight lights{}.",
	                    powerAdvice(hardware), lengthAdvice(hardware),
	                    hardware.layout().isMono() ? " and the contrast is set" : "");
	std::string svg;
	for (size_t end = 0; !advice.empty(); advice.erase(0, end + 1), y += 18) {
		end = std::min(advice.find(". "), advice.size()) + 1;
		svg += svgText(10, y, advice.substr(0, end));
	}
	return svg;
}

} // namespace

std::string wiringDiagram(const Module &module, Wiring wiring)
{
	const int top = kFirstRowY - 45;
	std::string parts;
	std::vector<Hardware> boards;
	for (const BoardColumn &column : kBoardColumns) {
		boards.push_back(hardwareOf(
			fmt::format("--module {} --board {}", module.name, column.board)));
		parts += svgText(column.x, top + 20, column.title, "bold");
	}

	std::vector<Row> rows(connectionsOf(boards.front()).size());
	for (const Hardware &hardware : boards)
		for (size_t i = 0; const Connection &connection : connectionsOf(hardware))
			rows.at(i++).push_back(connection);

	const Wires raised = wiring == Wiring::Direct ? 0 : wiresNeedingBuffer(boards.front());
	const auto wireOf = [](const Row &places) { return places.front().pin.wire; };
	std::vector<Row> direct;
	std::vector<Row> buffered;
	for (const Row &places : rows)
		(wireOf(places) & raised ? buffered : direct).push_back(places);
	std::ranges::sort(buffered, {}, wireOf);

	size_t row = 0;
	for (const Row &places : direct)
		parts += drawPinRow(boards.front(), places, row++);
	for (size_t first = 0; first < buffered.size(); first += kWiresPerBuffer)
		parts += drawBuffer(
			boards,
			std::span(buffered).subspan(
				first, std::min<size_t>(kWiresPerBuffer, buffered.size() - first)),
			row);

	const int bottom = rowY(row) - 8;
	int headerTop = bottom + 26;
	parts += drawAdvice(boards.front(), headerTop);
	const int height = headerTop + 150;
	return fmt::format("<svg xmlns='http://www.w3.org/2000/svg' width='{0}' "
	                   "height='{1}' viewBox='0 0 {0} {1}'>\n<style>{2}</style>\n",
	                   kSheetWidth, height, kStyleSheet) +
	       svgBox(0, 0, kSheetWidth, height, "#fff") +
	       svgText(10, 30, fmt::format("{} ({})", module.partNumber, module.controller->name),
	               "large bold") +
	       svgBox(kModuleLeft, top, kModuleRight, bottom, "#e8f5e9", "#78909c") +
	       svgText((kModuleLeft + kModuleRight) / 2, top + 20, "Module", "bold middle") +
	       svgBox(kBoardLeft, top, kSheetRight, bottom, "#eceff1", "#78909c") + parts +
	       drawWarning(boards.front()) + drawLevelNote(boards.front(), wiring) +
	       drawContrast(boards.front(), direct) + drawPiHeader(boards.front(), headerTop + 14) +
	       "</svg>\n";
}

} // namespace glcd::test
