// SPDX-License-Identifier: MIT
#include "hardware/init_file.h"

#include <algorithm>
#include <charconv>
#include <fcntl.h>
#include <functional>
#include <tuple>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "controllers/dcs.h"
#include "hardware/pasted_text.h"

namespace glcd {

namespace {

using namespace std::string_view_literals;

// A binary file begins with these bytes, and then one for its version.
constexpr std::string_view kInitMagic = "MIPI DBI\0\0\0\0\0\0\0"sv;

constexpr size_t kLargestInitFile = 64 << 10;
constexpr size_t kMostOperands = 255;

// Every reset or change of sleep mode takes a long wait, so their count is limited.
constexpr unsigned kMostSettlings = 16;

class SequenceBuilder
{
public:
	// In both forms, command 0 with one operand is a delay in milliseconds.
	void add(uint8_t opcode, std::vector<uint8_t> operands)
	{
		if (opcode == dcs::NoOperation && operands.size() == 1)
			return addDelay(std::chrono::milliseconds(operands.front()));

		// Sellers' tables often pad a command with a zero, which the chip ignores. But on
		// one of the maker's pages, which FEh or FFh chooses, the same opcode is a
		// register.
		if (opcode >= 0xfe && !operands.empty())
			isOnMakersPage_ = operands.back() != 0;
		if (dcs::takesNoOperands(opcode) && !isOnMakersPage_ &&
		    std::ranges::all_of(operands, std::logical_not()))
			operands.clear();

		settlings_ += dcs::needsSettling(opcode) ? 1 : 0;
		if (settlings_ > kMostSettlings)
			throw InputError("the file resets the chip or changes its sleep mode more "
			                 "than {} times; "
			                 "remove some",
			                 kMostSettlings);
		sequence_.push_back({opcode, std::move(operands)});
	}

	void addDelay(std::chrono::milliseconds delay)
	{
		total_ += delay;
		if (total_ > kLongestInitDelay)
			throw InputError("the delays add up to more than {} s; shorten them",
			                 kLongestInitDelay / 1s);
		if (sequence_.empty())
			sequence_.push_back({dcs::NoOperation});
		sequence_.back().wait += delay;
	}

	InitSequence take() { return std::move(sequence_); }

private:
	InitSequence sequence_;
	Duration total_{};
	unsigned settlings_ = 0;
	bool isOnMakersPage_ = false;
};

// Returns the record's length.
size_t addRecord(SequenceBuilder &builder, std::string_view rest)
{
	const uint8_t opcode = rest.front();
	if (rest.size() < 2)
		throw InputError(
			"the file ends before the count of command 0x{:02x}; copy it again",
			opcode);
	const size_t count = uint8_t(rest[1]);
	const std::string_view operands = rest.substr(2, count);
	if (operands.size() < count)
		throw InputError("the file ends after {} of the {} parameters of command 0x{:02x}; "
		                 "copy it again",
		                 operands.size(), count, opcode);
	builder.add(opcode, {operands.begin(), operands.end()});
	return 2 + count;
}

InitSequence parseBinaryInit(std::string_view bytes, const std::string &name)
{
	SequenceBuilder builder;
	size_t offset = std::ranges::mismatch(bytes, kInitMagic).in1 - bytes.begin();
	try {
		if (offset < kInitMagic.size() || offset == bytes.size())
			throw InputError("the header is not 'MIPI DBI', seven zeros and a version; "
			                 "make the file with mipi-dbi-cmd, or give its text");
		if (bytes[offset] != 1)
			throw InputError("version {} of the format is unknown; use version 1",
			                 uint8_t(bytes[offset]));
		for (offset++; offset < bytes.size();)
			offset += addRecord(builder, bytes.substr(offset));
	} catch (const InputError &error) {
		throw InputError("{}, offset {}: {}", quote(name), offset, error.what());
	}
	return builder.take();
}

// Numbers are read as by Python's int(word, 0), which mipi-dbi-cmd uses. That refuses 010, which
// could be octal.
unsigned parseInitNumber(std::string_view word, unsigned most)
{
	std::string digits = lowerCase(word.substr(word.starts_with('+') ? 1 : 0));
	const int base = digits.starts_with("0x")   ? 16
	                 : digits.starts_with("0o") ? 8
	                 : digits.starts_with("0b") ? 2
	                                            : 10;
	digits.erase(0, base == 10 ? 0 : 2);
	std::erase(digits, '_');

	unsigned value = 0;
	const char *end = digits.data() + digits.size();
	const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
	if (error == std::errc::result_out_of_range || value > most)
		throw InputError("{} is more than {}; give up to {}", quote(word),
		                 most == UINT8_MAX ? "a byte holds" : "a delay may last", most);
	if (error != std::errc() || stop != end || (base == 10 && value && digits.starts_with('0')))
		throw InputError("{} is not a number; write it as 0x2c or 44", quote(word));
	return value;
}

// Beyond mipi-dbi-cmd's syntax, it takes what is left over from C and from Markdown.
void addLine(SequenceBuilder &builder, std::string_view line)
{
	line = line.substr(0, std::min({line.find('#'), line.find("//"), line.find("```")}));
	const std::vector<std::string> words = split(line, " \t\v\f,;");
	if (words.empty())
		return;

	const std::string keyword = lowerCase(words.front());
	if (keyword == "delay") {
		if (words.size() != 2)
			throw InputError("a delay takes one number; give its milliseconds");
		return builder.addDelay(1ms * parseInitNumber(words[1], kLongestInitDelay / 1ms));
	}
	if (keyword != "command")
		throw InputError("{} is unknown; begin a line with command or delay",
		                 quote(words.front()));

	std::vector<uint8_t> values;
	for (size_t index = 1; index < words.size(); index++)
		values.push_back(parseInitNumber(words[index], UINT8_MAX));
	if (values.empty() || values.size() > kMostOperands + 1)
		throw InputError(
			"this command has {} numbers; give its code and up to {} parameters",
			values.size(), kMostOperands);
	builder.add(values.front(), {values.begin() + 1, values.end()});
}

InitSequence parseTextInit(std::string_view text, const std::string &name)
{
	SequenceBuilder builder;
	for (unsigned number = 1; !text.empty(); number++) {
		// A line ends with LF, CR or both. A comment must not swallow the next.
		const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
		text.remove_prefix(line.size());
		text.remove_prefix(text.starts_with("\r\n") ? 2 : text.empty() ? 0 : 1);
		withOrigin(fmt::format("{}, line {}", quote(name), number),
		           [&] { addLine(builder, line); });
	}
	return builder.take();
}

// This gives the first of a window's columns or rows, and the one after its last.
std::pair<unsigned, unsigned> rangeIn(const std::vector<uint8_t> &operands)
{
	return {operands[0] * 256U + operands[1], operands[2] * 256U + operands[3] + 1};
}

} // namespace

std::string readInitFile(const std::string &path)
{
	// A pipe would be empty when it is read again.
	if (const UniqueFd file = openFile(path, O_RDONLY); file && !regularFileSize(file))
		throw InputError("{} is not a regular file; give one to --init", quote(path));

	const auto bytes = readFile(path, kLargestInitFile + 1);
	if (!bytes)
		throw InputError(
			"cannot read {}: {}; correct --init. The service sees neither /home nor "
			"/tmp, so 'sudo glcdctl setup --init FILE' gives it a copy",
			quote(path), errorText());
	if (bytes->size() > kLargestInitFile)
		throw InputError(
			"{} is larger than {} KiB, so it is no set-up of a TFT; correct --init",
			quote(path), kLargestInitFile >> 10);
	return *bytes;
}

InitSequence parseInitFile(std::string_view bytes, const std::string &name)
{
	const bool isBinary = bytes.starts_with("MIPI") ||
	                      (bytes.find('\0') != std::string_view::npos && !isUtf16(bytes));
	InitSequence sequence =
		isBinary ? parseBinaryInit(bytes, name) : parseTextInit(asPlainText(bytes), name);
	if (sequence.empty())
		throw InputError("{} has no command; give at least 'command 0x11'", quote(name));
	return sequence;
}

InitOutcome outcomeOf(const InitSequence &sequence)
{
	InitOutcome outcome;
	for (const auto &[opcode, operands, wait] : sequence) {
		if (opcode == dcs::SoftwareReset && operands.empty())
			outcome = {};
		else if (opcode == dcs::MemoryAccess && !operands.empty())
			outcome.memoryAccess = operands.front();
		else if ((opcode == dcs::InversionOn || opcode == dcs::InversionOff) &&
		         operands.empty())
			outcome.inversion = opcode == dcs::InversionOn;
		else if (opcode == dcs::SetColumns && operands.size() == 4)
			std::tie(outcome.window.left, outcome.window.right) = rangeIn(operands);
		else if (opcode == dcs::SetRows && operands.size() == 4)
			std::tie(outcome.window.top, outcome.window.bottom) = rangeIn(operands);
	}
	return outcome;
}

} // namespace glcd
