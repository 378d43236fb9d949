// SPDX-License-Identifier: MIT
// Reads and checks a dashboard's file. docs/reference/dashboard.md describes the format.
#pragma once

#include <set>

#include "charts/widgets.h"

namespace glcd {

struct ValueSource {
	enum class Kind { None, Fixed, Read, File, Run, Follow };

	Kind kind = Kind::None;
	std::string text; // This is the value, the reading, the path or the command.
	Duration every{}; // With zero, the value is taken only once.
	std::optional<Duration> stale;
};

struct RowSpec {
	WidgetKind kind = WidgetKind::Text;
	std::string label;
	std::string origin; // Messages name the row by this.

	ValueSource source;
	Field field;
	std::optional<std::string> unit;
	ScaleRule scale{.showsZero = ScaleRule::Zero::IfNear, .rounds = true};
	std::optional<Duration> span;

	std::string action; // This is the command of a button, or the one that sets a gauge.
	bool confirms = false;
	std::optional<double> step;
	unsigned key = 0;

	bool isControl() const { return !action.empty(); }
	Scale gaugeScale() const { return {scale.lowest.value_or(0), scale.highest.value_or(100)}; }
};

struct PageSpec {
	RowSpec title; // Its value, if it has one, stands in place of its label.
	std::vector<RowSpec> rows;
};

struct DashboardFile {
	Duration turn = 8s; // With zero, only keys turn the pages.
	std::string keys;
	std::vector<PageSpec> pages;

	std::set<unsigned> boundKeys() const;
};

// Both throw an InputError that names the line and the fix. They run nothing.
DashboardFile readDashboard(const std::string &path);
DashboardFile parseDashboard(std::string_view bytes, const std::string &name);

} // namespace glcd
