// SPDX-License-Identifier: MIT
// glcdctl selftest: puts the daemon's questions to the user, and prints its verdict.

#include <algorithm>
#include <iostream>
#include <thread>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"
#include "commands/interrupts.h"
#include "commands/remote.h"

namespace glcd::ctl {

namespace {

constexpr Duration kTimeToLook = 2s;

// An option stays on one line with its value, since a control character joins them meanwhile.
void printParagraph(const std::string &paragraph)
{
	constexpr char joint = '\x1f';
	std::string text;
	for (const std::string &word : split(printable(paragraph), " "))
		text += word + (word.starts_with("--") && !word.ends_with('.') ? joint : ' ');
	text = fillLines(text, 79);
	std::ranges::replace(text, joint, ' ');
	fmt::print("{}\n", trim(text));
}

// A choice is given by its number, or by the beginning of one choice alone, as "y" is of "Yes".
std::optional<unsigned> matchChoice(std::string_view typed, const std::vector<std::string> &choices)
{
	if (const auto number = parseUnsigned(typed))
		return *number >= 1 && *number <= choices.size() ? std::optional(*number - 1)
		                                                 : std::nullopt;

	const auto begins = [typed](const std::string &choice) {
		return lowerCase(choice).starts_with(lowerCase(typed));
	};
	if (std::ranges::count_if(choices, begins) != 1)
		return std::nullopt;
	return std::ranges::find_if(choices, begins) - choices.begin();
}

// There is no answer if the user has given up.
std::optional<unsigned> putQuestion(const reply::SelftestStep &step)
{
	const std::string question = step.question.value_or("");
	const auto choices = step.choices.value_or(std::vector<std::string>());
	if (choices.empty()) {
		printParagraph(question);
		std::fflush(stdout);
		if (isatty(STDIN_FILENO))
			std::this_thread::sleep_for(kTimeToLook);
		return wasInterrupted() ? std::nullopt : std::optional(0U);
	}

	fmt::print("\n");
	printParagraph(question);
	for (size_t index = 0; index < choices.size(); index++)
		fmt::print("  {}) {}\n", index + 1, printable(choices[index]));
	for (std::string line; !wasInterrupted();) {
		fmt::print("Answer 1 to {}: ", choices.size());
		std::fflush(stdout);
		if (!std::getline(std::cin, line))
			break;
		if (const auto choice = matchChoice(trim(line), choices))
			return choice;
	}
	return std::nullopt;
}

struct SelftestOutcome {
	std::optional<bool> passed; // nothing if a question got no answer
	unsigned answers = 0;
};

// Puts the daemon's questions to the user, and prints its verdict.
SelftestOutcome takeSelftest(const Context &context, bool byPictures)
{
	SelftestOutcome outcome;
	request::Selftest next{.pictures = byPictures};
	reply::SelftestStep step = send(context, next);
	for (; !step.verdict; outcome.answers++) {
		next.answer = putQuestion(step);
		if (!next.answer) {
			fmt::print("\n");
			send(context, request::Reinit{});
			return outcome;
		}
		step = send(context, next);
	}

	if (outcome.answers)
		fmt::print("\n");
	for (const std::string &paragraph : *step.verdict)
		printParagraph(paragraph);
	outcome.passed = step.passed.value_or(false);
	return outcome;
}

int runSelftest(const Context &context)
{
	catchInterrupts();
	SelftestOutcome outcome = takeSelftest(context, context.flag("pictures"));

	// A panel that passes with no question has been read, and reading cannot see the glass.
	if (outcome.passed == true && outcome.answers == 0) {
		outcome = takeSelftest(context, true);
		if (outcome.answers == 0 && !wasInterrupted()) {
			fmt::print("Nobody answered, so the glass is unchecked.\n");
			return 0;
		}
	}

	if (!outcome.passed)
		throw RuntimeError(
			"the selftest got no answer, and has ended; run it again in a terminal");
	return *outcome.passed ? 0 : 1;
}

const Registration kSelftest({
	.name = "selftest",
	.topic = Topic::Faults,
	.summary = "Find a wiring fault, and name the wire",
	.details =
		"It reads a panel that can be read, and measures how fast it may be driven. On any "
		"panel it then shows test cards, some of them by tiles and by a scroll, and asks "
		"what you see. The exit status is 1 if it finds a fault.",
	.examples = {"glcdctl selftest", "glcdctl selftest --pictures"},
	.options = {{"pictures", "",
                     "Go straight to the test cards, even if the panel can be read"}},
	.run = runSelftest,
});

} // namespace

} // namespace glcd::ctl
