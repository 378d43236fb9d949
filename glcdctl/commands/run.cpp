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

// A glcdd that has restarted learns within this time that layers are to be hidden.
constexpr Duration kHiderInterval = 500ms;

struct Display {
	SourceFacts source;
	std::string touch;
	bool hasDaemon = false;
};

// Returns the name of the folder's entry that begins like this, unless there are several or none.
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
std::optional<SourceFacts> displayInSysfs(const std::string &name)
{
	const std::string platform = "/sys/devices/platform/";
	const std::string display = name.empty() ? onlyEntry(platform, "glcd-") : "glcd-" + name;
	const std::string card = onlyEntry(platform + display + "/drm", "card");
	if (card.empty())
		return std::nullopt;

	logInfo(fmt::format("glcdd does not answer, but its display {} is there", quote(display)));
	const std::string framebuffer = onlyEntry(platform + display + "/graphics", "fb");
	return SourceFacts{.framebuffer = framebuffer.empty() ? "" : "/dev/" + framebuffer,
	                   .card = "/dev/dri/" + card};
}

Display findDisplay(const Context &context)
{
	reply::Status status;
	try {
		status = send(context, request::Status{});
	} catch (const RuntimeError &) {
		if (context.socket == context.instance.socket())
			if (const auto source = displayInSysfs(context.instance.name()))
				return {.source = *source};
		throw;
	}

	if (!status.sourceFacts)
		throw RuntimeError("the glcdd that runs is older than this glcdctl; restart it");
	const SourceFacts &source = *status.sourceFacts;
	if (source.framebuffer.empty() && source.card.empty() && source.file.empty())
		throw RuntimeError("the panel shows {}, on which no program can draw; it needs the "
		                   "source 'virtual', and glcdctl doctor says how to get that",
		                   printable(status.source));
	return {source, status.touch ? "/dev/input/" + status.touch->name : "", true};
}

// Takes away what would hide the program: layers for as long as the result lives, and a picture,
// text or blank of glcdctl's for good.
LayerHider uncoverPanel(const Context &context, const Display &display)
{
	LayerHider hider(context.socket);
	if (display.hasDaemon)
		send(context, request::Uncover{});
	return hider;
}

std::optional<ExitStatus> waitUntil(Clock::time_point deadline, Program &program, LayerHider &hider)
{
	while (Clock::now() < deadline) {
		if (const std::optional<ExitStatus> status = program.waitFor(kHiderInterval))
			return status;
		hider.renew();
	}
	return std::nullopt;
}

Launch launchOf(const Context &context, const Display &display)
{
	return {.words = context.words,
	        .variables = toolkitVariables(display.source, display.touch),
	        .inheritsIgnoredSignals = true};
}

void explainBlackPanel(const Context &context)
{
	logWarning(fmt::format("{} has not opened the panel; if it is a terminal program, start it "
	                       "with 'sudo glcdctl run --terminal --', and if it takes a device, "
	                       "give it the one that 'glcdctl status' names",
	                       quote(context.words.front())));
}

ExitStatus runGraphical(const Context &context, const Display &display)
{
	std::optional<BorrowedScreen> screen;
	if (!display.source.framebuffer.empty())
		screen.emplace(display.source.framebuffer);
	LayerHider hider = uncoverPanel(context, display);
	const OpenWatch watch(display.source);
	Program program(launchOf(context, display));
	const Deputy deputy(program, [&screen] { screen.reset(); });

	std::optional<ExitStatus> status =
		waitUntil(Clock::now() + kTimeToOpenDisplay, program, hider);
	const bool explainEarly = !status && !watch.wasOpened();
	if (explainEarly)
		explainBlackPanel(context);
	if (!status)
		status = waitUntil(Clock::time_point::max(), program, hider);
	screen.reset();

	// A terminal program will have written over the first explanation.
	const bool wasKilled = status->signal && status->signal != SIGINT;
	if (!watch.wasOpened() && (explainEarly ? isatty(STDERR_FILENO) : !wasKilled))
		explainBlackPanel(context);
	return *status;
}

// The result is empty if the service's configuration names no font, or is not the one in use.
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

ExitStatus runInTerminal(const Context &context, const Display &display)
{
	if (display.source.framebuffer.empty())
		throw RuntimeError(
			"the panel has no framebuffer to put a terminal on; it needs the "
			"source 'virtual', and glcdctl doctor says how to get that");

	const std::optional<std::string> font = context.value("font");
	std::optional<PanelTerminal> terminal(std::in_place, display.source,
	                                      font ? *font : configuredFont(context));
	LayerHider hider = uncoverPanel(context, display);
	Launch launch = launchOf(context, display);
	terminal->host(launch);
	Program program(std::move(launch));
	const Deputy deputy(program, [&terminal] { terminal.reset(); });
	const ExitStatus status = *waitUntil(Clock::time_point::max(), program, hider);

	// Its complaint would go with the terminal.
	const bool hasFailed = status.code && !status.signal && !program.wasSignalled();
	const std::string lastWords = hasFailed ? terminal->text() : "";
	terminal.reset();
	if (!lastWords.empty())
		logWarning(fmt::format("{} failed, and left this on the panel: {}",
		                       quote(context.words.front()), printable(lastWords)));
	return status;
}

int runOnPanel(const Context &context)
{
	const bool wantsTerminal = context.flag("terminal");
	if (context.value("font") && !wantsTerminal)
		throw InputError("--font is for terminal programs; add --terminal");

	const Display display = findDisplay(context);
	deferSignals();
	return endLikeProgram(wantsTerminal ? runInTerminal(context, display)
	                                    : runGraphical(context, display));
}

const Registration kRun({
	.name = "run",
	.topic = Topic::Pictures,
	.summary = "Run a graphical or terminal program on the panel",
	.details =
		"It sets the variables by which Qt, SDL2, LVGL, wlroots and framebuffer programs "
		"find the panel, and keeps the console and a status screen from covering the "
		"program. However "
		"the program ends, they come back. The exit status is the program's.",
	.examples = {"glcdctl run -- python3 hello.py", "sudo glcdctl run --terminal -- htop"},
	.arguments = {{"PROGRAM", "The program and its arguments", Arity::Program}},
	.options = {{"terminal", "", "Give it a text terminal on the panel, which takes root"},
                    {"font", "FONT", "That terminal's font, as for glcdd's --font"}},
	.run = runOnPanel,
});

} // namespace

} // namespace glcd::ctl
