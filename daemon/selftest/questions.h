// SPDX-License-Identifier: MIT
// The questions that lead a person from what they see, or measure, to the cause.
// These functions touch no hardware. Each takes all the answers so far, and returns the next
// question or the verdict.
#pragma once

#include <variant>

#include "selftest/read_back.h"
#include "selftest/test_card.h"

namespace glcd::selftest {

struct Question {
	std::string text;

	// An answer is an index into these. Without any there is only something to watch, and the
	// answer is 0.
	std::vector<std::string> choices;

	// The panel must be given these before the question is put.
	std::optional<TestCard> card;
	std::optional<Wires> levels;
};

using Progress = std::variant<Question, Verdict>;

// This lets a series of questions be written as plain code, although the answers come one request
// at a time. That code runs from its start for each request, and the first question that has no
// answer yet is the one to ask. What it does after that is ignored.
class Answers
{
public:
	explicit Answers(std::span<const unsigned> given) : given_(given) {}

	unsigned ask(Question question)
	{
		if (asked_ < given_.size())
			return given_[asked_++];
		if (!open_)
			open_ = std::move(question);
		return 0;
	}

	Progress conclude(Verdict verdict) const
	{
		return open_ ? Progress(*open_) : Progress(std::move(verdict));
	}

private:
	std::span<const unsigned> given_;
	size_t asked_ = 0;
	std::optional<Question> open_;
};

// No module's oscillator is expected to be slower than usual by more than this.
constexpr unsigned kSlowestFactor = 8;

inline Waits usualWaitsTimes(const Hardware &hardware, unsigned factor)
{
	const Waits usual = hardware.controller().waits(hardware.panel.size);
	return {factor * usual.data, factor * usual.command};
}

// This has the user measure these wires, if there is a meter, and says what came of it.
std::string measureWires(Answers &answers, const Hardware &hardware, Wires wires,
                         const std::string &reason);

Progress askAboutPictures(const Hardware &hardware, std::span<const unsigned> given);

// This goes on with the suspects that reading could not tell apart.
Progress askAboutVoltages(const Hardware &hardware, const ReadBack &readBack,
                          std::span<const unsigned> given);

} // namespace glcd::selftest
