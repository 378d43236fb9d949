// SPDX-License-Identifier: MIT
// glcdctl: sets a panel up, and talks to the daemon that drives it.

#include "base/file.h"
#include "base/log.h"
#include "ctl/commands.h"
#include "ctl/tables.h"
#include "options/options.h"
#include "options/values.h"

namespace glcd::ctl {

namespace {

struct Command {
	std::string_view name;
	std::string_view arguments;
	std::string_view help;
	void (*run)(Context &context);
};

void modules(Context &context)
{
	context.arguments.finish();
	fmt::print("{}", moduleTable());
}

void wiring(Context &context)
{
	std::vector<std::string> words = context.arguments.takeRest();
	const auto describes = [](const std::string &word) {
		return word.starts_with("--module") || word.starts_with("--config");
	};
	const std::string installed = context.instance.configFile();
	if (std::ranges::none_of(words, describes) && pathExists(installed))
		words.insert(words.end(), {"--config", installed});

	const Program program{"glcdctl wiring", "Shows where each pin of the module goes.", true};
	if (const auto options = parseCommandLine(program, words))
		fmt::print("{}", wiringTable(resolveHardware(options->hardware)));
}

// clang-format off
const std::vector<Command> kCommands{
	{"setup", "[MODULE] [OPTIONS]", "Configure and start the service; takes glcdd's options, --dry-run, --undo", setup},
	{"modules", "", "List the supported modules", modules},
	{"wiring", "[OPTIONS]", "Show where each pin goes; see glcdctl wiring --help", wiring},
	{"doctor", "", "Check the set-up, and say how to mend it", doctor},
	{"status", "[--json]", "Show frames, bus writes, latency and faults", status},
	{"pattern", "[layout|diagonals|colors]", "Show a test picture", pattern},
	{"pins", "[WIRE...] [--seconds N]", "Move one line at a time, for a multimeter", pins},
	{"show", "PICTURE", "Show a PNG, JPEG or netpbm picture", show},
	{"resume", "", "Go back to the source", [](Context &c) { plainCommand(c, "resume"); }},
	{"screenshot", "FILE.png", "Save what the panel shows", screenshot},
	{"backlight", "[on|off] [PERCENT] [COLOR]", "Set the backlight", backlight},
	{"blank", "[on|off]", "Switch the panel off, or on again", blank},
	{"reinit", "", "Reset the panel and repaint it", [](Context &c) { plainCommand(c, "reinit"); }},
	{"reload", "", "Read the configuration again", [](Context &c) { plainCommand(c, "reload"); }},
};
// clang-format on

void printUsage()
{
	fmt::print("Usage: glcdctl COMMAND [ARGUMENTS]\n\nCommands:\n");
	for (const Command &command : kCommands)
		fmt::print("  {:<38}{}\n", fmt::format("{} {}", command.name, command.arguments),
		           command.help);
	fmt::print("\nOptions:\n"
	           "  --name NAME      A further panel, which runs as glcdd@NAME\n"
	           "  --control PATH   The socket of a glcdd that was started by hand\n"
	           "  --root FOLDER    For setup and doctor: a system image in place of this "
	           "machine\n");
}

void run(std::vector<std::string> words)
{
	Arguments arguments(std::move(words));
	const Instance instance(arguments.takeValue("--name").value_or(""),
	                        arguments.takeValue("--root").value_or(""));
	const std::string socket = arguments.takeValue("--control").value_or(instance.socket());
	const std::string name = arguments.takeWord().value_or("");

	if (name == "-h" ||
	    (name != "wiring" && (arguments.takeFlag("--help") || arguments.takeFlag("-h"))))
		return printUsage();
	if (arguments.takeFlag("--version")) {
		parseCommandLine({"glcdctl"}, {"--version"});
		return;
	}
	if (name.empty())
		throw InputError("no command is given; see glcdctl --help");

	std::vector<std::string> names;
	for (const Command &command : kCommands) {
		Context context{arguments, instance, socket};
		if (command.name == name)
			return command.run(context);
		names.emplace_back(command.name);
	}
	throw InputError("unknown command {}; did you mean {}?", quote(name), nearest(name, names));
}

} // namespace

} // namespace glcd::ctl

int main(int argc, char **argv)
{
	return glcd::runProgram("glcdctl", [&] { glcd::ctl::run({argv + 1, argv + argc}); });
}
