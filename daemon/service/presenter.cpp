// SPDX-License-Identifier: MIT
#include "service/presenter.h"

#include <utility>

#include "service/splash.h"
#include "sources/polled_source.h"

namespace glcd {

Presenter::Presenter(EventLoop &loop, Event::Handler onShown)
	: onShown_(std::move(onShown)), screenTimer_(loop, [this] { refresh(); }),
	  frameTimer_(loop, [this] { flush(); })
{}

void Presenter::usePanel(Panel &panel, Event::Handler onReady)
{
	panel_ = &panel;
	onReady_ = std::move(onReady);
	screen_.setDiagnosis(Screen::Diagnosis::None);
	shown_.reset();
	unsent_ = kEverything;
	latency_ = {};

	const SourceOptions source =
		completeSource(panel.configuration().options, panel.hardware());
	pace_ = Pace(source.period, source.sparesCpu);
}

void Presenter::setUpScreen()
{
	const auto &[options, hardware, splashes] = panel_->configuration();
	screen_.advanceTo(Clock::now());
	screen_.setUp({.canvas = canvasSize(hardware.panel.size, options.render.rotation),
	               .splash = splashes.atStart,
	               .idleTime = options.idleTime,
	               .light = options.light});
}

void Presenter::change(const std::function<void(Screen &)> &action)
{
	const auto now = Clock::now();
	screen_.advanceTo(now);
	action(screen_);
	if (isBehind())
		return;
	changedAt_ = now;
	frameTimer_.armAt(pace_.nextStep(now));
}

bool Presenter::wake()
{
	const bool wasDark = isDark();
	change(&Screen::wake);
	return wasDark && !screen_.scene().isDark();
}

void Presenter::show(const Picture &picture, const Area &changed)
{
	const Options &options = panel_->configuration().options;
	const auto start = Clock::now();
	screen_.advanceTo(start);
	if (screen_.hasSplash() && endsSplash(picture, traitsOf(options.source))) {
		screen_.endSplash();
		screen_.wake();
	}
	screen_.setSource(&picture, options.idleTime > 0ns
	                                    ? takeChanges(picture, lastPicture_, changed)
	                                    : changed);
	unsent_ = unsent_.joinedWith(changed);
	changedAt_ = changedAt_.value_or(start);
	flush();
}

void Presenter::blank()
{
	unsent_ = kEverything;
	change([](Screen &screen) { screen.setSource(nullptr); });
	flush();
}

void Presenter::flush()
{
	if (!isBehind())
		return;
	const auto changedAt = *std::exchange(changedAt_, std::nullopt);
	frameTimer_.disarm();
	pace_.step(Clock::now());

	const bool wasRunning = panel_->pipeline().isRunning();
	if (sendScene() && wasRunning && panel_->pipeline().isRunning()) {
		latency_.last = Clock::now() - changedAt;
		latency_.worst = std::max(latency_.worst, latency_.last);
		latency_.total += latency_.last;
		latency_.count++;
	}

	screen_.noteShown(Clock::now());
	if (const auto time = screen_.nextChange())
		screenTimer_.armAt(*time);
	if (onReady_)
		std::exchange(onReady_, nullptr)();
	onShown_();
}

// Returns whether the panel was sent a frame.
bool Presenter::sendScene()
{
	Scene scene = screen_.scene();
	if (scene.picture)
		scene.changed = std::exchange(unsent_, {});

	const bool isLit = screen_.isLit();
	const bool differs = !shown_ || !scene.looksLike(*shown_);
	if (differs && scene.isDark())
		panel_->setLamp(isLit, screen_.light());
	if (differs)
		panel_->show(scene);
	panel_->setLamp(isLit, screen_.light());

	scene.changed = {};
	shown_ = std::move(scene);
	return differs && !shown_->isDark();
}

} // namespace glcd
