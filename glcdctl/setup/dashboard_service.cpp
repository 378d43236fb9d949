// SPDX-License-Identifier: MIT
#include "setup/dashboard_service.h"

#include <cctype>
#include <filesystem>

#include "base/file.h"
#include "base/text.h"
#include "setup/input_rules.h"
#include "setup/rights.h"

namespace glcd {

namespace {

constexpr const char *kDashboardUser = "glcdd-dashboard";

// planReadableFiles() would open a file beside the configuration to everybody.
std::string dashboardCopyOf(const Instance &instance)
{
	return fmt::format("/etc/glcdd/dashboards/{}.conf",
	                   instance.name().empty() ? "glcdd" : instance.name());
}

std::string dashboardDropInOf(const Instance &instance)
{
	return instance.path(
		fmt::format("/etc/systemd/system/{}.d/glcdctl-file.conf", dashboardUnit(instance)));
}

std::string dashboardRulesOf(const Instance &instance)
{
	return instance.path(fmt::format("/etc/udev/rules.d/72-glcdd-dashboard{}{}.rules",
	                                 instance.name().empty() ? "" : "-", instance.name()));
}

// Returns the path as the board will see it.
std::filesystem::path folderOfOriginal(const Instance &instance, const DashboardService &service)
{
	namespace fs = std::filesystem;
	const fs::path folder = fs::weakly_canonical(fs::absolute(service.original).parent_path());
	const fs::path inImage = fs::relative(folder, instance.path("/"));
	return *inImage.begin() == ".." ? folder : ("/" / inImage).lexically_normal();
}

// systemd takes C's escapes, and then gives % and $ a meaning unless they are doubled.
std::string asUnitWord(std::string_view text)
{
	std::string word;
	for (const char letter : text) {
		const auto byte = static_cast<unsigned char>(letter);
		if (letter == '%' || letter == '$')
			word.append(2, letter);
		else if (std::isalnum(byte) || std::string_view("/._-").find(letter) != word.npos)
			word += letter;
		else
			word += fmt::format("\\x{:02x}", byte);
	}
	return word;
}

std::string dashboardDropIn(const Instance &instance, const DashboardService &service)
{
	return fmt::format("# For --dashboard: written by glcdctl setup. An editor may change the "
	                   "file's group.\n"
	                   "[Service]\n"
	                   "ExecStartPre=+chgrp {0} {1}\n"
	                   "ExecStart=\n"
	                   "ExecStart=glcdctl dashboard{2} --folder {3} {1}\n",
	                   kDashboardUser, dashboardCopyOf(instance),
	                   instance.name().empty() ? "" : " --name " + instance.name(),
	                   asUnitWord(folderOfOriginal(instance, service).string()));
}

} // namespace

std::string dashboardUnit(const Instance &instance)
{
	return instance.name().empty() ? "glcdd-dashboard.service"
	                               : fmt::format("glcdd-dashboard@{}.service", instance.name());
}

bool hasDashboardService(const Instance &instance)
{
	return pathExists(dashboardRulesOf(instance));
}

void planDashboardService(Plan &plan, const Instance &instance, const DashboardService &service)
{
	if (service.original.empty()) {
		plan.remove(dashboardDropInOf(instance));
	} else {
		plan.writeSecret(instance.path(dashboardCopyOf(instance)), service.content,
		                 groupIdOf(instance, kDashboardUser));
		plan.write(dashboardDropInOf(instance), dashboardDropIn(instance, service));
	}
	planUdevRules(plan, instance, dashboardRulesOf(instance),
	              dashboardRules(kDashboardUser, service.keys));
}

void planDashboardRemoval(Plan &plan, const Instance &instance)
{
	plan.remove(dashboardDropInOf(instance));
	plan.remove(dashboardRulesOf(instance));
}

std::vector<std::string> dashboardNotes(const Instance &instance, const DashboardService &service)
{
	std::vector<std::string> notes{
		fmt::format("The dashboard and its commands run as the user {}, which is in the "
	                    "group video. 'journalctl -u {}' shows what fails.",
	                    kDashboardUser, dashboardUnit(instance))};
	if (service.original.empty())
		return notes;

	notes.push_back(fmt::format("It reads a copy, {}. After a change to {}, run this again.",
	                            dashboardCopyOf(instance), quote(service.original)));
	const std::filesystem::path folder = folderOfOriginal(instance, service);
	std::filesystem::path part;
	for (const std::filesystem::path &name : folder) {
		const std::string path = instance.path((part /= name).string());
		if (pathExists(path) && !isClosedTo(instance, kDashboardUser, path))
			continue;
		notes.push_back(fmt::format(
			"WARNING: that user cannot enter {}, so scripts and pictures beside the "
			"file "
			"will not be found. If it has any, move it with them to a folder such as "
			"/srv/dashboard.",
			quote(part.string())));
		break;
	}
	return notes;
}

} // namespace glcd
