// SPDX-License-Identifier: MIT
#include "gpio/chips.h"

#include "base/error.h"
#include "base/file.h"
#include "base/service.h"
#include "base/text.h"

namespace glcd {

namespace fs = std::filesystem;

namespace {

[[noreturn]] void failToOpen(const FoundChip &chip)
{
	if (chip.openError != EACCES)
		throw RuntimeError("cannot open {}: {}", chip.path, errorText(chip.openError));
	throw RuntimeError("cannot open {}: {}; {}", chip.path, errorText(EACCES),
	                   howToGetRights("join the group 'gpio' or run as root"));
}

[[noreturn]] void failToFind(const std::vector<FoundChip> &chips, const std::string &name)
{
	if (chips.empty())
		throw RuntimeError(
			"this machine has no GPIO chip; run on the board, or try --bus sim");

	std::vector<std::string> present;
	for (const FoundChip &chip : chips) {
		// A chip that will not open has no known label, so it may be the one wanted.
		if (!chip.chip)
			failToOpen(chip);
		present.push_back(fmt::format("{} at {}", quote(chip.label), chip.device));
	}
	throw RuntimeError("there is no GPIO chip {}, only {}; check --board and the --pin options",
	                   quote(name), listOf(present, "and"));
}

} // namespace

bool FoundChip::answersTo(std::string_view name) const
{
	std::string address = lowerCase(name);
	if (address.starts_with("0x"))
		address.erase(0, 2);
	return name == label || name == device || device.starts_with(address + ".");
}

void checkGpioCall(bool succeeded, const char *action)
{
	if (!succeeded)
		throw RuntimeError("cannot {} the GPIO lines: {}; the kernel's log may say why",
		                   action, errorText());
}

std::vector<FoundChip> findChips(const fs::path &sysfs)
{
	// /dev would list the Pi 5's header twice, through a compatibility link.
	std::vector<FoundChip> chips;
	for (const std::string &entry : listFolder(sysfs)) {
		FoundChip found{
			.path = "/dev" / fs::path(entry).filename(),
			.device = fs::weakly_canonical(entry).parent_path().filename(),
		};
		found.chip = openGpioChip(found.path);
		if (found.chip)
			found.label = found.chip->label();
		else
			found.openError = errno;
		chips.push_back(std::move(found));
	}
	return chips;
}

const FoundChip &chipNamed(const std::vector<FoundChip> &chips, const std::string &name)
{
	const FoundChip *match = nullptr;
	for (const FoundChip &chip : chips) {
		if (!chip.answersTo(name))
			continue;
		if (match)
			throw InputError("two GPIO chips answer to {}; write {} or {} instead",
			                 quote(name), match->device, chip.device);
		match = &chip;
	}

	if (!match)
		failToFind(chips, name);
	if (!match->chip)
		failToOpen(*match);
	return *match;
}

} // namespace glcd
