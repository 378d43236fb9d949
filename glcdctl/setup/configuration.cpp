// SPDX-License-Identifier: MIT
#include "setup/configuration.h"

#include <algorithm>
#include <filesystem>

#include "base/file.h"
#include "config/source_options.h"
#include "setup/kernel_module.h"
#include "setup/plan.h"

namespace glcd {

namespace {

// The comment counts only while it stands above this very setting.
constexpr std::string_view kFallBackComment = "# A fall-back, which \"glcdctl setup\" replaces "
					      "when it can. Delete this line to keep it.\n";
constexpr std::string_view kFallBackSetting = "source = \"console:tty1\"\n";

bool has(const std::vector<Setting> &settings, std::string_view key)
{
	return std::ranges::count(settings, key, &Setting::key) > 0;
}

// The links are not followed, since in an image they would lead to this machine's files.
bool bootsToDesktop(const Instance &instance)
{
	namespace fs = std::filesystem;
	std::error_code absent;
	const fs::path units = instance.path("/etc/systemd/system");
	return fs::exists(fs::symlink_status(units / "display-manager.service", absent)) &&
	       fs::read_symlink(units / "default.target", absent).filename() != "multi-user.target";
}

std::string withChosenSource(const Instance &instance, std::string text)
{
	const std::string path = instance.configFile();
	if (!reasonToFallBack(instance).empty()) {
		text = editConfig(text, path, {{"source", "console:tty1"}});
		const size_t line = ('\n' + text).find(fmt::format("\n{}", kFallBackSetting));
		return text.insert(line, kFallBackComment);
	}

	// Only the first panel gets a login, since only one terminal is drawn at a time.
	std::vector<Setting> settings{{"source", "virtual"}};
	if (instance.name().empty())
		settings.push_back({"console", "tty2"});
	return editConfig(text, path, settings);
}

} // namespace

bool hasFallBackSource(const std::string &config)
{
	return config.find(std::string(kFallBackComment).append(kFallBackSetting)) !=
	       std::string::npos;
}

std::string reasonToFallBack(const Instance &instance)
{
	if (!instance.hasOurModule())
		return "the kernel module is missing: " + howToGetModule(instance);
	if (instance.name().empty() && bootsToDesktop(instance))
		return "a login on the panel would take the keyboard from the desktop; for a "
		       "/dev/fbN without a login, run 'sudo glcdctl setup --source virtual'";
	return "";
}

std::string newConfig(const Instance &instance, const std::vector<Setting> &flags)
{
	const std::string path = instance.configFile();
	std::string text = contentOrNothing(pathExists(path) ? path : dataFile("glcdd.conf"));

	const bool fellBack = hasFallBackSource(text);
	if (const size_t comment = text.find(kFallBackComment); comment != std::string::npos)
		text.erase(comment, kFallBackComment.size());
	if (!flags.empty())
		text = editConfig(text, path, flags);

	const std::vector<Setting> settings = parseConfig(text, path);
	if (!has(settings, "module"))
		throw InputError("no module is chosen; run 'glcdctl setup MODULE' (glcdctl modules "
		                 "lists them)");
	if (has(settings, "play"))
		throw InputError("a service cannot --play; give a --source");

	const bool isOursToChoose = fellBack ? !has(flags, "source") : !has(settings, "source");
	if (isOursToChoose && !has(settings, "console"))
		return withChosenSource(instance, text);
	if (isOursToChoose && fellBack)
		return editConfig(text, path, {{"source", "virtual"}});

	// A terminal can only be moved to the virtual display.
	if (has(flags, "source") && !has(flags, "console") && has(settings, "console") &&
	    !traitsOf(instance.optionsOf(text).source).hasOwnDisplay)
		return editConfig(text, path, {{"console", "none"}});
	return text;
}

} // namespace glcd
