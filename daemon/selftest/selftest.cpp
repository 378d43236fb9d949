// SPDX-License-Identifier: MIT
#include "selftest/selftest.h"

namespace glcd::selftest {

Selftest::Selftest(const Hardware &hardware, Bus &bus, bool byPictures)
	: hardware_(hardware), bus_(bus)
{
	if (const auto scripts = scriptsFor(hardware); scripts && bus.isReadable() && !byPictures)
		readBack_ = testByReading(hardware, bus, *scripts);

	// Cards are sent blind. The waits must not spoil them where the daemon polls instead.
	if (bus.isReadable())
		hardware_.panel.waits = usualWaitsTimes(hardware, kSlowestFactor);
	advance();
}

void Selftest::answer(unsigned choice)
{
	const size_t count = std::max<size_t>(std::get<Question>(progress_).choices.size(), 1);
	if (choice >= count)
		throw InputError("there is no answer {}; give one from 0 to {}", choice, count - 1);
	answers_.push_back(choice);
	advance();
}

void Selftest::advance()
{
	if (!readBack_)
		progress_ = askAboutPictures(hardware_, answers_);
	else if (readBack_->suspects)
		progress_ = askAboutVoltages(hardware_, *readBack_, answers_);
	else
		progress_ = readBack_->verdict;

	if (const auto *question = std::get_if<Question>(&progress_)) {
		if (question->card)
			showTestCard(hardware_, bus_, *question->card);
		if (question->levels)
			bus_.holdLevels(*question->levels);
	}
	bus_.endSelftestStep();
}

} // namespace glcd::selftest
