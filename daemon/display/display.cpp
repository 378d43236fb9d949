// SPDX-License-Identifier: MIT
#include "display/display.h"

#include <utility>

namespace glcd {

Display::Display(const Hardware &hardware, const RenderOptions &options, Bus &bus)
	: bus_(bus), controller_(hardware.controller().create(hardware.panel)),
	  renderer_(hardware.layout(), options), shadow_(hardware.layout(), controller_->costs()),
	  wholeFrameWrites_(hardware.layout().bytes() * 8 / hardware.bus.width)
{}

void Display::show(const Picture &picture)
{
	show(renderer_.render(picture));
}

void Display::show(const Frame &frame)
{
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

void Display::restart()
{
	started_ = on_ = false;
	shadow_.forget();
}

double Display::shareSaved() const
{
	const double whole = static_cast<double>(counts_.frames * wholeFrameWrites_);
	return whole > 0 ? std::max(0.0, 1 - static_cast<double>(counts_.writes) / whole) : 0;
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
