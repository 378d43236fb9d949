// SPDX-License-Identifier: MIT
// glcdctl screenshot and pattern.

#include <limits>
#include <unistd.h>

#include "base/file.h"
#include "commands/glass_view.h"
#include "commands/patterns.h"
#include "commands/remote.h"
#include "config/values.h"

namespace glcd::ctl {

namespace {

constexpr unsigned kMostZoom = 16;

int screenshot(const Context &context)
{
	const std::string &name = context.words.front();
	const unsigned zoom = parseNumber(context.value("zoom").value_or("1"), 1, kMostZoom);
	const GlassView view = fetchGlassView(context.socket);
	const std::string png = encodePng(
		enlarged(view.image, zoom,
	                 context.flag("glass") ? std::optional(view.colors) : std::nullopt));
	writeAll(name == "-" ? UniqueFd(dup(STDOUT_FILENO)) : openOutput(name), png, name);
	return 0;
}

int pattern(const Context &context)
{
	Pattern chosen = parseChoice(context.word(0).value_or("layout"), patterns());
	const reply::Status panel = send(context, request::Status{});
	if (chosen.needsColor && panel.glass != Glass::Tft) {
		fmt::print("This panel has no colours, so here is the pattern 'layout'.\n");
		chosen = parseChoice("layout", patterns());
	}

	// The pattern lies above all layers. As the plain one, it gives way to the next text.
	send(context, request::Uncover{});
	send(context, request::Show{.image = chosen.draw(panel.canvas),
	                            .dither = false,
	                            .layer = "plain",
	                            .priority = std::numeric_limits<int>::max()});
	fmt::print("{}'glcdctl resume' ends the pattern.\n",
	           chosen.advice(*findModule(panel.module).controller));
	return 0;
}

const Registration kScreenshot({
	.name = "screenshot",
	.topic = Topic::Pictures,
	.summary = "Save what the panel shows",
	.details = "It saves the last picture sent, upright, with white for a dot that is on.",
	.examples = {"glcdctl screenshot panel.png",
                     "glcdctl screenshot --glass --zoom 4 panel.png"},
	.arguments = {{"FILE.png", "The file to write; - is standard output"}},
	.options = {{"glass", "", "Use the colours of the module's glass and backlight"},
                    {"zoom", "N",
                     "Make it N times as large; from 3 on, the glass has gaps between its dots"}},
	.run = screenshot,
});

const Registration kPattern({
	.name = "pattern",
	.topic = Topic::Faults,
	.summary = "Show a test picture",
	.details = "It says what you should see, and what to change if you see something else.",
	.examples = {"glcdctl pattern diagonals"},
	.arguments = {{"layout|diagonals|colors",
                       "The picture (default layout); colors is for a TFT", Arity::Optional}},
	.run = pattern,
});

} // namespace

} // namespace glcd::ctl
