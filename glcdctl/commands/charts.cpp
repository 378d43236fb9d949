// SPDX-License-Identifier: MIT
// glcdctl gauge and glcdctl graph: numbers as pictures.

#include "charts/charts.h"

#include <cmath>
#include <unistd.h>

#include "base/log.h"
#include "charts/number_reader.h"
#include "commands/frame_options.h"
#include "commands/live_input.h"
#include "commands/palette.h"
#include "config/values.h"

namespace glcd::ctl {

namespace {

constexpr unsigned kMostGraphPoints = 100'000;

std::optional<double> scaleEndOf(const Context &context, const std::string &option)
{
	const auto text = context.value(option);
	const auto number = text ? parseReading(*text) : std::nullopt;
	if (text && !number)
		throw InputError("--{}: {} is not valid; use a number, such as 80 or -2.5", option,
		                 quote(*text));
	return number;
}

void checkScale(const Scale &scale)
{
	if (scale.lowest >= scale.highest)
		throw InputError("the scale from {} to {} is empty; give a --max above the --min",
		                 scale.lowest, scale.highest);
}

ChartLook chartLookOf(const Palette &palette, Glass glass)
{
	return {palette.ink(glass), palette.paper(glass), glass == Glass::Tft};
}

std::string textOfValue(double value, std::string_view unit)
{
	const auto isWhole = [](double number) {
		return std::abs(number - std::round(number)) < 1e-6;
	};
	unsigned decimals = 0;
	while (decimals < 4 && !isWhole(value * std::pow(10, decimals)))
		decimals++;
	return std::isnan(value) ? "--" : formatNumber({value, decimals}, unit);
}

Field fieldOf(const Context &context)
{
	const auto text = context.value("field");
	return text ? withOrigin("--field", [&] { return Field::parse(*text); }) : Field();
}

// Calls `draw` for new numbers, and at the end. It is told whether they are all that will come.
void drawNumbers(Layer &layer, NumberReader reader,
                 const std::function<Image(const Series &, bool)> &draw)
{
	if (isatty(STDIN_FILENO))
		logInfo("type the numbers, and end them with Ctrl-D");

	LiveInput input(layer, reader);
	while (!input.hasEnded()) {
		const bool changed = input.read();
		if ((changed || input.hasEnded()) && !reader.series().empty())
			layer.show(draw(reader.series(), input.hasEnded()));
	}
	if (reader.series().empty())
		throw InputError("standard input held no number to show; give one on each line");
	layer.finish();
}

double gaugeValueOf(const std::string &text, const Field &field)
{
	NumberFinder finder(field);
	const std::vector<Number> numbers = finder.numbersIn(text);
	if (numbers.empty())
		throw InputError("{} is not valid; use a number, such as 61", quote(text));
	if (numbers.size() > 1)
		throw InputError("{}", NumberFinder::whySeveral(text, numbers, "--field "));
	return numbers.front().value;
}

int showGauge(const Context &context)
{
	const Scale scale{scaleEndOf(context, "min").value_or(0),
	                  scaleEndOf(context, "max").value_or(100)};
	checkScale(scale);
	const Palette palette(context);
	const Field field = fieldOf(context);
	std::vector<double> given;
	if (!readsInput(context))
		given.push_back(gaugeValueOf(context.words.front(), field));

	FrameOptions frame(context);
	Layer layer(context);
	const auto draw = [&](const Series &series, bool) {
		const double value = series.front().back();
		const bool isPercentage = !context.value("min") && !context.value("max");
		return frame.draw(layer.size(),
		                  {.kind = WidgetKind::Gauge,
		                   .value = textOfValue(value, isPercentage ? "%" : ""),
		                   .fraction = scale.fractionOf(value)},
		                  chartLookOf(palette, layer.glass()));
	};
	if (given.empty())
		drawNumbers(layer, NumberReader(1, field), draw);
	else
		layer.show(draw({given}, true));
	return 0;
}

ScaleRule scaleRuleOf(const Context &context)
{
	const auto highest = scaleEndOf(context, "max");
	if (lowerCase(context.value("min").value_or("")) == "auto")
		return {.highest = highest, .showsZero = ScaleRule::Zero::Never, .rounds = true};

	const auto lowest = scaleEndOf(context, "min");
	if (lowest && highest)
		checkScale({*lowest, *highest});
	return {lowest, highest};
}

int showGraph(const Context &context)
{
	const ScaleRule scale = scaleRuleOf(context);
	const Palette palette(context);
	const Field field = fieldOf(context);
	if (field.isGiven() && context.flag("series"))
		throw InputError(
			"--field takes one number of a line, and --series all; leave one out");
	const auto pointsText = context.value("points");
	const size_t points = pointsText ? parseNumber(*pointsText, 2, kMostGraphPoints) : 0;

	FrameOptions frame(context);
	Layer layer(context);
	const auto draw = [&](const Series &series, bool areAll) {
		Widget graph{.kind = WidgetKind::Graph,
		             .series = &series,
		             .points = areAll && !points ? std::min<size_t>(series.front().size(),
		                                                            layer.size().width)
		                                         : points,
		             .scale = scale};
		for (const std::vector<double> &values : series)
			graph.legend.push_back(textOfValue(values.back(), ""));
		return frame.draw(layer.size(), graph, chartLookOf(palette, layer.glass()));
	};
	drawNumbers(
		layer,
		NumberReader(points ? points : std::max(layer.size().width, layer.size().height),
	                     field, context.flag("series")),
		draw);
	return 0;
}

const OptionSyntax kFieldOption{
	"field", "WHICH", "Which number of a line: 1, 2, -1 for the last, or the word before it"};

const Registration kGauge({
	.name = "gauge",
	.topic = Topic::Pictures,
	.summary = "Show a percentage as a bar",
	.details = "The bar grows to the right, or upwards in an area that is taller than wide. "
		   "Without a number it follows those on standard input. A number beyond the scale "
		   "counts as its end.",
	.examples = {"glcdctl gauge --layer disk --area 128x8+0+56 61",
                     "read-temperature | glcdctl gauge --min 20 --max 85"},
	.arguments = {{"PERCENT", "The value; with none, or with -, it is standard input",
                       Arity::Optional}},
	.options = Layer::withOptions(Palette::withOptions(FrameOptions::withOptions({
		kFieldOption,
		{"min", "NUMBER", "The value of an empty bar (default 0)"},
		{"max", "NUMBER", "The value of a full bar (default 100)"},
	}))),
	.run = showGauge,
});

const Registration kGraph({
	.name = "graph",
	.topic = Topic::Pictures,
	.summary = "Plot the numbers that come from a pipe",
	.details = "Each number enters at the right, and moves the others left. If the input ends "
		   "before the graph is full, its numbers are spread over the width.",
	.examples = {"echo 3 1 4 1 5 9 2 6 | glcdctl graph",
                     "while sleep 1; do cut -d' ' -f1 /proc/loadavg; done | glcdctl graph --max 4"},
	.options = Layer::withOptions(Palette::withOptions(FrameOptions::withOptions({
		kFieldOption,
		{"min", "NUMBER",
                 "The value at the bottom, or auto (default: 0, or a lower one in view)"},
		{"max", "NUMBER", "The value at the top (default: the highest in view)"},
		{"points", "N", "How many numbers the width holds (default: one for each dot)"},
		{"series", "", "Draw a line for each number of a line, up to four"},
	}))),
	.run = showGraph,
});

} // namespace

} // namespace glcd::ctl
