// SPDX-License-Identifier: MIT
#include "service/screen.h"

#include <algorithm>

#include "config/mono_modes.h"

namespace glcd {

void Screen::setUp(const Setup &setup)
{
	canvas_ = setup.canvas;
	idleTime_ = setup.idleTime;
	splash_.reset();
	if (setup.splash)
		splash_ = Layer{.picture = std::make_shared<Picture>(*setup.splash),
		                .mono = monoModeFor(*setup.splash)};
	setLamp(true, setup.light);
}

void Screen::advanceTo(Clock::time_point now)
{
	now_ = now;
	std::vector<std::string> ended;
	for (const Layer &layer : layers_.fromBottomUp())
		if (layer.end && *layer.end <= now)
			ended.push_back(layer.name);
	for (const std::string &name : ended)
		removeLayer(name);
}

std::optional<Clock::time_point> Screen::nextChange() const
{
	const auto end = layers_.nextEnd();
	if (idleTime_ == 0ns || isIdle())
		return end;
	return std::min(activeAt_ + idleTime_, end.value_or(Clock::time_point::max()));
}

uint64_t Screen::nextSerial()
{
	serial_ = std::max<uint64_t>(serial_ + 1, now_.time_since_epoch() / 1us);
	return serial_;
}

void Screen::setSource(const Picture *picture, Area changed)
{
	// The changes of a picture that has to be fitted might land anywhere.
	if (picture && (!source_ || (!changed.isEmpty() && picture->size() != canvas_)))
		changed = kEverything;
	if (picture && !splash_ && layers_.isExposed(changed.within(canvas_)))
		wake();
	source_ = picture;
}

void Screen::showLayer(const Layer &layer)
{
	for (const std::string &name : layers_.displacedBy(layer))
		removeLayer(name);

	const Layer *former = layers_.find(layer.name);
	Area changed = kEverything;
	if (former && former->isPlacedLike(layer) && former->priority == layer.priority &&
	    former->order == layer.order)
		changed = former->picture == layer.picture ? Area() : layer.changed;
	else if (former)
		noteChange(*former, kEverything);

	layers_.put(layer);
	noteChange(*layers_.find(layer.name), changed);
}

void Screen::showPlain(const Layer &layer)
{
	showLayer(layer);
	if (blank_)
		setBlank(false);

	// A plain picture wakes an idle screen even if it is the same as the last.
	noteChange(*layers_.find(layer.name), kEverything);
}

void Screen::removeLayer(const std::string &name)
{
	if (const Layer *layer = layers_.find(name))
		noteChange(*layer, kEverything);
	layers_.remove(name);
}

// A change to this part of a layer's picture keeps the screen awake if it can be seen. A waking
// layer leaves an idle screen idle, so that the panel goes dark again with the layer.
void Screen::noteChange(const Layer &layer, const Area &part)
{
	if (idleTime_ == 0ns || part.isEmpty() || (layer.wakes && isIdle()))
		return;

	const Size size = layer.picture->size();
	const Area place = layer.area.value_or(Area());
	const Area own = part.within(size);
	const Area area = layer.area || size == canvas_
	                          ? Area{place.left + own.left, place.top + own.top,
	                                 place.left + own.right, place.top + own.bottom}
	                          : kEverything;
	if (layers_.isExposed(area.within(canvas_), &layer))
		wake();
}

Hiding Screen::hide(const std::optional<Hiding> &former)
{
	const Hiding hiding = former.value_or(
		Hiding{nextSerial(), layers_.isCoveredByBackground(kEverything.within(canvas_))});
	layers_.hide(hiding);
	return hiding;
}

void Screen::reveal(const Hiding &hiding)
{
	const Scene before = scene();
	layers_.reveal(hiding);
	if (!scene().looksLike(before))
		wake();
}

void Screen::uncover()
{
	layers_.remove(LayerStack::kPlain);
	setBlank(false);
}

void Screen::resume()
{
	layers_.clear();
	setBlank(false);
}

void Screen::setBlank(bool blank)
{
	blank_ = blank;
	wake();
}

void Screen::setLamp(bool wanted, Light light)
{
	lampWanted_ = wanted;
	light_ = light;
	if (wanted)
		wake();
}

// What is wholly covered is left out, so that it costs nothing.
Scene Screen::scene() const
{
	if (isAsleep())
		return {};

	Scene scene{.layers = layers_.visibleOn(canvas_)};
	if (isCovered())
		return scene;
	if (splash_)
		scene.layers.insert(scene.layers.begin(), *splash_);
	else
		scene.picture = source_;
	return scene;
}

bool Screen::isLit() const
{
	return diagnosis_ == Diagnosis::Selftest || (lampWanted_ && !scene().isDark());
}

PanelState Screen::state() const
{
	if (isDiagnosed())
		return PanelState::Probing;
	if (scene().isDark())
		return isIdle() && !blank_ ? PanelState::Idle : PanelState::Blank;
	if (isCovered() || (!splash_ && !source_))
		return PanelState::Overlay;
	return splash_ ? PanelState::Splash : PanelState::Showing;
}

bool Screen::isAsleep() const
{
	return (blank_ || isIdle()) && std::ranges::none_of(layers_.fromBottomUp(), &Layer::wakes);
}

bool Screen::isCovered() const
{
	return !layers_.isExposed(kEverything.within(canvas_));
}

} // namespace glcd
