// SPDX-License-Identifier: MIT
#include "config/config_file.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "cli/spelling.h"

namespace glcd {

namespace {

constexpr size_t kLargestFile = 1 << 20;

// Returns UTF-8 without a byte-order mark, in which every line ends in \n.
std::string decode(std::string_view bytes, const std::string &name)
{
	std::string text(bytes);
	if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff"))
		text = fromUtf16(text, quote(name));

	// Converting a file that has a byte-order mark can add a second one.
	size_t marks = 0;
	while (text.compare(marks, 3, "\xef\xbb\xbf") == 0)
		marks += 3;
	text.erase(0, marks);
	if (text.find('\0') != std::string::npos || text.starts_with('\xfe') ||
	    text.starts_with('\xff'))
		throw InputError("{} is not a text file; save it as UTF-8", quote(name));

	if (text.find('\n') == std::string::npos)
		std::ranges::replace(text, '\r', '\n');
	return text;
}

class Parser
{
public:
	Parser(std::string_view text, const std::string &name,
	       std::vector<std::string> commandKeys = {})
		: text_(text), name_(quote(name)), commandKeys_(std::move(commandKeys))
	{}

	// INI wants a section heading, but glcdd.conf has only one panel to describe.
	std::vector<Setting> parse()
	{
		std::vector<Setting> settings;
		for (const Section &section : parseSections())
			settings.insert(settings.end(), section.settings.begin(),
			                section.settings.end());
		return settings;
	}

	std::vector<Section> parseSections()
	{
		std::vector<Section> sections(1);
		for (skipBlankLines(); !text_.empty(); skipBlankLines()) {
			if (take('[')) {
				sections.push_back({takeUpTo("]\n"), origin()});
				expect(']');
			} else {
				sections.back().settings.push_back(takeSetting());
			}

			skipComment();
			if (!text_.empty() && text_.front() != '\n')
				throw fault("there is more after the value; remove it, or quote "
				            "the whole value");
		}
		return sections;
	}

	// Returns the comment on a line that has been parsed.
	std::string_view commentOn(unsigned line) const
	{
		const auto found = comments_.find(line);
		return found == comments_.end() ? "" : found->second;
	}

private:
	std::string origin() const { return fmt::format("{}, line {}", name_, line_); }
	InputError fault(std::string_view what) const
	{
		return InputError("{}: {}", origin(), what);
	}

	bool take(char wanted)
	{
		const bool found = text_.starts_with(wanted);
		if (found)
			text_.remove_prefix(1);
		return found;
	}

	void expect(char wanted)
	{
		if (!take(wanted))
			throw fault(fmt::format("a closing {} is missing; add it", wanted));
	}

	void skipSpaces()
	{
		// Text copied from a web page has no-break spaces in it.
		constexpr std::string_view noBreakSpace = "\xc2\xa0";

		while (true) {
			if (text_.starts_with(noBreakSpace))
				text_.remove_prefix(noBreakSpace.size());
			else if (!take(' ') && !take('\t') && !take('\r'))
				return;
		}
	}

	void skipComment()
	{
		skipSpaces();
		if (!text_.starts_with('#') && !text_.starts_with(';'))
			return;
		const size_t length = std::min(text_.find('\n'), text_.size());
		comments_[line_] = trim(text_.substr(0, length));
		text_.remove_prefix(length);
	}

	void skipBlankLines()
	{
		for (skipComment(); take('\n'); skipComment())
			line_++;
	}

	// Within a word, as in the part number WG12864B-CFK-T#N, # and ; start no comment.
	bool startsComment(size_t position) const
	{
		const auto isBlank = [this](size_t at) {
			return at >= text_.size() || trim(text_.substr(at, 1)).empty();
		};
		return (text_[position] == '#' || text_[position] == ';') &&
		       (position == 0 || isBlank(position - 1) || isBlank(position + 1));
	}

	std::string takeUpTo(std::string_view ends)
	{
		skipSpaces();
		const std::string_view taken = text_.substr(0, text_.find_first_of(ends));
		text_.remove_prefix(taken.size());
		return std::string(trim(taken));
	}

	std::string takeBare(std::string_view ends)
	{
		size_t length = 0;
		while (length < text_.size() && text_[length] != '\n' &&
		       ends.find(text_[length]) == std::string_view::npos && !startsComment(length))
			length++;

		const std::string_view word = trim(text_.substr(0, length));
		text_.remove_prefix(length);
		return std::string(word);
	}

	std::string takeQuoted(char mark)
	{
		std::string word;
		while (!text_.empty() && text_.front() != mark && text_.front() != '\n') {
			if (mark == '"' && (text_.starts_with("\\\"") || text_.starts_with("\\\\")))
				text_.remove_prefix(1);
			word += text_.front();
			text_.remove_prefix(1);
		}
		expect(mark);
		return word;
	}

	std::string takeWord(std::string_view ends)
	{
		skipSpaces();
		for (const char mark : {'"', '\''})
			if (take(mark))
				return takeQuoted(mark);
		return takeBare(ends);
	}

	// Returns the items with commas between them, as the command line has them.
	std::string takeArray()
	{
		std::string items;
		for (skipBlankLines(); !text_.empty() && text_.front() != ']'; skipBlankLines()) {
			if (!items.empty())
				items += ',';
			items += takeWord(",]");
			skipBlankLines();
			if (!take(','))
				break;
		}
		expect(']');
		return items;
	}

	Setting takeSetting()
	{
		// A key alone is a switch that is on, as on the command line.
		Setting setting{.key = canonicalOptionName(takeWord("=:")),
		                .value = "true",
		                .origin = origin(),
		                .firstLine = line_};

		skipSpaces();
		const bool hasValue = take('=') || take(':');
		if (std::ranges::count(commandKeys_, setting.key)) {
			setting.value = hasValue ? takeUpTo("\n") : "";
		} else if (hasValue) {
			skipSpaces();
			setting.value = take('[') ? takeArray() : takeWord("");
		}
		setting.lastLine = line_;
		return setting;
	}

	std::string_view text_;
	std::string name_;
	std::vector<std::string> commandKeys_;
	unsigned line_ = 1;
	std::map<unsigned, std::string_view> comments_;
};

std::string spell(const Setting &setting)
{
	if (setting.value.find_first_of("\r\n") != std::string::npos)
		throw InputError("--{} has a line break in it; remove that", setting.key);
	if (setting.value == "true" || setting.value == "false" || parseUnsigned(setting.value))
		return fmt::format("{} = {}\n", setting.key, setting.value);

	std::string escaped;
	for (const char letter : setting.value)
		escaped.append(letter == '"' || letter == '\\' ? 1 : 0, '\\').push_back(letter);
	return fmt::format("{} = \"{}\"\n", setting.key, escaped);
}

std::string withComment(std::string line, std::string_view comment)
{
	if (comment.empty())
		return line;
	return fmt::format("{}{}{}\n", trim(line), line.empty() ? "" : "  ", comment);
}

} // namespace

std::vector<Setting> readConfig(const std::string &path)
{
	const auto bytes = readFile(path, kLargestFile + 1);
	if (!bytes)
		throw InputError("cannot read the configuration {}: {}; check --config",
		                 quote(path), errorText());
	if (bytes->size() > kLargestFile)
		throw InputError(
			"{} is larger than 1 MiB, so it is no configuration; check --config",
			quote(path));
	return parseConfig(*bytes, path);
}

std::vector<Setting> parseConfig(std::string_view bytes, const std::string &name)
{
	const std::string text = decode(bytes, name);
	return Parser(text, name).parse();
}

std::vector<Section> parseSections(std::string_view bytes, const std::string &name,
                                   const std::vector<std::string> &commandKeys)
{
	const std::string text = decode(bytes, name);
	return Parser(text, name, commandKeys).parseSections();
}

std::string editConfig(std::string_view bytes, const std::string &name,
                       const std::vector<Setting> &changes)
{
	const std::string text = decode(bytes, name);
	Parser parser(text, name);
	const std::vector<Setting> settings = parser.parse();
	const std::vector<std::string_view> oldLines = linesOf(text);
	std::vector<std::string> lines(oldLines.begin(), oldLines.end());
	if (!text.empty() && !text.ends_with('\n'))
		lines.back() += '\n';

	for (const Setting &change : changes) {
		const auto old = std::ranges::find(settings, change.key, &Setting::key);
		const auto example = std::ranges::find_if(lines, [&](const std::string &line) {
			const auto isAround = [number = size_t(&line - lines.data()) +
			                                1](const Setting &list) {
				return list.firstLine < number && number <= list.lastLine;
			};
			return line.starts_with(fmt::format("#{} =", change.key)) &&
			       std::ranges::none_of(settings, isAround);
		});

		if (old == settings.end()) {
			(example == lines.end() ? lines.emplace_back() : *example) = spell(change);
		} else if (old->value != change.value) {
			for (unsigned line = old->firstLine; line <= old->lastLine; line++)
				lines[line - 1] =
					withComment(line == old->firstLine ? spell(change) : "",
				                    parser.commentOn(line));
		}
	}
	return std::accumulate(lines.begin(), lines.end(), std::string());
}

} // namespace glcd
