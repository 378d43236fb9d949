// SPDX-License-Identifier: MIT
#include "commands/patterns.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "hardware/test_pictures.h"

namespace glcd {

namespace {

void label(Image &image, std::string_view word, unsigned centreX, unsigned centreY)
{
	drawWord(image, word, centreX, centreY,
	         std::min(image.size.width / 64, image.size.height / 32));
}

Image layout(Size size)
{
	const double radius = std::min(size.width / 9.0, size.height / 4.0);

	Image image(size);
	for (unsigned y = 0; y < size.height; y++) {
		for (unsigned x = 0; x < size.width; x++) {
			const double distance =
				std::hypot(x + 0.5 - size.width / 2.0, y + 0.5 - size.height * 0.6);
			image.at(x, y) = std::abs(distance - radius) < 0.6 ? kWhite : kBlack;
		}
	}
	drawFrame(image);
	label(image, "TOP", size.width / 2, size.height / 6);
	label(image, "LEFT", size.width / 5, size.height * 3 / 5);
	label(image, "RIGHT", size.width * 4 / 5, size.height * 3 / 5);
	return image;
}

Image diagonals(Size size)
{
	Image image(size);
	drawDiagonals(image);
	return image;
}

Image colors(Size size)
{
	Image image(size);
	drawRamps(image);
	label(image, "RED", size.width / 4, size.height / 6);
	label(image, "GREEN", size.width / 4, size.height / 2);
	label(image, "BLUE", size.width / 4, size.height * 5 / 6);
	return image;
}

bool isMono(const ControllerType &controller)
{
	return controller.layout({.size = controller.maxSize}).isMono();
}

std::string adviceLine(const Symptom &symptom)
{
	const std::string remedy =
		symptom.option.empty() ? "" : fmt::format(" Change {}.", symptom.option);
	return fmt::format("  {}: {}{}\n", symptom.sight, symptom.cause, remedy);
}

std::string layoutAdvice(const ControllerType &controller)
{
	std::string text = "You should see a frame, a round circle, and TOP, LEFT and RIGHT in "
			   "their places.\n";
	if (isMono(controller))
		text += adviceLine(
			{"Nothing at all", "Set the contrast as 'glcdctl wiring' says."});
	else
		text += adviceLine({"All white", "Check reset, IM0 and /WR with 'glcdctl pins'."}) +
		        adviceLine(kUnlit) + adviceLine(kWrongOffset);
	if (const FiveVoltInputs &inputs = controller.fiveVoltInputs; inputs.wires)
		text += adviceLine(
			{"Blank or unsteady", fmt::format("An {} needs {}; see 'glcdctl wiring'.",
		                                          inputs.make, inputs.leastHigh)});
	if (controller.columnsPerChip < controller.maxSize.width)
		text += adviceLine(kWrongSelectLevel) + adviceLine(kWrongSelectOrder);
	if (controller.minCellWidth < 8)
		text += adviceLine(kWrongFontPin);
	return text + adviceLine({"Turned", "Give --rotate 90, 180 or 270."});
}

constexpr std::string_view kSwappedLines =
	"Two data lines are swapped; 'glcdctl selftest' finds them.";
constexpr std::string_view kBrokenLine = "A data line is open or shorted.";

// A TFT's pixel takes whole bytes, so white and black are the same on all data lines.
std::string diagonalsAdvice(const ControllerType &controller)
{
	const std::string text = "You should see straight diagonal lines.\n";
	if (!isMono(controller))
		return text + adviceLine({"Tinted", kBrokenLine}) +
		       adviceLine({"Jagged or shifted",
		                   "Writes are lost or doubled; shorten the wires."});
	return text + adviceLine({"Jagged or shifted", kSwappedLines}) +
	       adviceLine({"Gaps or bars", kBrokenLine});
}

std::string colorsAdvice(const ControllerType & /*controller*/)
{
	return "You should see three smooth ramps from black, each in the colour that it names.\n" +
	       adviceLine(kWrongColorOrder) + adviceLine(kWrongInversion) +
	       adviceLine({"Uneven steps", kSwappedLines});
}

} // namespace

std::vector<std::pair<std::string, Pattern>> patterns()
{
	return {
		{"layout", {layout, layoutAdvice}},
		{"diagonals", {diagonals, diagonalsAdvice}},
		{"colors", {colors, colorsAdvice, true}},
	};
}

} // namespace glcd
