// SPDX-License-Identifier: MIT
#include "dashboard/dashboard_file.h"

#include "base/file.h"
#include "cli/spelling.h"
#include "config/config_file.h"
#include "config/values.h"
#include "dashboard/keys.h"
#include "dashboard/readings.h"

namespace glcd {

namespace {

using Words = std::vector<std::string>;
using ValueKind = ValueSource::Kind;

constexpr size_t kLargestDashboard = 1 << 20;

// Each row may hold four descriptors, and a process has 1,024.
constexpr size_t kMostRows = 200;

constexpr Duration kUsualRunPeriod = 5s;
constexpr Duration kUsualFilePeriod = 2s;

struct HeadingKind {
	std::string name;
	WidgetKind widget;
	Words ownKeys;
};

const std::vector<HeadingKind> kHeadingKinds{
	{"page", WidgetKind::Text, {}},
	{"text", WidgetKind::Text, {"field", "unit"}},
	{"big", WidgetKind::Big, {"field", "unit"}},
	{"gauge", WidgetKind::Gauge, {"field", "unit", "min", "max", "set", "step", "key"}},
	{"graph", WidgetKind::Graph, {"field", "unit", "min", "max", "span"}},
	{"picture", WidgetKind::Picture, {}},
	{"button", WidgetKind::Button, {"press", "confirm", "key", "field", "unit"}},
};

const std::map<std::string, ValueKind> kSourceKeys{{"value", ValueKind::Fixed},
                                                   {"read", ValueKind::Read},
                                                   {"file", ValueKind::File},
                                                   {"run", ValueKind::Run},
                                                   {"follow", ValueKind::Follow}};

std::string adviceAmong(std::string_view word, const Words &choices)
{
	const auto meant = probablyMeant(word, choices);
	return meant ? fmt::format("did you mean {}?", quote(*meant)) : "use " + listOf(choices);
}

const std::string &checkedText(const std::string &text)
{
	for (std::string_view rest = text; !rest.empty();)
		if (!takeCharacter(rest))
			throw InputError("{} is not UTF-8; save the file as UTF-8", quote(text));
	return text;
}

double numberOf(const Setting &setting)
{
	const auto number = parseReading(setting.value);
	if (!number)
		throw InputError("{} is not valid for {}; use a number, such as 80 or -2.5",
		                 quote(setting.value), setting.key);

	// Unlike a pipe, a file has no other numbers that could tell what its comma means.
	const size_t comma = setting.value.find(',');
	if (comma != std::string::npos && comma + 4 == setting.value.size())
		throw InputError("{} could be two numbers; leave the comma out, or use a point",
		                 quote(setting.value));
	return *number;
}

Duration secondsOf(const Setting &setting, double least)
{
	constexpr double year = 366 * 86400;
	if (!parseReading(setting.value) || numberOf(setting) < least || numberOf(setting) > year)
		throw InputError(
			"{} is not valid for {}; use seconds from {} to {}, without a unit",
			quote(setting.value), setting.key, least, year);
	return std::chrono::round<Duration>(std::chrono::duration<double>(numberOf(setting)));
}

void checkKeys(const Section &section, const Words &known, std::string_view place)
{
	std::set<std::string> seen;
	for (const Setting &setting : section.settings) {
		if (!std::ranges::count(known, setting.key))
			throw InputError("{}: there is no key {} {}; {}", setting.origin,
			                 quote(setting.key), place,
			                 adviceAmong(setting.key, known));
		if (!seen.insert(setting.key).second)
			throw InputError(
				"{}: {} is given twice; remove one, or begin a new row with "
				"a heading",
				setting.origin, setting.key);
	}
}

void takeSource(RowSpec &row, const Setting &setting)
{
	if (row.source.kind != ValueKind::None)
		throw InputError(
			"the row has its value already; keep one of value, read, file, run "
			"and follow");
	row.source.kind = kSourceKeys.at(setting.key);
	row.source.text = setting.value;
	if (row.source.kind == ValueKind::Fixed)
		checkedText(setting.value);
	if (row.source.kind == ValueKind::Read)
		BuiltInValue::named(setting.value);
}

void takeSetting(RowSpec &row, const Setting &setting)
{
	const std::string &key = setting.key;
	const std::string &value = setting.value;
	if (value.empty() && key != "value" && key != "unit")
		throw InputError("{} is empty; write {} = and its value, or remove the line", key,
		                 key);

	if (kSourceKeys.contains(key))
		takeSource(row, setting);
	else if (key == "every")
		row.source.every = secondsOf(setting, 0.1);
	else if (key == "stale")
		row.source.stale = secondsOf(setting, 0.1);
	else if (key == "span")
		row.span = secondsOf(setting, 1);
	else if (key == "field")
		row.field = Field::parse(value);
	else if (key == "unit")
		row.unit = checkedText(value);
	else if (key == "min" && row.kind == WidgetKind::Graph && lowerCase(value) == "auto")
		row.scale.showsZero = ScaleRule::Zero::Never;
	else if (key == "min" || key == "max")
		(key == "min" ? row.scale.lowest : row.scale.highest) = numberOf(setting);
	else if (key == "step")
		row.step = numberOf(setting);
	else if (key == "confirm")
		row.confirms = parseSwitch(value);
	else if (key == "key")
		row.key = keyForControl(value);
	else
		row.action = value;
}

void fillDefaults(RowSpec &row)
{
	ValueSource &source = row.source;
	Duration period = source.kind == ValueKind::Run ? kUsualRunPeriod : kUsualFilePeriod;
	if (source.kind == ValueKind::Read) {
		const BuiltInValue &reading = BuiltInValue::named(source.text);
		period = reading.period;
		if (!row.unit && !reading.unit.empty())
			row.unit = reading.unit;
		if (!row.scale.lowest && row.scale.showsZero != ScaleRule::Zero::Never)
			row.scale.lowest = reading.lowest;
		if (!row.scale.highest && row.scale.showsZero != ScaleRule::Zero::Never)
			row.scale.highest = reading.highest;
	}
	if (row.kind == WidgetKind::Gauge && !row.unit && row.gaugeScale().lowest == 0 &&
	    row.gaugeScale().highest == 100)
		row.unit = "%";

	// A picture is looked at again even if its path is fixed, since the file may change.
	const bool isFixed = source.kind == ValueKind::Fixed && row.kind != WidgetKind::Picture;
	if (source.every == 0s && !isFixed && source.kind != ValueKind::Follow)
		source.every = period;
}

void checkRow(const RowSpec &row)
{
	const bool isButton = row.kind == WidgetKind::Button;
	if (isButton && !row.isControl())
		throw InputError("the button does nothing; add press = COMMAND");
	if (row.source.kind == ValueKind::None && row.kind != WidgetKind::Text && !row.isControl())
		throw InputError(
			"the row has no value; add one of value, read, file, run and follow");
	if (!row.isControl() && (row.key || row.step))
		throw InputError(
			"the gauge cannot be set; add set = COMMAND, or remove key and step");
	if (row.step && *row.step <= 0)
		throw InputError("the step must be above 0");

	const bool hasBothEnds =
		row.kind == WidgetKind::Gauge || (row.scale.lowest && row.scale.highest);
	if (const Scale scale = row.gaugeScale(); hasBothEnds && scale.lowest >= scale.highest)
		throw InputError("the scale from {} to {} is empty; give a max above the min",
		                 scale.lowest, scale.highest);
}

// Returns the kind that a heading names, and its label.
std::pair<const HeadingKind &, std::string> splitHeading(const Section &section)
{
	const size_t gap = std::min(section.heading.find_first_of(" \t"), section.heading.size());
	const std::string word = lowerCase(section.heading.substr(0, gap));
	Words names;
	for (const HeadingKind &kind : kHeadingKinds) {
		if (kind.name == word)
			return {kind, std::string(trim(section.heading.substr(gap)))};
		names.push_back(kind.name);
	}
	throw InputError(
		"{}: a heading is a kind and a label, as in [gauge RAM], and {} is no kind; {}",
		section.origin, quote(word), adviceAmong(word, names));
}

void addSection(DashboardFile &file, const Section &section)
{
	const auto [kind, label] = splitHeading(section);
	Words known{"value", "read", "file", "run", "follow", "every", "stale"};
	known.insert(known.end(), kind.ownKeys.begin(), kind.ownKeys.end());
	checkKeys(section, known, "in a " + kind.name);

	RowSpec row{kind.widget, label, section.origin};
	for (const Setting &setting : section.settings)
		withOrigin(setting.origin, [&] { takeSetting(row, setting); });
	fillDefaults(row);
	withOrigin(section.origin, [&] {
		checkedText(row.label);
		checkRow(row);
		if (file.boundKeys().contains(row.key))
			throw InputError("an earlier row has the same key; choose another");
	});

	if (kind.name == "page")
		return file.pages.push_back({.title = row});
	if (file.pages.empty())
		file.pages.push_back({.title = {.origin = section.origin}});
	file.pages.back().rows.push_back(row);
}

} // namespace

std::set<unsigned> DashboardFile::boundKeys() const
{
	std::set<unsigned> codes;
	for (const PageSpec &page : pages)
		for (const RowSpec &row : page.rows)
			if (row.key)
				codes.insert(row.key);
	return codes;
}

DashboardFile readDashboard(const std::string &path)
{
	const auto bytes = readFile(path, kLargestDashboard + 1);
	if (!bytes)
		throw InputError("cannot read the dashboard {}: {}; check its path", quote(path),
		                 errorText());
	if (bytes->size() > kLargestDashboard)
		throw InputError("{} is larger than 1 MiB, so it is no dashboard; check its path",
		                 quote(path));
	return parseDashboard(*bytes, path);
}

DashboardFile parseDashboard(std::string_view bytes, const std::string &name)
{
	const std::vector<Section> sections =
		parseSections(bytes, name, {"run", "follow", "press", "set"});
	if (sections.size() > kMostRows + 1)
		throw InputError("{}: a dashboard may have {} pages and rows; remove some",
		                 sections[kMostRows + 1].origin, kMostRows);

	DashboardFile file;
	checkKeys(sections.front(), {"turn", "keys"}, "before the first heading");
	for (const Setting &setting : sections.front().settings) {
		if (setting.key == "keys")
			file.keys = setting.value;
		else
			withOrigin(setting.origin, [&] {
				file.turn = setting.value == "0" ? 0s : secondsOf(setting, 0.5);
			});
	}

	for (const Section &section : std::span(sections).subspan(1))
		addSection(file, section);
	if (file.pages.empty())
		throw InputError("{} has no rows; add a heading such as [gauge RAM], and under it "
		                 "read = memory",
		                 quote(name));
	return file;
}

} // namespace glcd
