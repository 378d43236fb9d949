// SPDX-License-Identifier: MIT
#include "setup/pi/config_txt.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "setup/plan.h"

namespace glcd {

namespace {

// The firmware ignores the rest of a longer line.
constexpr size_t kLongestConfigLine = 98;
constexpr unsigned kDeepestInclude = 8;

class ConfigTxtReader
{
public:
	ConfigTxtReader(const std::string &folder, const std::set<std::string> &models,
	                const std::map<std::string, std::string> &replaced)
		: folder_(folder), models_(models), replaced_(replaced)
	{}

	// An included file is read as if it stood in place of its line.
	void read(const std::string &file, unsigned depth)
	{
		const std::string path = fmt::format("{}/{}", folder_, file);
		const std::string text =
			replaced_.contains(path) ? replaced_.at(path) : contentOrNothing(path);
		for (std::string_view line : linesOf(text)) {
			line = line.substr(0, kLongestConfigLine);
			line = trim(line.substr(0, line.find('#')));
			if (line.starts_with('[')) {
				filter(lowerCase(line.substr(1, line.find(']') - 1)));
			} else if (!line.empty() && modelMatches_ && !never_) {
				const size_t end =
					std::min(line.find_first_of("= \t"), line.size());
				const size_t start =
					std::min(line.find_first_not_of("= \t", end), line.size());
				take({std::string(line.substr(0, end)),
				      std::string(line.substr(start)), file},
				     depth);
			}
		}
	}

	ConfigTxt result;

private:
	// Filters of one kind replace each other. Those that we cannot judge, by monitor, serial
	// number or GPIO, may well match.
	void filter(const std::string &name)
	{
		if (name == "all") {
			modelMatches_ = true;
			never_ = false;
		} else if (name == "none" || name == "tryboot") {
			never_ = true;
		} else if (name.starts_with("pi") || name.starts_with("cm")) {
			modelMatches_ = models_.contains(name);
		}
	}

	void take(const ConfigTxt::Line &line, unsigned depth)
	{
		result.lines.push_back(line);
		if (line.key == "include") {
			const bool isNew = !std::ranges::count(result.includes, line.value);
			result.includes.push_back(line.value);
			if (isNew && depth < kDeepestInclude)
				read(line.value, depth + 1);
		} else if (line.key == "dtoverlay" || line.key == "device_tree_overlay") {
			takeOverlay(line);
		} else if (line.key == "dtparam" || line.key == "device_tree_param") {
			takeParameters(line.value, line.file);
		}
	}

	void takeOverlay(const ConfigTxt::Line &line)
	{
		const size_t end = std::min(line.value.find_first_of(",:"), line.value.size());
		std::string_view name = trim(std::string_view(line.value).substr(0, end));
		if (name.ends_with(".dtbo"))
			name.remove_suffix(5);

		inOverlay_ = !name.empty();
		if (inOverlay_)
			result.overlays.push_back({std::string(name), {}, line.file});
		takeParameters(line.value.substr(std::min(end + 1, line.value.size())), line.file);
	}

	// After an overlay, a parameter is the overlay's if it has one of that name, and else the
	// base tree's. The names that matter here differ, so both get it.
	void takeParameters(const std::string &list, const std::string &file)
	{
		for (const std::string &item : split(list, ",")) {
			const size_t equals = item.find('=');
			const std::string name(trim(item.substr(0, equals)));
			const std::string value(
				equals == std::string::npos ? "on" : trim(item.substr(equals + 1)));
			result.baseParameters[name] = {name, value, file};
			if (inOverlay_)
				result.overlays.back().parameters[name] = value;
		}
	}

	const std::string &folder_;
	const std::set<std::string> &models_;
	const std::map<std::string, std::string> &replaced_;
	bool modelMatches_ = true;
	bool never_ = false;
	bool inOverlay_ = false;
};

} // namespace

std::string ConfigTxt::valueOf(std::string_view key) const
{
	std::string value;
	for (const Line &line : lines)
		if (line.key == key)
			value = line.value;
	return value;
}

bool ConfigTxt::isOn(const std::string &baseParameter) const
{
	static const std::set<std::string> yes{"on", "yes", "y", "true", "okay", "1", ""};
	const auto found = baseParameters.find(baseParameter);
	return found != baseParameters.end() && yes.contains(lowerCase(found->second.value));
}

std::optional<std::set<std::string>> modelFilters(std::string_view model)
{
	// The first row whose text is part of the model's name counts.
	static const std::vector<std::pair<std::string_view, std::set<std::string>>> known{
		{"Pi Zero 2", {"pi0", "pi0w", "pi02"}},
		{"Pi Zero W", {"pi0", "pi0w"}},
		{"Pi Zero", {"pi0"}},
		{"Pi 400", {"pi4", "pi400"}},
		{"Pi 500", {"pi5", "pi500"}},
		{"Pi 3 Model A", {"pi3", "pi3+"}},
		{"Pi 3 Model B Plus", {"pi3", "pi3+"}},
		{"Pi 3 Model B+", {"pi3", "pi3+"}},
		{"Pi 3", {"pi3"}},
		{"Pi 2", {"pi2"}},
		{"Pi Model", {"pi1"}},
		{"Module 5", {"pi5", "cm5"}},
		{"Module 4S", {"pi4", "cm4s"}},
		{"Module 4", {"pi4", "cm4"}},
		{"Module 3 Plus", {"pi3", "pi3+", "cm3+"}},
		{"Module 3", {"pi3", "cm3"}},
	};
	for (const auto &[name, filters] : known)
		if (model.find(name) != std::string_view::npos)
			return filters;
	return std::nullopt;
}

ConfigTxt readConfigTxt(const std::string &folder, const std::set<std::string> &models,
                        const std::map<std::string, std::string> &replaced)
{
	ConfigTxtReader reader(folder, models, replaced);
	reader.read("config.txt", 0);
	return std::move(reader.result);
}

} // namespace glcd
