// SPDX-License-Identifier: MIT
// glcdctl: tells about modules and how to wire them.

#include "base/log.h"
#include "base/text.h"
#include "ctl/tables.h"
#include "options/options.h"

namespace glcd {

namespace {

constexpr std::string_view kUsage =
	"Usage: glcdctl COMMAND [OPTIONS]\n\n"
	"Commands:\n"
	"  modules   List the supported modules\n"
	"  wiring    Show where each pin goes; see glcdctl wiring --help\n";

void runCommand(std::vector<std::string> arguments)
{
	if (arguments.empty())
		throw InputError("no command is given; use modules or wiring");

	const std::string command = arguments.front();
	if (command == "--help" || command == "-h") {
		fmt::print("{}", kUsage);
	} else if (command == "--version") {
		parseCommandLine({"glcdctl"}, {command});
	} else if (command == "modules") {
		if (arguments.size() > 1)
			throw InputError("modules takes no arguments; remove {}",
			                 quote(arguments[1]));
		fmt::print("{}", moduleTable());
	} else if (command == "wiring") {
		const Program program{"glcdctl wiring", "Shows where each pin of the module goes.",
		                      true};
		arguments.erase(arguments.begin());
		if (const auto options = parseCommandLine(program, arguments))
			fmt::print("{}", wiringTable(resolveHardware(options->hardware)));
	} else {
		throw InputError("unknown command {}; use modules or wiring", quote(command));
	}
}

} // namespace

} // namespace glcd

int main(int argc, char **argv)
{
	return glcd::runProgram("glcdctl", [&] { glcd::runCommand({argv + 1, argv + argc}); });
}
