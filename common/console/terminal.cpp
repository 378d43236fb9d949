// SPDX-License-Identifier: MIT
#include "console/terminal.h"

#include <algorithm>
#include <cstring>
#include <fcntl.h>
#include <linux/major.h>
#include <linux/vt.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/error.h"
#include "base/service.h"
#include "base/text.h"

namespace glcd {

namespace {

// /dev/vcsaN begins with the rows, the columns, and the cursor's column and row, each held to 255.
constexpr size_t kHeaderBytes = 4;
constexpr unsigned kHeaderLimit = 255;

// The VT100's line drawing mode turns '`' to '~' into these.
constexpr std::u32string_view kVt100Graphics = U"◆▒␉␌␍␊°±░␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

// The kernel's built-in fonts have these in their upper half.
constexpr std::u32string_view kCodePage437 = U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
					     U"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
					     U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
					     U"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";
static_assert(kVt100Graphics.size() == 31 && kCodePage437.size() == 128);

template<typename T>
T load(std::span<const uint8_t> bytes, size_t index)
{
	T value{};
	std::memcpy(&value, &bytes[index * sizeof(T)], sizeof(T));
	return value;
}

char32_t guessCharacter(unsigned glyph)
{
	return glyph >= 0x80 && glyph <= 0xff ? kCodePage437[glyph - 0x80] : glyph;
}

// In line drawing mode the kernel records the letter that was sent, but picks the line's glyph.
char32_t trueCharacter(char32_t recorded, unsigned glyph)
{
	const bool translated = recorded >= U'`' && recorded <= U'~' && glyph != recorded;
	return translated ? kVt100Graphics[recorded - U'`'] : recorded;
}

UniqueFd openScreen(std::string_view kind, unsigned number)
{
	const std::string path =
		number ? fmt::format("/dev/{}{}", kind, number) : fmt::format("/dev/{}", kind);

	UniqueFd screen = openFile(path, O_RDONLY);
	if (!screen && (errno == EACCES || openTerminal(number)))
		screen = openNewDevice(path, O_RDONLY);
	if (!screen)
		throw RuntimeError("cannot open {}: {}; {}", path, errorText(),
		                   errno == EACCES
		                           ? howToGetRights("join the group 'tty'")
		                           : "choose a terminal that is in use, such as tty1");
	return screen;
}

bool readWhole(const UniqueFd &file, std::vector<uint8_t> &bytes)
{
	const off_t size = lseek(file.get(), 0, SEEK_END);
	bytes.resize(std::max<off_t>(size, 0));
	return size > 0 && readAt(file, 0, bytes);
}

} // namespace

UniqueFd openLentTerminal(unsigned number)
{
	return runsAsService() ? openFile(fmt::format("/dev/glcdd/tty{}", number), O_WRONLY)
	                       : UniqueFd();
}

UniqueFd openTerminal(unsigned number)
{
	if (UniqueFd lent = openLentTerminal(number))
		return lent;

	// On Debian 12 the group 'tty' may write, but not read.
	UniqueFd terminal = openFile(fmt::format("/dev/tty{}", number), O_WRONLY);
	if (terminal || errno != EACCES)
		return terminal;

	// A login makes it its user's own, but while it is active, tty0 still leads to it.
	terminal = openFile("/dev/tty0", O_WRONLY);
	if (terminal && activeTerminal() == number)
		return terminal;
	errno = EACCES;
	return {};
}

unsigned activeTerminal()
{
	const std::string name = readAttribute("/sys/class/tty/tty0/active");
	return name.starts_with("tty") ? parseUnsigned(name.substr(3)).value_or(0) : 0;
}

bool hasSession(unsigned terminal)
{
	return std::ranges::any_of(listFolder("/proc"), [&](const std::string &process) {
		// The fifth field after the program's name is its terminal's device number.
		const std::string status = readAttribute(process + "/stat");
		const std::vector<std::string> fields =
			split(status.substr(status.rfind(')') + 1), " ");
		return fields.size() > 4 &&
		       parseUnsigned(fields[4]) == makedev(TTY_MAJOR, terminal);
	});
}

bool decodeScreen(std::span<const uint8_t> attributed, std::span<const uint8_t> unicode,
                  uint16_t highGlyphBit, TextScreen &screen)
{
	if (attributed.size() <= kHeaderBytes || !attributed[0] || !attributed[1])
		return false;
	const std::span<const uint8_t> words = attributed.subspan(kHeaderBytes);
	const unsigned count = words.size() / sizeof(uint16_t);

	screen.size = {attributed[1], attributed[0]};
	if (screen.size.width == kHeaderLimit)
		screen.size.width = count / screen.size.height;
	else if (screen.size.height == kHeaderLimit)
		screen.size.height = count / screen.size.width;
	if (screen.size.area() != count ||
	    (!unicode.empty() && unicode.size() != count * sizeof(char32_t)))
		return false;
	screen.cursorColumn = attributed[2];
	screen.cursorRow = attributed[3];

	screen.cells.resize(count);
	for (unsigned index = 0; index < count; index++) {
		const auto word = load<uint16_t>(words, index);
		const unsigned glyph = (word & 0xff) | (word & highGlyphBit ? 0x100 : 0);

		// A font of 512 glyphs takes a bit from the colours. fbcon moves them up for it.
		const unsigned colors = (word & ~highGlyphBit) >> (highGlyphBit == 0x100 ? 9 : 8);
		screen.cells[index] = {
			.character = unicode.empty()
		                             ? guessCharacter(glyph)
		                             : trueCharacter(load<char32_t>(unicode, index), glyph),
			.foreground = static_cast<uint8_t>(colors & 0xf),
			.background = static_cast<uint8_t>(colors >> 4),
		};
	}
	return true;
}

Terminal::Terminal(unsigned number)
	: number_(number), attributed_(openScreen("vcsa", number)),
	  unicode_(openScreen("vcsu", number))
{}

bool Terminal::read(TextScreen &screen)
{
	// A descriptor that has once hung up reports no further changes.
	pollfd state{.fd = attributed_.get(), .events = POLLPRI};
	if (poll(&state, 1, 0) < 0 || state.revents & POLLHUP ||
	    !readWhole(attributed_, attributedBytes_))
		return false;
	if (!readWhole(unicode_, unicodeBytes_))
		unicodeBytes_.clear();

	// Held open, the terminal would look busy, and logind would start no login on it.
	// Once a user has logged in it may be closed to us; the last answer then stands.
	if (const UniqueFd terminal = openTerminal(number_))
		ioctl(terminal.get(), VT_GETHIFONTMASK, &highGlyphBit_);

	return decodeScreen(attributedBytes_, unicodeBytes_, highGlyphBit_, screen);
}

} // namespace glcd
