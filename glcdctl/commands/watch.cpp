// SPDX-License-Identifier: MIT
// glcdctl watch: the live panel, in a terminal.

#include <poll.h>
#include <unistd.h>

#include "base/error.h"
#include "commands/command.h"
#include "commands/glass_view.h"
#include "commands/interrupts.h"
#include "sim/preview.h"

namespace glcd::ctl {

namespace {

int watchPanel(const Context &context)
{
	if (!isatty(STDOUT_FILENO))
		throw InputError("watch needs a terminal on standard output; give ssh the option "
		                 "-t, or use 'glcdctl screenshot'");

	catchInterrupts();
	PanelWatcher watcher(context.socket);
	for (sim::Preview preview; !wasInterrupted();
	     poll(nullptr, 0, PanelWatcher::kPeriod / 1ms)) {
		if (!watcher.look())
			continue;
		preview.setColors(watcher.view().colors);
		preview.show(watcher.view().image);
	}
	return 0;
}

const Registration kWatch({
	.name = "watch",
	.topic = Topic::Pictures,
	.summary = "Show the live panel in this terminal",
	.details = "It draws with block or Braille characters, shrinks the picture to fit, and "
		   "goes on until Ctrl-C. The terminal must have UTF-8 and true colour.",
	.examples = {"glcdctl watch"},
	.run = watchPanel,
});

} // namespace

} // namespace glcd::ctl
