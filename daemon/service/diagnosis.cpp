// SPDX-License-Identifier: MIT
#include "service/diagnosis.h"

#include "base/error.h"

namespace glcd {

namespace {

// A diagnosis ends by itself, because its client may have gone away.
constexpr Duration kDiagnosisLease = 5min;

} // namespace

Diagnosis::Diagnosis(EventLoop &loop, Panel &panel, Presenter &presenter)
	: panel_(panel), presenter_(presenter), lease_(loop, [this] { end(); })
{}

bool Diagnosis::probe(Wire wire)
{
	const BusConfig &config = panel_.hardware().bus;
	if (!(wire & config.probeable()))
		throw InputError(
			"{} has no pin, or could make the module drive the bus; choose another",
			wireName(wire));

	selftest_.reset();
	const Wires levels = config.restLevels() ^ wire;
	borrowBus(Screen::Diagnosis::Probe).holdLevels(levels);
	return levels & wire;
}

selftest::Progress Diagnosis::beginSelftest(bool byPictures)
{
	if (panel_.busKind() == BusKind::None)
		throw InputError(
			"--bus none has no panel to test; use --bus sim to try the selftest");

	const bool followsAnother = presenter_.screen().isDiagnosed();
	Bus &bus = borrowBus(Screen::Diagnosis::Selftest);
	if (followsAnother)
		bus.holdLevels(panel_.hardware().bus.restLevels());
	selftest_.emplace(panel_.hardware(), bus, byPictures);
	return progress();
}

selftest::Progress Diagnosis::answerSelftest(unsigned choice)
{
	if (!selftest_)
		throw InputError("no selftest is waiting for an answer; one ends after {} minutes "
		                 "without any, so begin again",
		                 kDiagnosisLease / 1min);
	lease_.armAt(Clock::now() + kDiagnosisLease);
	selftest_->answer(choice);
	return progress();
}

// The module may have taken any part of a diagnosis for a write, so it is started again.
void Diagnosis::end()
{
	if (!presenter_.screen().isDiagnosed())
		return;

	selftest_.reset();
	lease_.disarm();
	presenter_.change([](Screen &screen) { screen.setDiagnosis(Screen::Diagnosis::None); });
	presenter_.flush();
	panel_.restart();
}

Bus &Diagnosis::borrowBus(Screen::Diagnosis purpose)
{
	Bus &bus = panel_.lendBus();
	lease_.armAt(Clock::now() + kDiagnosisLease);
	presenter_.change([purpose](Screen &screen) { screen.setDiagnosis(purpose); });
	presenter_.flush();
	return bus;
}

selftest::Progress Diagnosis::progress()
{
	selftest::Progress reached = selftest_->progress();
	if (selftest_->isFinished()) {
		presenter_.wake();
		end();
	}
	return reached;
}

} // namespace glcd
