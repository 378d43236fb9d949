// SPDX-License-Identifier: MIT
// glcdctl pins: moves one line at a time, for a multimeter.

#include "base/process.h"
#include "commands/remote.h"
#include "config/values.h"
#include "hardware/wire_labels.h"

namespace glcd::ctl {

namespace {

// Returns false if the user has had enough.
bool holdFor(unsigned seconds)
{
	const sigset_t signals = blockSignals({SIGINT, SIGTERM, SIGHUP});
	const timespec time{.tv_sec = static_cast<time_t>(seconds)};
	std::fflush(stdout);
	return sigtimedwait(&signals, nullptr, &time) < 0;
}

std::string describePin(const reply::Status::Pin &pin)
{
	const std::string label = pin.label ? fmt::format("{} (pin {} of the module)", *pin.label,
	                                                  pin.modulePin.value_or(0))
	                                    : pin.wire;
	return fmt::format("{:<30}{:<18}", label, printable(pin.pin));
}

int pins(const Context &context)
{
	const unsigned seconds = parseNumber(context.value("seconds").value_or("4"), 0, 240);

	std::vector<reply::Status::Pin> chosen = send(context, request::Status{}).pins;
	std::vector<std::pair<std::string, reply::Status::Pin>> choices;
	choices.reserve(chosen.size());
	for (const reply::Status::Pin &pin : chosen)
		choices.emplace_back(pin.wire, pin);
	if (!context.words.empty())
		chosen.clear();
	for (const std::string &name : context.words) {
		const auto wire = wireByLabel(name);
		chosen.push_back(parseChoice(wire ? wireName(*wire) : name, choices));
	}

	fmt::print("Measure at the module, against ground. Each line leaves its resting level in "
	           "turn.\n");
	for (const reply::Status::Pin &pin : chosen) {
		if (!pin.canProbe) {
			fmt::print("{}stays at rest, or the module might drive the bus\n",
			           describePin(pin));
			continue;
		}
		const bool high = send(context, request::Probe{pin.wire}).high;
		fmt::print("{}{}\n", describePin(pin), high ? "3.3 V" : "0 V");
		if (!holdFor(seconds))
			break;
	}
	send(context, request::Reinit{});
	return 0;
}

const Registration kPins({
	.name = "pins",
	.topic = Topic::Faults,
	.summary = "Move one line at a time, for a multimeter",
	.details = "It prints the voltage that you should measure at the module.",
	.examples = {"glcdctl pins d0 d1 --seconds 10"},
	.arguments = {{"WIRE",
                       "The lines to move, by name or label, such as d3 or RST (default: all)",
                       Arity::Any}},
	.options = {{"seconds", "N", "How long each line is held (default 4)"}},
	.run = pins,
});

} // namespace

} // namespace glcd::ctl
