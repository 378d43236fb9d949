// SPDX-License-Identifier: MIT
#include "display/display.h"

namespace glcd {

Display::Display(const Hardware &hardware, const RenderOptions &options, Bus &bus)
	: bus_(bus), controller_(hardware.controller().create(hardware.panel)),
	  renderer_(hardware.layout(), options), shadow_(hardware.layout(), controller_->costs())
{}

void Display::show(const Picture &picture)
{
	const Frame &frame = renderer_.render(picture);
	const bool first = counts_.frames == 0;

	// The display goes on only once its RAM holds the picture.
	batch_.clear();
	if (first)
		controller_->start(batch_, bus_.reset());
	controller_->update(batch_, frame, shadow_.update(frame));
	if (first)
		controller_->switchOn(batch_);

	bus_.send(batch_);
	if (first)
		controller_->verify(bus_);
	bus_.endFrame();

	counts_.frames++;
	counts_.writes += batch_.size();
}

} // namespace glcd
