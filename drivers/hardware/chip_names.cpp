// SPDX-License-Identifier: MIT
#include "hardware/chip_names.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/text.h"

namespace glcd {

namespace {

using Markings = std::vector<std::string_view>;

struct ChipFamily {
	std::string_view name;
	std::string_view module;
	Markings markings;
	Markings sizes; // as they appear in part numbers of modules that usually have this chip
};

struct TftChip {
	std::string_view marking;
	Size ram; // as it is addressed after a reset
};

// These are in order of size, so that a search finds the smallest RAM that fits.
constexpr std::array<TftChip, 8> kTftChips{{
	{"st7789", {240, 320}},
	{"ili9342", {320, 240}},
	{"nv3041", {480, 272}},
	{"ili9481", {320, 480}},
	{"ili9486", {320, 480}},
	{"ili9488", {320, 480}},
	{"st7796", {320, 480}},
	{"hx8357", {320, 480}},
}};

Markings genericTftMarkings()
{
	Markings markings{"mipidbi"};
	for (const TftChip &chip : kTftChips)
		markings.push_back(chip.marking);
	return markings;
}

const std::vector<ChipFamily> &chipFamilies()
{
	// A KS0108 comes with a row driver, such as the KS0107, whose marking is as easy to find.
	static const std::vector<ChipFamily> families{
		{"t6963c",
	         "wg240128b",
	         {"t6963", "ra6963", "uci6963", "sap1024"},
	         {"240x128", "240x64", "160x128", "128x128"}},
		{"ks0108",
	         "wg12864b",
	         {"ks0108", "ks0107", "nt7108", "nt7107", "s6b0108", "s6b0107", "hd61202",
	          "hd61203", "sbn0064", "sbn6400", "aip31108", "aip31107"},
	         {"128x64", "192x64"}},
		{"lc7981", "wg16080a", {"lc7981", "hd61830"}, {"160x80"}},
		{"ili9341", "wf28e", {"ili9341", "ili9340"}, {"240x320"}},
		{"mipi-dbi", "mipi-dbi", genericTftMarkings(), {}},
	};
	return families;
}

// Letters after the number name a revision or a package, as in T6963CFG.
bool isMarkedAs(std::string_view name, const Markings &markings)
{
	std::string plain = lowerCase(name);
	std::erase_if(plain, [](char letter) { return letter == '-' || letter == ' '; });
	return std::ranges::any_of(markings, [&plain](std::string_view marking) {
		return plain.starts_with(marking) &&
		       plain.find_first_of("0123456789", marking.size()) != marking.size();
	});
}

// These chips are sold on modules that look like ours, but have other commands.
bool isUnsupportedChip(std::string_view name)
{
	return isMarkedAs(name, {"st7920", "st7565", "st7567", "st7735", "hd44780", "sed1330",
	                         "sed1335", "sed1520", "ra8835", "ssd1289", "ssd1306", "ssd1963",
	                         "sh1106", "ili9325", "hx8347", "pcd8544"});
}

// Makers put the size into the part number, as in LCM19264A.
std::string guessFromSize(std::string_view name)
{
	const auto withoutX = [](std::string_view text) {
		std::string result = lowerCase(text);
		std::erase(result, 'x');
		return result;
	};
	for (const ChipFamily &family : chipFamilies())
		for (const std::string_view size : family.sizes)
			if (withoutX(name).find(withoutX(size)) != std::string::npos)
				return fmt::format(
					"if its controller is marked {} or is a clone of "
					"that, give --module {} --size {}",
					family.name, family.name, size);
	return "";
}

} // namespace

const Module *moduleWithChip(std::string_view marking)
{
	for (const ChipFamily &family : chipFamilies())
		if (isMarkedAs(marking, family.markings))
			return &findModule(family.module);
	return nullptr;
}

const Module &findModuleOrChip(std::string_view name)
{
	if (const Module *module = moduleWithChip(name))
		return *module;
	if (isUnsupportedChip(name))
		throw InputError(
			"the controller {} is not supported; glcdd drives the {}, and their "
			"clones",
			quote(name), listOf(chipNames(), "and"));

	try {
		return findModule(name);
	} catch (const InputError &) {
		std::vector<std::string> names;
		for (const Module &module : modules())
			names.emplace_back(module.name);

		const std::string guess = guessFromSize(name);
		throw InputError("unknown module {}; {}use {}, or the name of its controller: {}",
		                 quote(name), guess.empty() ? "" : guess + "; otherwise ",
		                 listOf(names), listOf(chipNames()));
	}
}

std::optional<Size> ramOfTftChip(std::string_view marking)
{
	for (const TftChip &chip : kTftChips)
		if (isMarkedAs(marking, {chip.marking}))
			return chip.ram;
	return std::nullopt;
}

std::vector<Size> ramsOfTftChips()
{
	std::vector<Size> rams;
	rams.reserve(kTftChips.size());
	for (const TftChip &chip : kTftChips)
		rams.push_back(chip.ram);
	return rams;
}

std::vector<std::string> chipNames()
{
	std::vector<std::string> names;
	for (const ChipFamily &family : chipFamilies())
		names.emplace_back(family.name);
	return names;
}

} // namespace glcd
