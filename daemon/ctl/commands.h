// SPDX-License-Identifier: MIT
// glcdctl's commands.
#pragma once

#include "ctl/arguments.h"
#include "setup/instance.h"

namespace glcd::ctl {

struct Context {
	Arguments arguments;
	Instance instance;
	std::string socket;
};

// These work on the machine's files.
void setup(Context &context);
void doctor(Context &context);

// These ask the daemon.
void status(Context &context);
void show(Context &context);
void pattern(Context &context);
void pins(Context &context);
void screenshot(Context &context);
void backlight(Context &context);
void blank(Context &context);
void plainCommand(Context &context, const char *name);

} // namespace glcd::ctl
