// SPDX-License-Identifier: MIT
// The commands that ask the daemon.

#include <csignal>
#include <unistd.h>

#include "base/file.h"
#include "control/client.h"
#include "ctl/commands.h"
#include "ctl/patterns.h"
#include "ctl/picture_file.h"
#include "options/values.h"
#include "render/fitter.h"

namespace glcd::ctl {

namespace {

Message send(const Context &context, const char *command, Message request = {})
{
	context.arguments.finish();
	request.fields["command"] = command;
	return ask(context.socket, request);
}

Size canvasOf(const Message &status)
{
	return {status.number("width").value(), status.number("height").value()};
}

void sendImage(const Context &context, const Image &image, bool dither)
{
	Message request;
	request.fields["dither"] = dither;
	request.setImage(image);
	send(context, "show", request);
}

std::string required(Context &context, const char *what)
{
	const auto word = context.arguments.takeWord();
	if (!word)
		throw InputError("no {} is given; name one, or - for a pipe", what);
	return *word;
}

// False if the user has had enough.
bool pause(unsigned seconds)
{
	sigset_t signals;
	sigemptyset(&signals);
	for (const int signal : {SIGINT, SIGTERM, SIGHUP})
		sigaddset(&signals, signal);
	sigprocmask(SIG_BLOCK, &signals, nullptr);

	const timespec time{.tv_sec = static_cast<time_t>(seconds)};
	std::fflush(stdout);
	return sigtimedwait(&signals, nullptr, &time) < 0;
}

std::string describePin(const Json &pin)
{
	const std::string label = pin.contains("label") ? fmt::format("{} (pin {} of the module)",
	                                                              pin.value("label", ""),
	                                                              pin.value("module_pin", 0))
	                                                : pin.value("wire", "");
	return fmt::format("{:<30}{:<18}", label, printable(pin.value("pin", "")));
}

} // namespace

void plainCommand(Context &context, const char *name)
{
	send(context, name);
}

void status(Context &context)
{
	const bool asJson = context.arguments.takeFlag("--json");
	const Json reply = send(context, "status").fields;
	if (asJson)
		return fmt::print("{}\n", reply.dump(2));

	const auto text = [&reply](const char *key) { return printable(reply.value(key, "")); };
	const auto count = [&reply](const char *key) { return reply.value(key, uint64_t{}); };
	const Json &latency = reply.at("latency_ms");
	const Json &lamp = reply.at("backlight");

	fmt::print("Panel:       {}, {}x{}, on the {} bus\n", text("module"), count("width"),
	           count("height"), text("bus"));
	fmt::print("Source:      {}\nState:       {}\n", text("source"), text("state"));
	fmt::print("Frames:      {}\n", count("frames"));
	fmt::print("Bus writes:  {}, which is {:.1f}% fewer than for whole frames\n",
	           count("writes"), 100 * reply.value("saved", 0.0));
	fmt::print("Healing:     {} further writes\n", count("healing_writes"));
	fmt::print("Latency:     {:.1f} ms last, {:.1f} ms mean, {:.1f} ms worst\n",
	           latency.value("last", 0.0), latency.value("mean", 0.0),
	           latency.value("worst", 0.0));
	fmt::print("Faults:      {}, with {} recoveries\n", count("faults"), count("recoveries"));
	if (reply.contains("fault"))
		fmt::print("Failed now:  {}\n", text("fault"));
	if (lamp.value("outputs", 0))
		fmt::print("Backlight:   {}, {}%, {}\n", lamp.value("on", false) ? "on" : "off",
		           lamp.value("percent", 0), lamp.value("color", ""));
}

void show(Context &context)
{
	const std::string path = required(context, "picture");
	const Message panel = send(context, "status");

	// On positive glass a dot that is on is dark. What is transparent, and the margins, stay
	// off.
	const bool positive = panel.text("glass") == "positive";
	Picture picture = readPicture(path, positive ? kWhite : kBlack);
	for (unsigned y = 0; positive && y < picture.size().height; y++)
		for (uint8_t &byte : picture.bytes(y))
			byte = ~byte;

	sendImage(context, Fitter(canvasOf(panel), Fit::Scale).draw(picture), true);
}

void pattern(Context &context)
{
	const Pattern chosen =
		parseChoice(context.arguments.takeWord().value_or("layout"), patterns());
	sendImage(context, chosen.draw(canvasOf(send(context, "status"))), false);
	fmt::print("{}\n'glcdctl resume' ends the pattern.\n", chosen.advice);
}

void pins(Context &context)
{
	const unsigned seconds =
		parseNumber(context.arguments.takeValue("--seconds").value_or("4"), 0, 240);
	std::vector<std::string> wanted;
	while (const auto word = context.arguments.takeWord())
		wanted.push_back(*word);

	const Json all = send(context, "status").fields.at("pins");
	std::vector<std::pair<std::string, Json>> choices;
	for (const Json &pin : all)
		choices.emplace_back(pin.value("wire", ""), pin);
	Json chosen = wanted.empty() ? all : Json::array();
	for (const std::string &name : wanted)
		chosen.push_back(parseChoice(name, choices));

	fmt::print("Measure at the module, against ground. Each line leaves its resting level in "
	           "turn.\n");
	for (const Json &pin : chosen) {
		if (!pin.value("probe", false)) {
			fmt::print("{}stays at rest, or the module might drive the bus\n",
			           describePin(pin));
			continue;
		}
		Message request;
		request.fields["wire"] = pin.at("wire");
		const bool high = send(context, "probe", request).flag("high").value();
		fmt::print("{}{}\n", describePin(pin), high ? "3.3 V" : "0 V");
		if (!pause(seconds))
			break;
	}
	send(context, "resume");
}

void screenshot(Context &context)
{
	const std::string name = required(context, "file");
	const std::string png = encodePng(send(context, "screenshot").image());
	writeAll(name == "-" ? UniqueFd(dup(STDOUT_FILENO)) : openOutput(name), png, name);
}

void backlight(Context &context)
{
	Message request;
	request.fields["on"] = true;
	while (const auto word = context.arguments.takeWord()) {
		// Six digits are a colour.
		if (lowerCase(*word) == "on" || lowerCase(*word) == "off")
			request.fields["on"] = parseSwitch(*word);
		else if (word->size() < 6 && word->find_first_of("0123456789") != std::string::npos)
			request.fields["percent"] = parsePercent(*word);
		else
			request.fields["color"] = fmt::format("{:06x}", parseColor(*word));
	}
	send(context, "backlight", request);
}

void blank(Context &context)
{
	Message request;
	request.fields["on"] = parseSwitch(context.arguments.takeWord().value_or("on"));
	send(context, "blank", request);
}

} // namespace glcd::ctl
