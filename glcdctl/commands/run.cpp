// SPDX-License-Identifier: MIT
// glcdctl run: runs a program on the panel.

#include <csignal>
#include <unistd.h>

#include "base/error.h"
#include "base/log.h"
#include "base/text.h"
#include "commands/remote.h"
#include "commands/run_program.h"
#include "commands/run_screen.h"
#include "commands/run_terminal.h"

namespace glcd::ctl {

namespace {

// A program that has not opened the display by then probably never will.
constexpr Duration kTimeToOpenDisplay = 5s;

// The name of the only entry of a folder that begins like this; empty if there are more or none.
std::string onlyEntry(const std::string &folder, std::string_view prefix)
{
	std::vector<std::string> names;
	for (const std::string &path : listFolder(folder))
		if (const std::string name = path.substr(path.rfind('/') + 1);
		    name.starts_with(prefix))
			names.push_back(name);
	return names.size() == 1 ? names.front() : "";
}

// A display outlives its daemon, and one that was started by hand may have no socket.
std::optional<DisplayDevices> devicesInSysfs(const std::string &name)
{
	const std::string platform = "/sys/devices/platform/";
	const std::string display = name.empty() ? onlyEntry(platform, "glcd-") : "glcd-" + name;
	const std::string card = onlyEntry(platform + display + "/drm", "card");
	if (card.empty())
		return std::nullopt;

	logInfo(fmt::format("glcdd does not answer, but its display {} is there", quote(display)));
	const std::string framebuffer = onlyEntry(platform + display + "/graphics", "fb");
	return DisplayDevices{framebuffer.empty() ? "" : "/dev/" + framebuffer, "/dev/dri/" + card};
}

// Also ends a picture, text or blank of glcdctl's, which would hide the program.
DisplayDevices claimDisplay(const Context &context)
{
	reply::Status status;
	try {
		status = send(context, request::Status{});
	} catch (const RuntimeError &) {
		if (context.socket == context.instance.socket())
			if (const auto devices = devicesInSysfs(context.instance.name()))
				return *devices;
		throw;
	}

	const std::string &source = status.source;
	DisplayDevices devices = devicesOfSource(source);
	if (status.touch)
		devices.touch = "/dev/input/" + status.touch->name;
	if (devices.framebuffer.empty() && devices.card.empty())
		throw RuntimeError("the panel shows {}, on which no program can draw; it needs the "
		                   "source 'virtual', and glcdctl doctor says how to get that",
		                   printable(source));
	send(context, request::Uncover{});
	return devices;
}

void explainBlackPanel(const Context &context)
{
	logWarning(fmt::format("{} has not opened the panel; if it is a terminal program, start it "
	                       "with 'sudo glcdctl run --terminal --', and if it takes a device, "
	                       "give it the one that 'glcdctl status' names",
	                       quote(context.words.front())));
}

ExitStatus runGraphical(const Context &context, const DisplayDevices &devices)
{
	std::optional<BorrowedScreen> screen;
	if (!devices.framebuffer.empty())
		screen.emplace(devices.framebuffer);
	const OpenWatch display(devices);
	const Program program({.words = context.words,
	                       .variables = toolkitVariables(devices),
	                       .inheritsIgnoredSignals = true});

	std::optional<ExitStatus> status = program.waitFor(kTimeToOpenDisplay);
	const bool explainEarly = !status && !display.wasOpened();
	if (explainEarly)
		explainBlackPanel(context);
	if (!status)
		status = program.wait();
	screen.reset();

	// A terminal program will have written over the first explanation.
	const bool wasKilled = status->signal && status->signal != SIGINT;
	if (!display.wasOpened() && (explainEarly ? isatty(STDERR_FILENO) : !wasKilled))
		explainBlackPanel(context);
	return *status;
}

// Empty if the service's configuration names none, or is not the one in use.
std::string configuredFont(const Context &context)
{
	const Instance &instance = context.instance;
	const std::optional<std::string> config = readFile(instance.configFile(), 1 << 20);
	if (!config || context.socket != instance.socket())
		return "";
	try {
		return instance.optionsOf(*config).source.font;
	} catch (const InputError &error) {
		logWarning(fmt::format("using the default font: {}", error.what()));
		return "";
	}
}

ExitStatus runInTerminal(const Context &context, const DisplayDevices &devices)
{
	if (devices.framebuffer.empty())
		throw RuntimeError(
			"the panel has no framebuffer to put a terminal on; it needs the "
			"source 'virtual', and glcdctl doctor says how to get that");

	const std::optional<std::string> font = context.value("font");
	std::optional<PanelTerminal> terminal(std::in_place, devices.framebuffer,
	                                      font ? *font : configuredFont(context));
	Variables variables = toolkitVariables(devices);
	variables.insert({{"TERM", "linux"}, {"COLUMNS", std::nullopt}, {"LINES", std::nullopt}});
	const int device = terminal->device().get();
	const ExitStatus status = Program({.words = context.words,
	                                   .variables = variables,
	                                   .input = device,
	                                   .output = device,
	                                   .errors = device,
	                                   .ownSession = true,
	                                   .terminal = device,
	                                   .inheritsIgnoredSignals = true})
	                                  .wait();

	// Its complaint would go with the terminal.
	const std::string lastWords = terminal->text();
	terminal.reset();
	if (status.code && !status.signal && !lastWords.empty())
		logWarning(fmt::format("{} failed, and left this on the panel: {}",
		                       quote(context.words.front()), printable(lastWords)));
	return status;
}

int runOnPanel(const Context &context)
{
	const bool wantsTerminal = context.flag("terminal");
	if (context.value("font") && !wantsTerminal)
		throw InputError("--font is for terminal programs; add --terminal");

	const DisplayDevices devices = claimDisplay(context);
	deferSignals();
	return endLikeProgram(wantsTerminal ? runInTerminal(context, devices)
	                                    : runGraphical(context, devices));
}

const Registration kRun({
	.name = "run",
	.topic = Topic::Pictures,
	.summary = "Run a graphical or terminal program on the panel",
	.details =
		"It sets the variables by which Qt, SDL2, LVGL, wlroots and framebuffer programs "
		"find the panel, and keeps the console from writing over the program. However "
		"the program ends, the console comes back. The exit status is the program's.",
	.examples = {"glcdctl run -- python3 hello.py", "sudo glcdctl run --terminal -- htop"},
	.arguments = {{"PROGRAM", "The program and its arguments", Arity::Program}},
	.options = {{"terminal", "", "Give it a text terminal on the panel, which takes root"},
                    {"font", "FONT", "That terminal's font, as for glcdd's --font"}},
	.run = runOnPanel,
});

} // namespace

} // namespace glcd::ctl
