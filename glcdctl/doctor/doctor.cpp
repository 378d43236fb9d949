// SPDX-License-Identifier: MIT
#include "doctor/doctor.h"

#include "base/text.h"
#include "doctor/checks.h"

namespace glcd::ctl {

std::string Finding::line() const
{
	constexpr std::array marks{"ok", "note", "FIX"};
	return fmt::format("{:<5}{}: {}", marks.at(static_cast<size_t>(level)), subject,
	                   printable(text));
}

std::string Installation::setupCommand(std::string_view arguments) const
{
	return fmt::format("'sudo glcdctl setup{}{}{}'", instance.name().empty() ? "" : " --name ",
	                   instance.name(), arguments);
}

std::vector<Finding> examine(const Instance &instance, const std::string &socket)
{
	Installation installation{.instance = instance, .socket = socket};
	std::vector<Finding> findings;
	const auto passes = [&](const char *subject, const auto &check, auto &...more) {
		try {
			findings.push_back(check(installation, more...));
		} catch (const std::runtime_error &error) {
			findings.push_back({Finding::Level::Fix, error.what()});
		}
		findings.back().subject = subject;
		return findings.back().level != Finding::Level::Fix;
	};

	const bool isConfigured = passes("configuration", [&](const Installation &bare) {
		installation = withConfiguration(bare);
		return checkConfiguration(installation);
	});
	if (isConfigured) {
		passes("source", checkSourceChoice);
		if (traitsOf(installation.options.source).hasOwnDisplay) {
			passes("kernel module", checkKernelModule);
			passes("kernel headers", checkKernelHeaders);
		}
		BootChange boot;
		passes("overlay", checkOverlay, boot);
		passes("pins", checkPins);
		passes("service rights", checkRights, boot);
		if (drivesPins(installation.options.bus) && !instance.isImage())
			passes("GPIO lines", checkLines);
	}

	const SourceOptions &source = installation.options.source;
	const bool runs = passes("daemon", checkDaemon) && isConfigured;
	if (runs && installation.options.touch.isOn())
		passes("touch", checkTouch);
	if (runs && !instance.isImage() &&
	    (source.boundTerminal || traitsOf(source).mirroredTerminal > 0U))
		passes("console", checkConsole);
	return findings;
}

} // namespace glcd::ctl
