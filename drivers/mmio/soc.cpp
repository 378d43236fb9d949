// SPDX-License-Identifier: MIT
#include "mmio/soc.h"

#include <algorithm>
#include <bit>
#include <charconv>

#include "base/file.h"
#include "base/text.h"

namespace glcd {

// Offsets are those of pinctrl-bcm2835, pinctrl-rp1 and gpio-omap. Each store time is
// below the fastest that has been published, on a Pi by a fifth or more, to allow for overclocking.

// hzeller's rpi-gpio-dma-demo measured 7.6 ns on a Pi 3, whose core clock is 400 MHz, and 12 ns on
// a Pi 2 and 22 ns on a Pi 1, at 250 MHz. A Zero runs the Pi 1's chip at 400 MHz, and the usual
// overclocking takes the two older chips to 500 MHz, so their times are halved.
const Soc kBcm2835{
	.name = "BCM2835",
	.chips = {"pinctrl-bcm2835"},
	.device = "/dev/gpiomem",
	.size = 0xb4,
	.banks = {{0, 0}, {32, 4}},
	.set = 0x1c,
	.clear = 0x28,
	.level = 0x34,
	.storeTime = 5ns,
	.slowerModels = {{"brcm,bcm2835", 11ns}, {"brcm,bcm2836", 6ns}},
};

// The published time of a store is 3.8 ns.
const Soc kBcm2711{
	.name = "BCM2711",
	.chips = {"pinctrl-bcm2711"},
	.device = "/dev/gpiomem",
	.size = 0xb4,
	.banks = {{0, 0}, {32, 4}},
	.set = 0x1c,
	.clear = 0x28,
	.level = 0x34,
	.storeTime = 3ns,
};

// The published time of a store is 25 ns. The banks are the registered I/O blocks, and set and
// clear are aliases of their output.
const Soc kRp1{
	.name = "RP1",
	.chips = {"pinctrl-rp1"},
	.device = "/dev/gpiomem0",
	.size = 0x30000,
	.banks = {{0, 0x10000}, {28, 0x14000}, {34, 0x18000}},
	.set = 0x2000,
	.clear = 0x3000,
	.level = 0x8,
	.storeTime = 20ns,
};

// The ARM core takes 179 ns, because it waits for each store to /dev/mem. We rely only on the
// interconnect, which takes 40 ns even for a PRU, whatever the core's clock.
// The chips' labels follow the order of probing, so only addresses will do.
const Soc kAm335x{
	.name = "AM335x",
	.chips = {"44e07000", "4804c000", "481ac000", "481ae000"},
	.size = 0x1000,
	.banks = {{0, 0}},
	.set = 0x194,
	.clear = 0x190,
	.level = 0x138,
	.storeTime = 35ns,
};

namespace {

// The kernel names a device after the address at which the CPU sees it: "fe200000.gpio".
uint64_t addressOf(const FoundChip &chip)
{
	uint64_t address = 0;
	const char *end = chip.device.data() + chip.device.size();
	const char *rest = std::from_chars(chip.device.data(), end, address, 16).ptr;
	if (rest == end || *rest != '.')
		throw RuntimeError("the address of the GPIO chip {} is unknown; use --bus gpiod",
		                   chip.device);
	return address;
}

} // namespace

Duration storeTimeOf(const Soc &soc, const std::string &compatibleFile)
{
	using namespace std::string_view_literals;

	// The most specific string comes first, and a faster model may name a slower one after
	// itself.
	const std::vector<std::string> entries =
		split(readFile(compatibleFile, 4096).value_or(""), "\0"sv);
	for (const Soc::SlowerModel &model : soc.slowerModels) {
		const std::string_view vendor =
			model.compatible.substr(0, model.compatible.find(','));
		const auto first =
			std::ranges::find_if(entries, [vendor](const std::string &entry) {
				return entry.starts_with(vendor);
			});
		if (first != entries.end() && *first == model.compatible)
			return model.storeTime;
	}
	return soc.storeTime;
}

void WireTable::connect(Wire wire, unsigned bit)
{
	const unsigned index = std::countr_zero(wire);
	for (unsigned byte = 0; byte < 256; byte++)
		if (byte >> index % 8 & 1)
			bits_.at(index / 8).at(byte) |= 1U << bit;
}

std::vector<UsedBank> findBanks(const Soc &soc, const PinMap &pins,
                                const std::vector<FoundChip> &chips)
{
	std::vector<UsedBank> used;
	for (const auto &[wire, pin] : pins) {
		const FoundChip &chip = chipNamed(chips, pin.chip);
		if (std::ranges::none_of(soc.chips,
		                         [&](auto name) { return chip.answersTo(name); }))
			throw InputError(
				"{} is not a pin of the {} itself; move {}, or use --bus gpiod",
				pin.name, soc.name, pinOption(wire));

		const uint64_t address = addressOf(chip);
		Soc::Bank bank{};
		for (const Soc::Bank &candidate : soc.banks)
			if (candidate.firstLine <= pin.line)
				bank = candidate;

		auto entry = std::ranges::find_if(used, [&](const UsedBank &candidate) {
			return candidate.chipAddress == address && candidate.offset == bank.offset;
		});
		if (entry == used.end())
			entry = used.insert(entry, {address, bank.offset});
		entry->wires |= wire;
		entry->table.connect(wire, pin.line - bank.firstLine);
	}
	return used;
}

} // namespace glcd
