// SPDX-License-Identifier: MIT
// What the daemon does for each request on the control socket.
#pragma once

#include "control/server.h"
#include "service/diagnosis.h"

namespace glcd {

class Touchscreen;

// What a request may act on.
struct Parts {
	Presenter &presenter;
	Panel &panel;
	Diagnosis &diagnosis;
	const Source &source;
	Touchscreen *touch; // null without a touch panel

	// A reload replaces all the other parts but the presenter, so none may be used after it.
	std::function<void()> reload;
};

Answer execute(const Request &request, const Parts &parts);

} // namespace glcd
