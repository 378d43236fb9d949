// SPDX-License-Identifier: MIT
#include "console/binding.h"

#include <algorithm>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <thread>

#include "base/log.h"
#include "base/text.h"
#include "console/terminal.h"

namespace glcd {

namespace {

// The kernel gives every glyph this many rows, and takes none that is larger.
constexpr unsigned kKernelGlyphSide = 32;
constexpr unsigned kKernelGlyphs = 512;

constexpr unsigned kAttempts = 3;
constexpr const char *kBlinkSwitch = "/sys/class/graphics/fbcon/cursor_blink";

// The kernel's own wait for this has no time-out.
bool activate(unsigned terminal)
{
	if (ioctl(openTerminal(0).get(), VT_ACTIVATE, terminal) < 0)
		return false;
	for (unsigned attempt = 0; activeTerminal() != terminal && attempt < 200; attempt++)
		std::this_thread::sleep_for(10ms);
	errno = EBUSY;
	return activeTerminal() == terminal;
}

// Where the kernel would put a terminal if it were not for us; -1 if there is no such screen.
int firstForeignFramebuffer()
{
	for (const std::string &line : split(readAttribute("/proc/fb"), "\n"))
		if (line.find("glcd") == std::string::npos)
			return static_cast<int>(parseUnsigned(split(line, " ").at(0)).value_or(0));
	return -1;
}

} // namespace

ConsoleBinding::ConsoleBinding(unsigned terminal, int framebuffer, const Font &font)
	: terminal_(terminal)
{
	KernelFont ours = toKernelFont(font);
	if (framebuffer < 0)
		throw RuntimeError(
			"the display has no /dev/fbN, since this kernel's fbdev emulation "
			"is off; use --source console:tty{}",
			terminal);

	framebuffer_ = openNewDevice(fmt::format("/dev/fb{}", framebuffer), O_RDONLY);
	fb_con2fbmap map{.console = terminal};
	if (!framebuffer_ || ioctl(framebuffer_.get(), FBIOGET_CON2FBMAP, &map) < 0)
		throw failure("find the screen of");

	// It is ours already if a daemon before us was killed.
	formerFramebuffer_ = static_cast<int>(map.framebuffer);
	if (formerFramebuffer_ == framebuffer)
		formerFramebuffer_ = firstForeignFramebuffer();
	formerActive_ = activeTerminal();

	// Only the active terminal is drawn. Activating it also makes logind start a login on it.
	if (!openTerminal(0) || !activate(terminal))
		throw failure("activate");

	// That login may hang our descriptor up at any moment, so each use has a few tries.
	for (unsigned attempt = 0; !formerFont_ && attempt < kAttempts; attempt++)
		formerFont_ = getFont(openTerminal(terminal));
	const char *failed = !bindTo(framebuffer) ? "move"
	                     : !changeFont(ours)  ? "set the font of"
	                                          : nullptr;
	if (failed) {
		const int error = errno;
		restore();
		errno = error;
		throw failure(failed);
	}

	// A blinking cursor would keep the daemon and the bus awake for ever.
	formerBlink_ = readAttribute(kBlinkSwitch);
	if (!writeAttribute(kBlinkSwitch, "0"))
		formerBlink_.reset();
}

ConsoleBinding::~ConsoleBinding()
{
	restore();
}

RuntimeError ConsoleBinding::failure(std::string_view action) const
{
	const bool forbidden = errno == EPERM || errno == EACCES;
	return RuntimeError("cannot {} tty{}: {}; {}, or use --source console:tty{}", action,
	                    terminal_, errorText(),
	                    forbidden
	                            ? "run with CAP_SYS_TTY_CONFIG and the groups 'tty' and 'video'"
	                            : "choose a terminal that no desktop is on",
	                    terminal_);
}

bool ConsoleBinding::bindTo(int framebuffer) const
{
	fb_con2fbmap map{.console = terminal_, .framebuffer = static_cast<uint32_t>(framebuffer)};
	return ioctl(framebuffer_.get(), FBIOPUT_CON2FBMAP, &map) == 0;
}

bool ConsoleBinding::changeFont(KernelFont &font) const
{
	for (unsigned attempt = 0; attempt < kAttempts; attempt++)
		if (const UniqueFd device = openTerminal(terminal_);
		    device && setFont(device, font))
			return true;
	return false;
}

void ConsoleBinding::restore()
{
	if (formerFramebuffer_ >= 0 && !bindTo(formerFramebuffer_))
		logWarning(failure("move back").what());
	if (formerBlink_)
		writeAttribute(kBlinkSwitch, formerBlink_ == "0" ? "0" : "1");

	if (formerFont_)
		changeFont(*formerFont_);
	if (formerActive_ && activeTerminal() == terminal_)
		activate(formerActive_);
}

ConsoleBinding::KernelFont ConsoleBinding::toKernelFont(const Font &font)
{
	const Size size = font.glyphSize;
	if (std::max(size.width, size.height) > kKernelGlyphSide)
		throw InputError("the font is {}x{}, but the kernel takes none over {}x{}; give a "
		                 "smaller --font",
		                 size.width, size.height, kKernelGlyphSide, kKernelGlyphSide);

	// fbcon takes these two counts only.
	KernelFont result{.glyphSize = size,
	                  .glyphCount = font.glyphCount() <= 256 ? 256 : kKernelGlyphs};
	const size_t stride = size_t{font.bytesPerRow()} * kKernelGlyphSide;
	result.bitmaps.resize(result.glyphCount * stride);
	for (unsigned glyph = 0; glyph < std::min(font.glyphCount(), result.glyphCount); glyph++)
		std::ranges::copy(font.bitmap(glyph), &result.bitmaps[glyph * stride]);

	for (const auto &[character, glyph] : font.glyphOf)
		if (character <= 0xffff && glyph < result.glyphCount)
			result.table.push_back({uint16_t(character), uint16_t(glyph)});
	return result;
}

std::optional<ConsoleBinding::KernelFont> ConsoleBinding::getFont(const UniqueFd &terminal)
{
	KernelFont font;
	font.bitmaps.resize(size_t{kKernelGlyphs} * kKernelGlyphSide * kKernelGlyphSide / 8);
	font.table.resize(UINT16_MAX);

	console_font_op request{.op = KD_FONT_OP_GET,
	                        .width = kKernelGlyphSide,
	                        .height = kKernelGlyphSide,
	                        .charcount = kKernelGlyphs,
	                        .data = font.bitmaps.data()};
	unimapdesc table{.entry_ct = UINT16_MAX, .entries = font.table.data()};
	if (ioctl(terminal.get(), KDFONTOP, &request) < 0 ||
	    ioctl(terminal.get(), GIO_UNIMAP, &table) < 0)
		return std::nullopt;

	font.glyphSize = {request.width, request.height};
	font.glyphCount = request.charcount;
	font.table.resize(table.entry_ct);
	font.table.shrink_to_fit();
	return font;
}

bool ConsoleBinding::setFont(const UniqueFd &terminal, KernelFont &font)
{
	console_font_op request{.op = KD_FONT_OP_SET,
	                        .width = font.glyphSize.width,
	                        .height = font.glyphSize.height,
	                        .charcount = font.glyphCount,
	                        .data = font.bitmaps.data()};
	unimapinit advice{};
	unimapdesc table{.entry_ct = uint16_t(font.table.size()), .entries = font.table.data()};
	return ioctl(terminal.get(), KDFONTOP, &request) == 0 &&
	       ioctl(terminal.get(), PIO_UNIMAPCLR, &advice) == 0 &&
	       ioctl(terminal.get(), PIO_UNIMAP, &table) == 0;
}

} // namespace glcd
