// SPDX-License-Identifier: MIT
// Holds what one row of a dashboard knows now, and works it if it is a control.
#pragma once

#include "dashboard/history.h"
#include "dashboard/sampler.h"
#include "image/layout.h"

namespace glcd {

class Row
{
public:
	// `changed` is called whenever the row may look different.
	Row(const RowContext &context, const RowSpec &spec, std::function<void()> changed);

	const RowSpec &spec() const { return spec_; }

	// Returns one widget, and one more for each further line of a table or a text. A marquee
	// runs from the time at which its page was shown.
	std::vector<Widget> widgets(Clock::time_point shownAt) const;

	// Returns null if there is no picture to show.
	const Image *picture(Size size, Glass glass);

	// A graph with a span moves on even without values.
	void passTime();

	void press();

	// A gauge shows the value that it is given until it is released, whatever its source says.
	void stepBy(int steps);
	void setToFraction(double fraction);
	void release();

private:
	// A tab parts the label of a table's line from its value.
	struct Line {
		std::string label;
		std::string text;
		std::vector<Number> numbers;

		bool operator==(const Line &) const = default;
	};

	std::vector<Line> linesIn(std::string_view value) const;
	void take(std::string_view value);
	std::optional<RowFault> findNumbers(Line &line);
	void takePicture(std::string_view value);
	void takePictureFile(const std::string &path, const std::string &version);
	void fail(const RowFault &fault);
	void report(const RowFault &fault);
	Widget widgetOf(const Line &line) const;

	double step() const;
	void setTo(double value);
	void runAction();
	void actionEnded(const std::optional<RowFault> &fault);

	const RowContext &context_;
	const RowSpec &spec_;
	std::function<void()> changed_;

	NumberFinder finder_;
	std::vector<Line> lines_;
	std::string mark_; // This stands in place of a value that is missing.
	unsigned widestValue_ = 0;
	Clock::time_point changedAt_;
	Clock::time_point runsSince_;
	History history_;
	std::map<std::string, Clock::time_point> reported_;

	std::optional<BlockingCall> looking_;
	std::string pictureVersion_;
	std::optional<std::pair<Size, Glass>> pictureMadeFor_;
	Image picture_;

	ShellCommand action_;
	unsigned actionsDue_ = 0;
	std::optional<double> wanted_;
	bool isHeld_ = false;
	bool hasNewerValue_ = false;
	std::string outcome_; // This says for a moment how the action went.
	Timer outcomeTimer_;

	Sampler sampler_;
};

} // namespace glcd
