// SPDX-License-Identifier: MIT
#include "hardware/tft_geometry.h"

#include <algorithm>

#include "base/error.h"
#include "controllers/dcs.h"
#include "hardware/chip_names.h"
#include "hardware/init_file.h"

namespace glcd {

namespace {

Size transposed(Size size)
{
	return {size.height, size.width};
}

bool liesWithin(Size glass, Size ram, Offset offset = {})
{
	return offset.x + glass.width <= ram.width && offset.y + glass.height <= ram.height;
}

bool exchangesAxes(const PanelConfig &panel)
{
	return panel.memoryAccess & dcs::kExchangeAxes;
}

// An init file may exchange the chip's columns and rows. This converts in either direction.
Size asAddressed(Size size, const PanelConfig &panel)
{
	return exchangesAxes(panel) ? transposed(size) : size;
}

// The RAM is unknown if the user has not named the chip, or has not yet given its file.
std::optional<Size> knownRam(const Hardware &hardware)
{
	if (!hardware.controller().needsInitFile)
		return hardware.controller().maxSize;
	const std::optional<Size> ram = ramOfTftChip(hardware.moduleName);
	if (!ram || hardware.panel.init.empty())
		return std::nullopt;
	return asAddressed(*ram, hardware.panel);
}

// A glass seems transposed if it would fit only with its width and height exchanged.
bool seemsTransposed(const Hardware &hardware, const Area &window)
{
	const PanelConfig &panel = hardware.panel;
	if (const auto ram = knownRam(hardware))
		return !liesWithin(panel.size, *ram) && liesWithin(transposed(panel.size), *ram);

	const Size windowSize = window.size();
	if (!exchangesAxes(panel) && !window.isEmpty() &&
	    (windowSize == panel.size || windowSize == transposed(panel.size)))
		return windowSize != panel.size;

	// Most chips are portrait, but some are made for a landscape glass of just their size.
	const Size native = asAddressed(panel.size, panel);
	const std::vector<Size> rams = ramsOfTftChips();
	return native.width > native.height && !std::ranges::count(rams, native) &&
	       liesWithin(transposed(native), rams.back());
}

} // namespace

void checkOffset(const Hardware &hardware)
{
	const PanelConfig &panel = hardware.panel;
	if (panel.offset == Offset{})
		return;
	if (hardware.layout().isMono())
		throw InputError("the {}'s glass begins where its RAM does; remove --offset",
		                 hardware.controller().name);

	const Size ram = knownRam(hardware).value_or(hardware.controller().maxSize);
	if (!liesWithin(panel.size, ram, panel.offset))
		throw InputError(
			"a glass of {}x{} at --offset {},{} ends beyond the chip's RAM of {}x{}; "
			"correct --offset or --size",
			panel.size.width, panel.size.height, panel.offset.x, panel.offset.y,
			ram.width, ram.height);
}

std::vector<std::string> doubtsAboutInitFile(const Hardware &hardware)
{
	const PanelConfig &panel = hardware.panel;
	const Area window = outcomeOf(panel.init).window;
	const std::optional<Size> ram = knownRam(hardware);

	std::vector<std::string> doubts;
	if (seemsTransposed(hardware, window))
		doubts.push_back(
			fmt::format("the file of --init {} rows and columns, which {} not suit "
		                    "this --size; give --size "
		                    "{}x{} --rotate 90, or {} bit 0x20 in the file's command 0x36",
		                    exchangesAxes(panel) ? "exchanges" : "does not exchange",
		                    ram ? "does" : "may", panel.size.height, panel.size.width,
		                    exchangesAxes(panel) ? "clear" : "set"));
	else if (ram && !liesWithin(panel.size, *ram))
		doubts.push_back(
			fmt::format("--size is larger than this chip's RAM of {}x{}; check "
		                    "it, and the chip's marking",
		                    ram->width, ram->height));

	if (panel.offset == Offset{} && (window.left || window.top))
		doubts.push_back(
			fmt::format("the file of --init begins its window at column {0} and row "
		                    "{1}, but glcdd sets its "
		                    "own; if the picture is shifted, give --offset {0},{1}",
		                    window.left, window.top));
	return doubts;
}

std::vector<Offset> otherLikelyOffsets(const Hardware &hardware)
{
	const PanelConfig &panel = hardware.panel;
	std::optional<Size> ram = knownRam(hardware);
	for (const Size common : ramsOfTftChips())
		if (!ram && liesWithin(panel.size, asAddressed(common, panel)))
			ram = asAddressed(common, panel);
	if (hardware.layout().isMono() || !ram || !liesWithin(panel.size, *ram))
		return {};

	const auto places = [](unsigned spare) {
		return std::vector<unsigned>{spare / 2, divideUp(spare, 2), 0, spare};
	};
	std::vector<Offset> offsets;
	for (const unsigned y : places(ram->height - panel.size.height))
		for (const unsigned x : places(ram->width - panel.size.width))
			if (const Offset offset{x, y};
			    offset != panel.offset && !std::ranges::count(offsets, offset))
				offsets.push_back(offset);
	return offsets;
}

} // namespace glcd
