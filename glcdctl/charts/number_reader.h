// SPDX-License-Identifier: MIT
// Collects the numbers in the output of a program, in whatever pieces it arrives.
#pragma once

#include <set>

#include "charts/charts.h"
#include "charts/number_finder.h"

namespace glcd {

// A line that has nothing but numbers gives all of them in turn. Any other line must have exactly
// one, or it is skipped, with a warning for the first of its kind.
class NumberReader
{
public:
	// With `inSeries`, each number of a line goes to a series of its own.
	explicit NumberReader(size_t kept, const Field &field = {}, bool inSeries = false)
		: kept_(kept), finder_(field), takesLists_(!field.isGiven() && !inSeries),
		  inSeries_(inSeries)
	{}

	// Both return whether there is something new to show.
	bool feed(std::string_view bytes);
	bool finish() { return feed("\n"); }

	// Returns the last values that have come. It is empty until there is one.
	Series series() const;

private:
	enum class Complaint { NoNumber, SeveralNumbers, LongLine };

	std::vector<double> listIn(std::string_view words);
	bool takeLine(std::string_view line);
	void complain(Complaint kind, const std::string &cause);

	size_t kept_;
	NumberFinder finder_;
	bool takesLists_;
	bool inSeries_;

	std::string line_;
	bool skipsLine_ = false;
	Series series_;
	std::vector<double> early_; // These begin a line that may yet turn out to have words.
	std::set<Complaint> complaints_;
};

} // namespace glcd
