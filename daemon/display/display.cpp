// SPDX-License-Identifier: MIT
#include "display/display.h"

#include <utility>

namespace glcd {

Display::Display(const Hardware &hardware, const RenderOptions &options, Bus &bus)
	: bus_(bus), controller_(hardware.controller().create(hardware.panel)),
	  renderer_(hardware.layout(), options), shadow_(hardware.layout(), controller_->costs())
{}

void Display::show(const Picture &picture)
{
	const Frame &frame = renderer_.render(picture);

	// The display goes on only once its RAM holds the picture.
	beginBatch();
	controller_->update(batch_, frame, shadow_.update(frame));
	if (!std::exchange(on_, true))
		controller_->setPower(batch_, true);

	sendBatch();
	if (counts_.frames == 0)
		controller_->verify(bus_);
	bus_.endFrame();
	counts_.frames++;
}

void Display::blank()
{
	if (started_ && !on_)
		return;

	beginBatch();
	if (std::exchange(on_, false))
		controller_->setPower(batch_, false);
	sendBatch();
	bus_.endFrame();
}

void Display::beginBatch()
{
	batch_.clear();
	if (!std::exchange(started_, true))
		controller_->start(batch_, bus_.reset());
}

void Display::sendBatch()
{
	bus_.send(batch_);
	counts_.writes += batch_.size();
}

} // namespace glcd
