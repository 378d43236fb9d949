// SPDX-License-Identifier: MIT
// glcdctl report: one page for a bug report. It must come out whatever is broken.

#include <algorithm>
#include <functional>
#include <sys/utsname.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "cli/help.h"
#include "commands/remote.h"
#include "doctor/doctor.h"
#include "doctor/report_privacy.h"
#include "setup/journal.h"
#include "setup/plan.h"

namespace glcd::ctl {

namespace {

using ReportLines = std::vector<std::string>;

constexpr unsigned kReportedLogLines = 12;
constexpr unsigned kPinsInALine = 3;

// There is no reply if the daemon does not run, or is too old to know the command.
template<typename Message>
std::optional<typename Message::Reply> replyOrNothing(const Context &context)
{
	try {
		return send(context, Message{});
	} catch (const std::runtime_error &) {
		return std::nullopt;
	}
}

std::string orUnknown(const std::string &text)
{
	return text.empty() ? "unknown" : text;
}

std::string distributionOf(const Instance &instance)
{
	constexpr std::string_view key = "PRETTY_NAME=";
	for (const std::string &line :
	     split(contentOrNothing(instance.path("/etc/os-release")), "\n"))
		if (line.starts_with(key))
			for (const std::string &name : split(line.substr(key.size()), "\""))
				return name;
	return "";
}

ReportLines systemLines(const Instance &instance, const std::optional<reply::Status> &status)
{
	const std::string model = readAttribute(instance.path("/proc/device-tree/model"));
	std::string kernel = orUnknown(instance.kernelRelease());
	if (utsname names{}; !instance.isImage() && uname(&names) == 0)
		kernel += fmt::format(", {}", names.machine);

	return {
		"Board:    " + orUnknown(model.substr(0, model.find('\0'))),
		"System:   " + orUnknown(distributionOf(instance)),
		"Kernel:   " + kernel,
		fmt::format("glcdctl:  {}, {}-bit", releaseNumber(), 8 * sizeof(void *)),
		"glcdd:    " + (status ? status->release : "not reached"),
		fmt::format("glcd.ko:  {}", pathExists(instance.path("/dev/glcd")) ? "loaded"
	                                    : instance.hasOurModule() ? "built, but not loaded"
	                                                              : "not built"),
	};
}

// The daemon's settings may differ from the file's, by its command line or a later edit.
ReportLines settingLines(const Context &context)
{
	ReportLines lines;
	if (const auto settings = replyOrNothing<request::Settings>(context)) {
		for (const auto &[key, value] : settings->values)
			lines.push_back(fmt::format("{} = {}", key, value));
		return lines;
	}

	const std::string file = context.instance.configFile();
	lines.emplace_back("# From the file, since the daemon did not tell.");
	for (const Setting &setting : parseConfig(contentOrNothing(file), file))
		lines.push_back(fmt::format("{} = {}", setting.key, setting.value));
	return lines;
}

ReportLines pinLines(const Instance &instance, const std::optional<reply::Status> &status)
{
	std::vector<std::pair<std::string, std::string>> pins;
	if (!status) {
		const Options options = instance.optionsOf(contentOrNothing(instance.configFile()));
		for (const auto &[wire, pin] : resolveHardware(options.hardware).pins)
			pins.emplace_back(wireName(wire), pin.name);
	} else {
		for (const reply::Status::Pin &pin : status->pins)
			pins.emplace_back(pin.wire, pin.pin);
	}

	ReportLines lines((pins.size() + kPinsInALine - 1) / kPinsInALine);
	for (size_t index = 0; index < pins.size(); index++)
		lines[index / kPinsInALine] +=
			fmt::format("{:<6}{:<18} ", pins[index].first, pins[index].second);
	return lines;
}

ReportLines doctorLines(const Context &context)
{
	ReportLines lines;
	for (const Finding &finding : examine(context.instance, context.socket))
		lines.push_back(finding.line());
	return lines;
}

ReportLines daemonLines(const std::optional<reply::Status> &status)
{
	if (!status)
		return {"It does not answer."};

	ReportLines lines{
		fmt::format("{}: {} on a {}, {}x{}, by the {} bus of board {}",
	                    nameOf(status->state), status->source, status->module,
	                    status->canvas.width, status->canvas.height, status->bus,
	                    status->board),
		fmt::format("{} frames, {} writes, {} healing writes, {} faults, {} recoveries",
	                    status->frames, status->writes, status->healingWrites, status->faults,
	                    status->recoveries),
		fmt::format("latency {:.1f} ms mean, {:.1f} ms worst", status->latency.meanMs,
	                    status->latency.worstMs),
	};
	if (const auto &timing = status->timing)
		lines.push_back(fmt::format(
			"{}, waits {} us after data and {} us after a command, strobes {}{}",
			timing->readsBack ? "read-back" : "write-only", timing->waitDataUs,
			timing->waitCommandUs,
			timing->strobeNs ? fmt::format("{} ns", timing->strobeNs)
					 : "as in the datasheet",
			status->cautious ? ", cautious" : ""));
	return lines;
}

ReportLines logLines(const Instance &instance)
{
	const ReportLines lines = lastLogLines(instance, kReportedLogLines);
	return lines.empty() ? ReportLines{"It is empty, or cannot be read without sudo."} : lines;
}

int report(const Context &context)
{
	const Instance &instance = context.instance;
	const auto status = replyOrNothing<request::Status>(context);
	const Privacy privacy(instance);

	const std::vector<std::pair<const char *, std::function<ReportLines()>>> sections{
		{"Machine", [&] { return systemLines(instance, status); }},
		{"Configuration", [&] { return settingLines(context); }},
		{"Pins", [&] { return pinLines(instance, status); }},
		{"Doctor", [&] { return doctorLines(context); }},
		{"Daemon", [&] { return daemonLines(status); }},
		{"Log", [&] { return logLines(instance); }},
	};
	for (const auto &[title, gather] : sections) {
		ReportLines lines;
		try {
			lines = gather();
		} catch (const std::runtime_error &error) {
			lines = {fmt::format("Not known: {}", error.what())};
		}

		// Markdown keeps what is indented by four, after an empty line, as it is.
		fmt::print("{}{}:\n\n", title == sections.front().first ? "" : "\n", title);
		for (const std::string &line : lines)
			fmt::print("    {}\n", trim(printable(privacy.hideIn(line))));
	}
	return 0;
}

const Registration kReport({
	.name = "report",
	.topic = Topic::Faults,
	.summary = "Print one page to paste into a bug report",
	.details = "It has the board, the kernel, the versions, the configuration, the pins, what "
		   "doctor finds, the counts and the end of the log. It leaves out the host name, "
		   "the serial number, the names of home folders and all that the panel shows.",
	.examples = {"sudo glcdctl report"},
	.run = report,
});

} // namespace

} // namespace glcd::ctl
