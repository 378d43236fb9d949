// SPDX-License-Identifier: MIT
// One run of "glcdctl selftest". Nothing else may use the bus meanwhile, and the panel must be
// started again afterwards.
#pragma once

#include "selftest/questions.h"

namespace glcd::selftest {

class Selftest
{
public:
	// It reads the panel if the bus may, unless `byPictures` is set.
	Selftest(const Hardware &hardware, Bus &bus, bool byPictures);

	// The panel has been given what a question is about.
	const Progress &progress() const { return progress_; }
	bool isFinished() const { return std::holds_alternative<Verdict>(progress_); }

	// The choice is an index into those of the question.
	void answer(unsigned choice);

private:
	void advance();

	Hardware hardware_;
	Bus &bus_;
	std::optional<ReadBack> readBack_;
	std::vector<unsigned> answers_;
	Progress progress_;
};

} // namespace glcd::selftest
