// SPDX-License-Identifier: MIT
#include "service/commands.h"

#include "config/values.h"
#include "service/show_request.h"
#include "service/status.h"
#include "touch/touchscreen.h"

namespace glcd {

namespace {

// There is one overload for each request.
struct Commands : Parts {
	reply::Status run(const request::Status &) const { return describeStatus(*this); }

	// A later setting replaces an earlier one.
	reply::Settings run(const request::Settings &) const
	{
		reply::Settings settings;
		for (const Setting &setting : panel.configuration().options.settings)
			settings.values.emplace_back(setting.key, setting.value);
		return settings;
	}

	reply::Screenshot run(const request::Screenshot &) const
	{
		return {presenter.isDark() ? Image(presenter.screen().canvas())
		                           : panel.pipeline().image()};
	}

	reply::Shown run(const request::Show &show) const
	{
		reply::Shown shown;
		presenter.change([&](Screen &screen) { shown = putOnScreen(show, screen); });
		return shown;
	}

	reply::Hidden run(const request::Hide &hide) const
	{
		reply::Hidden hidden;
		presenter.change([&](Screen &screen) { hidden.hiding = screen.hide(hide.hiding); });
		return hidden;
	}

	reply::Level run(const request::Probe &probe) const
	{
		std::vector<std::pair<std::string, Wire>> wires;
		for (const Wire wire : eachWire(panel.hardware().bus.connected))
			wires.emplace_back(wireName(wire), wire);
		return {diagnosis.probe(parseChoice(probe.wire, wires))};
	}

	reply::SelftestStep run(const request::Selftest &step) const
	{
		const selftest::Progress progress =
			step.answer ? diagnosis.answerSelftest(*step.answer)
				    : diagnosis.beginSelftest(step.pictures);
		if (const auto *verdict = std::get_if<selftest::Verdict>(&progress))
			return {.passed = verdict->passed, .verdict = verdict->text};

		const auto &question = std::get<selftest::Question>(progress);
		return {.question = question.text, .choices = question.choices};
	}

	reply::Taps run(const request::Taps &) const
	{
		reply::Taps taken;
		for (const Tap &tap : touchscreen().takeTaps())
			taken.taps.push_back({tap.raw.x, tap.raw.y, tap.spread});
		presenter.wake();
		return taken;
	}

	reply::Done run(const request::Calibrate &calibrate) const
	{
		std::optional<Calibration> found;
		if (calibrate.calibration)
			found = parseCalibration(*calibrate.calibration);
		touchscreen().endCalibration(found);
		presenter.change(
			[](Screen &screen) { screen.removeLayer(request::Calibrate::kLayer); });
		return {};
	}

	reply::Done run(const request::Resume &resume) const
	{
		if (resume.layer) {
			checkLayerName(*resume.layer);
			presenter.change(
				[&](Screen &screen) { screen.removeLayer(*resume.layer); });
		} else {
			presenter.change(&Screen::resume);
			diagnosis.end();
		}
		return {};
	}

	reply::Done run(const request::Uncover &) const
	{
		presenter.change(&Screen::uncover);
		return {};
	}

	reply::Done run(const request::Blank &blank) const
	{
		presenter.change([&](Screen &screen) { screen.setBlank(blank.on); });
		return {};
	}

	reply::Done run(const request::Backlight &wanted) const
	{
		if (panel.hardware().backlight.channels.empty())
			throw InputError("no backlight is configured; give glcdd --backlight");

		Light light = presenter.screen().light();
		if (wanted.percent)
			light.percent = parsePercent(std::to_string(*wanted.percent));
		if (wanted.color)
			light.color = parseColor(*wanted.color);
		presenter.change([&](Screen &screen) {
			screen.setLamp(wanted.on.value_or(screen.wantsLamp()), light);
		});
		return {};
	}

	reply::Done run(const request::Reinit &) const
	{
		if (presenter.screen().isDiagnosed())
			diagnosis.end();
		else
			panel.restart();
		return {};
	}

	reply::Done run(const request::Reload &) const
	{
		reload();
		return {};
	}

	Touchscreen &touchscreen() const
	{
		if (!touch)
			throw InputError("no touch panel is configured; run 'sudo glcdctl setup "
			                 "--touch auto'");
		return *touch;
	}
};

bool onlyAsks(const Request &request)
{
	return std::holds_alternative<request::Status>(request) ||
	       std::holds_alternative<request::Settings>(request) ||
	       std::holds_alternative<request::Screenshot>(request) ||
	       std::holds_alternative<request::Taps>(request);
}

} // namespace

// A change is answered once it is on the glass, which also holds its client to the panel's pace.
Answer execute(const Request &request, const Parts &parts)
{
	const Commands commands{parts};
	Presenter &presenter = parts.presenter;
	Answer answer{std::visit(
		[&commands](const auto &message) -> Reply { return commands.run(message); },
		request)};
	answer.isHeld = presenter.isBehind() && !onlyAsks(request);

	if (const auto *hidden = std::get_if<reply::Hidden>(&answer.reply))
		answer.onHangUp = [&presenter, hiding = hidden->hiding] {
			presenter.change([&hiding](Screen &screen) { screen.reveal(hiding); });
		};
	return answer;
}

} // namespace glcd
