// SPDX-License-Identifier: MIT
#include "pipeline/pipeline.h"

#include "base/log.h"

namespace glcd {

namespace {

// No plan for one of the known mono modules takes more writes, and a TFT's pixels bypass the batch.
constexpr size_t kUsualBatch = 6144;

std::unique_ptr<Shadow> shadowFor(const Hardware &hardware, const Costs &costs)
{
	return makeShadow(hardware.layout(), costs, hardware.scrolls, hardware.cachesTiles);
}

} // namespace

Pipeline::Pipeline(const Hardware &hardware, const RenderOptions &options, Bus &bus)
	: bus_(bus), timing_(hardware.bus.protocol.timing), busWidth_(hardware.bus.width),
	  controller_(hardware.createController()), renderer_(hardware.layout(), options),
	  compositor_(hardware.layout(), options),
	  shadow_(shadowFor(hardware, controller_->costs())),
	  wholeFrameWrites_(hardware.layout().sentBytes() * 8 / hardware.bus.width),
	  unmeasured_(hardware)
{
	batch_.reserve(kUsualBatch);

	if (hardware.controller().isWhiteWhenOff && hardware.backlight.channels.empty())
		black_.resize(hardware.layout().bytes());
}

void Pipeline::show(const Scene &scene)
{
	if (scene.isDark())
		return blank();

	const Area rendered =
		scene.picture ? renderer_.render(*scene.picture, scene.changed) : Area();
	const Area cells =
		compositor_.compose(scene.picture ? &renderer_.frame() : nullptr, rendered, scene);
	show(compositor_.frame(), cells, scene.allowsTiles());
}

void Pipeline::show(const Frame &frame, const Area &changed, bool usesTiles)
{
	const bool ramHoldsLast = wanted_ || black_.empty();
	const bool follows = frame_ == &frame && usesTiles_ == usesTiles && ramHoldsLast;
	frame_ = &frame;
	usesTiles_ = usesTiles;
	wanted_ = true;
	send(follows ? changed : kEverything);
}

void Pipeline::blank()
{
	const bool changes = wanted_ || state_ == State::Fresh;
	wanted_ = false;
	if (changes)
		send(kEverything);
}

void Pipeline::suspend()
{
	state_ = State::Suspended;
}

void Pipeline::restart()
{
	state_ = State::Fresh;
	send(kEverything);
}

void Pipeline::send(const Area &changed)
{
	if (state_ == State::Suspended)
		return;
	const bool starts = state_ == State::Fresh;
	if (starts)
		start();

	// The display goes on only once its RAM holds the picture.
	const bool on = wanted_ || !black_.empty();
	if (on)
		apply(plan(changed), Purpose::Showing);
	if (on_ != on || starts)
		controller_->setPower(batch_, on);
	on_ = on;
	sendBatch(Purpose::Showing);

	if (starts)
		check();
	bus_.endFrame();
	counts_.frames += wanted_ ? 1 : 0;
}

Update Pipeline::plan(const Area &changed)
{
	const Pointers pointers = controller_->pointers();
	if (wanted_ && usesTiles_)
		return shadow_->update(*frame_, changed, pointers);
	return shadow_->updateWithoutTiles(wanted_ ? *frame_ : black_, pointers);
}

void Pipeline::start()
{
	state_ = State::Running;
	on_ = false;
	shadow_->forget();

	batch_.clear();
	controller_->start(batch_, bus_.reset());
	sendBatch(Purpose::Showing);
	check();
	fitShadowToRam();
}

void Pipeline::fitShadowToRam()
{
	if (!unmeasured_ || !bus_.isReadable())
		return;
	if (const auto ram = controller_->findSmallerRam(bus_)) {
		logInfo(fmt::format(
			"the module has only {0} bytes of RAM, so this runs as with --ram {0}",
			*ram));
		shadow_ = shadowFor(*unmeasured_, controller_->costs());
	}
	unmeasured_.reset();
}

void Pipeline::check()
{
	if (bus_.isReadable())
		controller_->check(bus_, on_);
}

Duration Pipeline::heal(unsigned first, unsigned count)
{
	const Duration began = bus_.now();
	controller_->refresh(batch_, {.view = shadow_->view(),
	                              .on = on_,
	                              .beginsSweep = first == 0,
	                              .isChecked = bus_.isReadable()});
	apply(shadow_->repaint(first, count), Purpose::Healing);
	sendBatch(Purpose::Healing);

	const Duration time = bus_.now() - began;
	bus_.endRepair();
	return time;
}

void Pipeline::apply(Update update, Purpose purpose)
{
	update.drain = [this, purpose](std::span<const uint8_t> run) {
		countBatch(purpose, busWidth_ == 16 ? run.size() / 2 : run.size());
		bus_.sendPart(batch_, run);
		batch_.clear();
	};
	controller_->update(batch_, update);
}

void Pipeline::sendBatch(Purpose purpose)
{
	countBatch(purpose, 0);
	bus_.send(batch_);
	batch_.clear();
}

void Pipeline::countBatch(Purpose purpose, size_t runWrites)
{
	if (purpose == Purpose::Showing) {
		counts_.writes += batch_.size() + runWrites;
		return;
	}
	counts_.healingWrites += batch_.size() + runWrites;
	counts_.healingTime += runWrites * timing_.writeTime(0ns);
	for (const Write &write : batch_)
		counts_.healingTime += timing_.writeTime(write.wait);
}

double Pipeline::shareSaved() const
{
	const double whole = static_cast<double>(counts_.frames * wholeFrameWrites_);
	return whole > 0 ? std::max(0.0, 1 - static_cast<double>(counts_.writes) / whole) : 0;
}

} // namespace glcd
