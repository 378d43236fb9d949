// SPDX-License-Identifier: MIT
// glcdctl status.

#include "base/text.h"
#include "commands/remote.h"

namespace glcd::ctl {

namespace {

void printLayer(const reply::Status::Layer &layer)
{
	fmt::print("Layer:       {}, {}x{}+{}+{}, priority {}{}{}{}\n", printable(layer.name),
	           layer.size.width, layer.size.height, layer.x, layer.y, layer.priority,
	           layer.seconds ? fmt::format(", for {:.1f} s more", *layer.seconds) : "",
	           layer.wakes ? ", waking" : "", layer.isHidden ? ", hidden by a program" : "");
}

int status(const Context &context)
{
	if (context.flag("json")) {
		fmt::print("{}\n", indentReply(roundTrip(context.socket, request::Status{})));
		return 0;
	}

	const reply::Status now = send(context, request::Status{});
	fmt::print("Panel:       {}, {}x{}, on the {} bus\n", printable(now.module),
	           now.canvas.width, now.canvas.height, printable(now.bus));
	fmt::print("Source:      {}\nState:       {}\n", printable(now.source), nameOf(now.state));
	if (now.cautious)
		fmt::print("Cautious:    on\n");
	fmt::print("Frames:      {}\n", now.frames);
	fmt::print("Bus writes:  {}, which is {:.1f}% fewer than for whole frames\n", now.writes,
	           100 * now.saved);
	fmt::print("Healing:     {} further writes\n", now.healingWrites);
	fmt::print("Latency:     {:.1f} ms last, {:.1f} ms mean, {:.1f} ms worst\n",
	           now.latency.lastMs, now.latency.meanMs, now.latency.worstMs);
	fmt::print("Faults:      {}, with {} recoveries\n", now.faults, now.recoveries);
	if (now.fault)
		fmt::print("Failed now:  {}\n", printable(*now.fault));
	if (now.backlight.outputs)
		fmt::print("Backlight:   {}, {}%, {}\n", now.backlight.on ? "on" : "off",
		           now.backlight.percent, now.backlight.color);
	if (now.touch && now.touch->device)
		fmt::print("Touch:       {}, {}calibrated\n", printable(*now.touch->device),
		           now.touch->calibrated ? "" : "not ");
	else if (now.touch && now.touch->waiting)
		fmt::print("Touch:       waiting: {}\n", printable(*now.touch->waiting));
	for (const reply::Status::Layer &layer : now.layers)
		printLayer(layer);
	return 0;
}

const Registration kStatus({
	.name = "status",
	.topic = Topic::Control,
	.summary = "Show frames, bus writes, latency, faults and layers",
	.details = "The latency is the time from the arrival of a picture or a layer to its last "
		   "write on the bus. The writes that healing adds are counted apart.",
	.examples = {"glcdctl status --json"},
	.options = {{"json", "", "Print the daemon's whole reply, for scripts"}},
	.run = status,
});

} // namespace

} // namespace glcd::ctl
