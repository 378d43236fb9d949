// SPDX-License-Identifier: MIT
#include "cli/spelling.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "base/text.h"
#include "hardware/wire_labels.h"

namespace glcd {

namespace {

constexpr std::string_view kPinPrefix = "pin-";
constexpr size_t kLongestName = 64;

// Counts the slips between two words: a letter added, removed, replaced or swapped with the next.
size_t typingErrors(std::string_view from, std::string_view to)
{
	std::vector table(from.size() + 1, std::vector<size_t>(to.size() + 1));
	for (size_t i = 0; i <= from.size(); i++) {
		for (size_t j = 0; j <= to.size(); j++) {
			size_t &errors = table[i][j];
			errors = std::max(i, j);
			if (i && j)
				errors = std::min({table[i - 1][j - 1] + (from[i - 1] != to[j - 1]),
				                   table[i - 1][j] + 1, table[i][j - 1] + 1});
			if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
				errors = std::min(errors, table[i - 2][j - 2] + 1);
		}
	}
	return table.back().back();
}

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words)
{
	return std::ranges::count(words, word) > 0;
}

// Returns the "rst" of "rst-pin", "gpio-rst" or "pinrst".
std::string labelWithin(std::string name)
{
	for (const std::string_view word : {"pins", "pin", "gpio"})
		if (const size_t at = name.find(word); at != std::string::npos)
			name.erase(at, word.size());
	std::erase(name, '-');
	return name;
}

std::optional<std::string> pinOptionFor(const std::string &label)
{
	if (const auto wire = wireByLabel(label))
		return fmt::format("{}{}", kPinPrefix, wireName(*wire));
	if (isAmong(label, {"d", "db", "data"}))
		return "pin-data";
	if (isAmong(label, {"bl", "blk", "bla", "led", "leda", "ledk", "a", "k", "backlight"}))
		return "backlight";

	// The short names differ by a letter or two, so only the long ones can be guessed.
	const auto meant =
		label.size() < 4 ? std::nullopt : probablyMeant(label, {"reset", "data"});
	return meant ? std::optional(fmt::format("{}{}", kPinPrefix, *meant)) : std::nullopt;
}

std::string adviceOnPin(const std::string &label, std::string_view prefix)
{
	if (isAmong(label, {"csb", "cs0"}))
		return fmt::format("a module's only select is {0}pin-cs; of two, the first is "
		                   "{0}pin-cs1 and the second {0}pin-cs2",
		                   prefix);
	if (isAmong(label, {"fs", "fs1"}))
		return fmt::format("tie the font pin with a wire, and say how with {}cell-width",
		                   prefix);
	if (isAmong(label, {"vo", "v0", "vee", "vout", "vdd", "vcc", "vss", "gnd", "md2", "im0"}))
		return "that pin goes to no GPIO; 'glcdctl wiring' shows where it goes";
	return "'glcdctl wiring --help' lists the wires and their options";
}

} // namespace

std::string canonicalOptionName(std::string_view name)
{
	static const std::map<std::string, std::string> synonyms{
		{"controller", "module"},
		{"colour", "color"},
		{"colour-depth", "color-depth"},
		{"colour-order", "color-order"},
		{"backlight-colour", "backlight-color"},
	};

	std::string plain = lowerCase(name);
	std::ranges::replace(plain, '_', '-');
	if (const auto synonym = synonyms.find(plain); synonym != synonyms.end())
		return synonym->second;
	if (plain.starts_with(kPinPrefix))
		if (const auto wire = wireByLabel(plain.substr(kPinPrefix.size())))
			return fmt::format("{}{}", kPinPrefix, wireName(*wire));
	return plain;
}

std::optional<std::string> probablyMeant(std::string_view word,
                                         const std::vector<std::string> &candidates)
{
	const std::string typed = lowerCase(word.substr(0, kLongestName));

	// A word that is cut short or run on, as "rot" or "rotation", ranks after plain slips.
	const auto slips = [&typed](const std::string &candidate) {
		const size_t shared = std::ranges::mismatch(typed, candidate).in1 - typed.begin();
		const bool sameStem =
			shared >= 3 && shared + 2 >= std::min(typed.size(), candidate.size());
		const size_t errors = typingErrors(typed, candidate);
		const size_t tolerated = std::max<size_t>(1, typed.size() / 3);
		if (errors <= tolerated)
			return errors;
		return sameStem ? tolerated + errors : SIZE_MAX;
	};

	const auto best = std::ranges::min_element(candidates, {}, slips);
	if (best == candidates.end() || slips(*best) == SIZE_MAX)
		return std::nullopt;
	return *best;
}

std::optional<std::string> adviceOnOption(std::string_view name,
                                          const std::vector<std::string> &known,
                                          std::string_view prefix)
{
	const auto isPinOption = [](const std::string &option) {
		return option.starts_with(kPinPrefix);
	};
	const bool takesPins = std::ranges::any_of(known, isPinOption);
	const std::string typed = canonicalOptionName(name);

	std::vector<std::string> others = known;
	std::erase_if(others, isPinOption);

	std::optional<std::string> meant =
		takesPins ? pinOptionFor(labelWithin(typed)) : std::nullopt;
	if (!meant && takesPins && typed.find("pin") != std::string::npos)
		return adviceOnPin(labelWithin(typed), prefix);
	if (!meant)
		meant = probablyMeant(typed, others);
	if (!meant)
		return std::nullopt;
	return fmt::format("did you mean {}?",
	                   prefix.empty() ? quote(*meant) : fmt::format("{}{}", prefix, *meant));
}

} // namespace glcd
