// SPDX-License-Identifier: MIT
#include "dashboard/row.h"

#include <cmath>
#include <sys/stat.h>

#include <fmt/format.h>

#include "base/error.h"
#include "base/log.h"
#include "base/text.h"

namespace glcd {

namespace {

constexpr size_t kMostLines = 40;
constexpr size_t kLongestText = 1024;
constexpr unsigned kMostActionsDue = 8;
constexpr unsigned kStepsOfGauge = 20;

// One long message in place of a number must not shrink a row's font for good.
constexpr size_t kMostLettersKeptFree = 10;

constexpr Duration kActionPatience = 60s;
constexpr Duration kOutcomeTime = 3s;

// A fault is logged again only after it has stayed away for this long.
constexpr Duration kFaultMemory = 1h;

// A value that changes more often than this ticks, and its marquee runs on.
constexpr Duration kTickingTime = 6s;

constexpr const char *kWaiting = "…";
constexpr const char *kNoValue = "--";

size_t lettersIn(std::string_view text)
{
	size_t count = 0;
	for (; !text.empty(); count++)
		takeCharacter(text);
	return count;
}

std::string textOfSpan(Duration span)
{
	const auto seconds = span / 1s;
	for (const auto &[length, unit] : {std::pair(86400, "d"), {3600, "h"}, {60, "min"}})
		if (seconds % length == 0)
			return fmt::format("({} {})", seconds / length, unit);
	return fmt::format("({} s)", seconds);
}

// Returns a text that changes with the file, or an empty one if there is no such file.
std::string versionOf(const std::string &path)
{
	struct stat file = {};
	if (stat(path.c_str(), &file) < 0 || !S_ISREG(file.st_mode))
		return "";
	return fmt::format("{} {} {} {}", file.st_ino, file.st_size, file.st_mtim.tv_sec,
	                   file.st_mtim.tv_nsec);
}

// A picture's file is what it shows, and so gives its path rather than its contents.
ValueSource sourceOf(const RowSpec &spec)
{
	ValueSource source = spec.source;
	if (spec.kind == WidgetKind::Picture && source.kind == ValueSource::Kind::File)
		source.kind = ValueSource::Kind::Fixed;
	return source;
}

} // namespace

Row::Row(const RowContext &context, const RowSpec &spec, std::function<void()> changed)
	: context_(context), spec_(spec), changed_(std::move(changed)), finder_(spec.field),
	  lines_(1), mark_(spec.source.kind == ValueSource::Kind::None ? "" : kWaiting),
	  history_({spec.span, spec.source.every, spec.source.stale, context.start}),
	  action_(context.loop, spec.action, context.folder,
                  {[](std::string_view) { return true; },
                   [this](const auto &fault) { actionEnded(fault); }}),
	  outcomeTimer_(context.loop,
                        [this] {
				outcome_.clear();
				changed_();
			}),
	  sampler_(context, sourceOf(spec),
                   {[this](std::string_view value) { take(value); },
                    [this](const RowFault &fault) { fail(fault); }})
{}

std::vector<Row::Line> Row::linesIn(std::string_view value) const
{
	const bool isTable =
		spec_.kind == WidgetKind::Gauge && value.find('\t') != std::string::npos;
	if (value.empty() || spec_.field.isGiven() || spec_.isControl() ||
	    (spec_.kind != WidgetKind::Text && !isTable))
		return {{.text = std::string(value)}};

	std::vector<Line> lines;
	for (const std::string_view text : linesOf(value)) {
		const size_t tab = text.find('\t') + 1;
		lines.push_back(
			{std::string(trim(text.substr(0, std::min(tab, kLongestText)))),
		         std::string(text.substr(tab, text.find_last_not_of("\r\n") + 1 - tab))});
		if (lines.size() == kMostLines)
			break;
	}
	return lines;
}

void Row::take(std::string_view value)
{
	if (spec_.kind == WidgetKind::Picture)
		return takePicture(value);

	const bool isChart = spec_.kind == WidgetKind::Gauge || spec_.kind == WidgetKind::Graph;
	const bool isNumeric = isChart || spec_.unit || spec_.field.isGiven();
	if (value.empty() && (isNumeric || spec_.source.kind == ValueSource::Kind::Read))
		return fail({kNoValue, ""});

	std::vector<Line> lines = linesIn(value);
	for (Line &line : lines) {
		if (const auto fault = isNumeric ? findNumbers(line) : std::nullopt)
			return fail(*fault);
		line.text.resize(line.numbers.empty() ? std::min(line.text.size(), kLongestText)
		                                      : 0);
	}

	hasNewerValue_ = true;
	if (wanted_ && !isHeld_ && !action_.isRunning())
		release();
	if (spec_.kind == WidgetKind::Graph) {
		std::vector<double> values;
		for (const Number &number : lines.front().numbers)
			values.push_back(number.value);
		history_.add(values, Clock::now());
	} else if (lines == lines_ && mark_.empty()) {
		return;
	}

	lines_ = std::move(lines);
	mark_.clear();
	const size_t letters = lettersIn(widgetOf(lines_.front()).value);
	if (letters <= kMostLettersKeptFree)
		widestValue_ = std::max<size_t>(widestValue_, letters);
	if (Clock::now() - std::exchange(changedAt_, Clock::now()) > kTickingTime)
		runsSince_ = changedAt_;
	changed_();
}

// A text with a unit but no number, such as "offline", is shown as it is.
std::optional<RowFault> Row::findNumbers(Line &line)
{
	line.numbers = finder_.numbersIn(line.text);
	const bool isGraph = spec_.kind == WidgetKind::Graph;
	const bool isGauge = spec_.kind == WidgetKind::Gauge;
	if (line.numbers.empty() && (isGraph || isGauge || spec_.field.isGiven()))
		return RowFault{"?", finder_.whyNone(line.text)};
	if (line.numbers.size() < 2 || (spec_.source.kind == ValueSource::Kind::Read && !isGauge))
		return std::nullopt;

	const std::string advice = NumberFinder::whySeveral(line.text, line.numbers, "field = ");
	if (!isGraph || line.numbers.size() > kMostSeries)
		return RowFault{"??", advice};
	if (line.text.find_first_not_of("0123456789+-.,;% \t\n") != std::string::npos)
		report({"series", advice + ". Until then, each has a line in the graph"});
	return std::nullopt;
}

void Row::takePicture(std::string_view value)
{
	if (value.empty())
		return fail({kNoValue, ""});
	if (!looking_)
		looking_.emplace(context_.loop, [this](const RowFault &fault) { fail(fault); });
	looking_->start([this, path = context_.pathOf(std::string(value))] {
		return [this, path, version = versionOf(path)] { takePictureFile(path, version); };
	});
}

void Row::takePictureFile(const std::string &path, const std::string &version)
{
	if (version.empty())
		return fail({"missing", fmt::format("there is no picture file {}", quote(path))});
	if (std::exchange(pictureVersion_, version) == version)
		return;
	lines_.front().text = path;
	mark_.clear();
	pictureMadeFor_.reset();
	changed_();
}

const Image *Row::picture(Size size, Glass glass)
{
	try {
		if (mark_.empty() &&
		    std::exchange(pictureMadeFor_, {{size, glass}}) != std::pair(size, glass))
			picture_ = layOutPicture(readPicture(lines_.front().text), size, glass);
	} catch (const InputError &error) {
		mark_ = "failed";
		report({mark_, error.what()});
	}
	return mark_.empty() ? &picture_ : nullptr;
}

void Row::fail(const RowFault &fault)
{
	report(fault);
	history_.interrupt();
	pictureVersion_.clear();
	if (std::exchange(mark_, fault.mark) != fault.mark)
		changed_();
}

void Row::report(const RowFault &fault)
{
	const auto [last, isFirst] = reported_.try_emplace(fault.mark, Clock::now());
	if (!fault.cause.empty() &&
	    (isFirst || Clock::now() - last->second > kFaultMemory + spec_.source.every))
		logWarning(fmt::format("{}{}: {}", spec_.origin,
		                       spec_.label.empty() ? "" : " (" + spec_.label + ")",
		                       fault.cause));
	last->second = Clock::now();
}

void Row::passTime()
{
	if (history_.advance(Clock::now()))
		changed_();
}

Widget Row::widgetOf(const Line &line) const
{
	Widget widget{.kind = spec_.kind,
	              .label = line.label,
	              .value = line.text,
	              .isParagraph = lines_.size() > 1 && line.label.empty(),
	              .widestValue = widestValue_,
	              .series = &history_.series(),
	              .points = history_.points(),
	              .scale = spec_.scale,
	              .span = spec_.span ? textOfSpan(*spec_.span) : ""};

	std::string unit = spec_.unit.value_or("");
	for (const Number &number : line.numbers)
		widget.legend.push_back(formatNumber(number, unit));
	if (line.numbers.empty())
		return widget;

	widget.value = fmt::format("{}", fmt::join(widget.legend, ", "));
	widget.fraction = spec_.gaugeScale().fractionOf(line.numbers.front().value);
	if (spec_.kind == WidgetKind::Big && line.numbers.size() == 1) {
		const size_t end = widget.value.find_first_not_of("0123456789.-+e");
		widget.unit = trim(widget.value.substr(std::min(end, widget.value.size())));
		widget.value = widget.value.substr(0, end);
	}
	return widget;
}

std::vector<Widget> Row::widgets(Clock::time_point shownAt) const
{
	std::vector<Widget> widgets;
	if (wanted_) {
		const unsigned decimals = step() >= 1 && std::round(step()) == step() ? 0
		                          : step() < 0.1                              ? 2
		                                                                      : 1;
		widgets.push_back(widgetOf({.numbers = {{*wanted_, decimals}}}));
	} else if (!mark_.empty() || !outcome_.empty()) {
		Widget &widget = widgets.emplace_back(widgetOf({}));
		widget.value = outcome_.empty() ? mark_ : outcome_;
		widget.legend = {widget.value};
		widget.isParagraph = false;
		widget.isFault = true;
	} else {
		for (const Line &line : lines_)
			widgets.push_back(widgetOf(line));
	}

	if (widgets.front().label.empty())
		widgets.front().label = spec_.label;
	for (Widget &widget : widgets)
		widget.runningSince = std::max(shownAt, runsSince_);
	return widgets;
}

void Row::press()
{
	actionsDue_ = std::min(actionsDue_ + 1, kMostActionsDue);
	outcome_ = kWaiting;
	outcomeTimer_.disarm();
	runAction();
}

double Row::step() const
{
	const Scale scale = spec_.gaugeScale();
	return spec_.step.value_or(scale.highest / kStepsOfGauge - scale.lowest / kStepsOfGauge);
}

void Row::stepBy(int steps)
{
	const std::vector<Number> &numbers = lines_.front().numbers;
	const double known = numbers.empty() ? spec_.gaugeScale().lowest : numbers.front().value;
	setTo(wanted_.value_or(known) + steps * step());
}

void Row::setToFraction(double fraction)
{
	const Scale scale = spec_.gaugeScale();
	setTo(scale.lowest +
	      std::round(fraction * (scale.highest - scale.lowest) / step()) * step());
}

// While the command runs, further steps only change the value that it is given next.
void Row::setTo(double value)
{
	const Scale scale = spec_.gaugeScale();
	value = std::clamp(std::round(value * 1e9) / 1e9 + 0.0, scale.lowest, scale.highest);
	isHeld_ = true;
	if (std::exchange(wanted_, value) == value)
		return;
	actionsDue_ = 1;
	runAction();
}

void Row::release()
{
	if (std::exchange(isHeld_, false))
		sampler_.refresh();
	if (hasNewerValue_ && !action_.isRunning())
		wanted_.reset();
	changed_();
}

void Row::runAction()
{
	changed_();
	if (action_.isRunning() || actionsDue_ == 0)
		return;
	actionsDue_--;
	hasNewerValue_ = false;
	action_.start(kActionPatience,
	              wanted_ ? Variables{{"VALUE", fmt::format("{:.15g}", *wanted_)}}
	                      : Variables());
}

void Row::actionEnded(const std::optional<RowFault> &fault)
{
	if (fault) {
		report({"action " + fault->mark, fault->cause});
		actionsDue_ = 0;
		wanted_.reset();
	}
	if (actionsDue_ == 0) {
		const bool showsNothingElse = spec_.kind == WidgetKind::Button &&
		                              spec_.source.kind == ValueSource::Kind::None;
		outcome_ = fault ? fault->mark : showsNothingElse ? "done" : "";
		outcomeTimer_.armAt(Clock::now() + kOutcomeTime);
		sampler_.refresh();
	}
	runAction();
}

} // namespace glcd
