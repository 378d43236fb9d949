// SPDX-License-Identifier: MIT
// Which pins a BeagleBone's capes and overlays take.

#include <algorithm>
#include <array>
#include <filesystem>

#include "base/file.h"
#include "base/text.h"
#include "setup/beaglebone/family.h"
#include "setup/boot_block.h"
#include "setup/overlay_file.h"

namespace glcd {

namespace {

struct PadRange {
	unsigned gpio;
	unsigned pad; // counted in registers from 0x44e10800
	unsigned count;
};

// These are the gpio-ranges of the kernel's am33xx-l4.dtsi.
// clang-format off
constexpr std::array<PadRange, 23> kAm335xPads{{
	{0, 82, 8}, {8, 52, 4}, {12, 94, 4}, {16, 71, 2}, {18, 135, 1}, {19, 108, 2}, {21, 73, 1},
	{22, 8, 2}, {26, 10, 2}, {28, 74, 1}, {29, 81, 1}, {30, 28, 2},
	{32, 0, 8}, {40, 90, 4}, {44, 12, 16}, {60, 30, 4},
	{64, 34, 18}, {82, 77, 4}, {86, 56, 10},
	{96, 66, 5}, {101, 98, 2}, {103, 75, 2}, {110, 100, 8},
}};
// clang-format on

// An entry is an offset and a setting, or an offset, a setting and a mode from 0 to 7.
void addPads(const std::vector<uint32_t> &cells, std::set<unsigned> &gpios)
{
	bool hasModes = cells.size() % 3 == 0;
	for (size_t i = 2; i < cells.size(); i += 3)
		hasModes = hasModes && cells[i] < 8;

	for (size_t i = 0; i < cells.size(); i += hasModes ? 3 : 2)
		for (const PadRange &range : kAm335xPads)
			if (cells[i] / 4 - range.pad < range.count)
				gpios.insert(range.gpio + cells[i] / 4 - range.pad);
}

// If a cape's overlay cannot be read, the start of its name tells its pins.
// clang-format off
const std::vector<std::pair<std::string_view, std::set<unsigned>>> kKnownCapes{
	{"BB-BBGW-WL1835", {26, 27, 44, 45, 46, 47, 60, 61, 65, 110, 111, 112, 113}},
	{"BB-SPIDEV1", {7, 110, 111, 112, 113}},
	{"BB-SPI1", {110, 111, 112, 113}},
	{"BONE-SPI1", {110, 111, 112, 113}},
	{"BB-BONE-AUDI", {110, 111, 112, 113, 117}},
	{"BBORG_RELAY", {7, 20, 112, 115}},
};
// clang-format on

// HDMI goes off by our own lines, and the universal overlays only offer the pins.
bool isHarmless(const std::string &name)
{
	const std::string lower = lowerCase(name);
	return lower.starts_with("glcd-") || lower.find("hdmi") != std::string::npos ||
	       lower.find("univ") != std::string::npos;
}

// Returns the pins of a known cape, or those that the name spells out, as in BB-W1-P9.12-00A0.
std::set<unsigned> pinsInName(const std::string &file, const Board &board)
{
	std::string name = std::filesystem::path(file).stem();
	for (const auto &[start, gpios] : kKnownCapes)
		if (name.starts_with(start))
			return gpios;

	std::ranges::replace(name, '.', '_');
	std::set<unsigned> gpios;
	for (const std::string &word : split(name, "-"))
		for (const HeaderPin &pin : board.header->pins)
			if (word == pin.name)
				gpios.insert(pin.gpio);
	return gpios;
}

std::set<unsigned> pinsOfCape(const Instance &instance, const Board &board, const std::string &file)
{
	std::set<unsigned> taken;
	const OverlayFile overlay(findBoneOverlay(instance, file));
	for (const std::string &pads : overlay.valuesOf("pinctrl-single,pins"))
		addPads(cellsOf(pads), taken);
	for (unsigned bank = 0; bank < board.soc->chips.size(); bank++)
		for (const unsigned line : overlay.linesOf(fmt::format("gpio{}", bank)))
			taken.insert(bank * kLinesPerChip + line);
	if (!overlay.valuesOf("pinctrl-single,pins").empty())
		return taken;

	// An overlay that names no pad relies on the board's tree, or its file is missing.
	taken.merge(pinsInName(file, board));
	return taken;
}

} // namespace

std::vector<PinClaim> BeagleBoneFamily::claims(const Instance &instance, const Board &board) const
{
	const UEnv env = parseUEnv(BootBlock(instance.path(kUEnvFile), instance).without());
	std::vector<PinClaim> claims;
	std::set<std::string> named;
	for (const auto &[variable, file] : env) {
		const std::string name = std::filesystem::path(file).stem();
		if ((!variable.starts_with("uboot_overlay_addr") && variable != "dtb_overlay") ||
		    env.contains("disable_" + variable) || isHarmless(name))
			continue;
		named.insert(name);
		claims.push_back({pinsOfCape(instance, board, file), "the overlay " + name,
		                  fmt::format("remove {} from uEnv.txt", variable)});
	}

	const std::string compatible = readAttribute(instance.path("/proc/device-tree/compatible"));
	const std::string tree = env.contains("dtb") ? env.at("dtb") : "";
	if ((compatible.find("green-wireless") != std::string::npos ||
	     tree.find("green-wireless") != std::string::npos) &&
	    !env.contains("disable_uboot_overlay_wireless"))
		claims.push_back(
			{kKnownCapes.front().second, "the Green Wireless's Wi-Fi",
		         "give up Wi-Fi with disable_uboot_overlay_wireless=1 in uEnv.txt"});

	// U-Boot loads a cape's overlay by its EEPROM, and each overlay leaves its name here.
	for (const std::string &path :
	     listFolder(instance.path("/proc/device-tree/chosen/overlays"))) {
		const std::string entry = std::filesystem::path(path).filename();
		const std::string name = entry.substr(0, entry.find(".kernel"));
		if (!named.contains(name) && !isHarmless(name) && !name.starts_with("BB-BBGW"))
			claims.push_back({pinsOfCape(instance, board, name + ".dtbo"),
			                  "the overlay " + name, "take its cape off and reboot"});
	}
	return claims;
}

} // namespace glcd
