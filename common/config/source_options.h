// SPDX-License-Identifier: MIT
// Which source gives the pictures, and how it is set up.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "console/text_screen.h"
#include "image/picture.h"

namespace glcd {

enum class SourceKind { Virtual, Framebuffer, Drm, Console, File, Play };

// These are the names in --source and in the status, in the order of the kinds.
constexpr std::array<std::string_view, 6> kSourceKindNames{"virtual", "fb",   "drm",
                                                           "console", "file", "play"};

struct SourceOptions {
	SourceKind kind = SourceKind::Virtual;
	std::string path;

	// No picture follows another sooner than this.
	Duration period{};

	// If this is set, pictures also wait for a CpuBudget.
	bool sparesCpu = false;

	// A picture of this size fills the glass. With `mono`, its colours would be lost there.
	Size canvas;
	bool mono = false;

	// These describe the display of "virtual". Without a name, it is called after the module.
	std::string name;
	std::string moduleName;
	unsigned depth = 32;
	Size millimetres; // It is 0x0 if the size of the glass is not known.

	// "console:" reads the first terminal, and "virtual" takes over the second.
	unsigned terminal = 0;
	unsigned boundTerminal = 0;
	std::string font;
	CursorShape cursor = CursorShape::Underline;

	// These describe the framebuffer of "file:".
	Size fileSize;
	pixman_format_code_t fileFormat = PIXMAN_x8r8g8b8;
};

// All that the daemon, setup and doctor must know to treat the kinds of source differently.
struct SourceTraits {
	// It needs the kernel module. Only one can be open, and applications lose their display if
	// the next has another size.
	bool hasOwnDisplay = false;

	// Number 0 stands for whichever terminal is active.
	std::optional<unsigned> mirroredTerminal;

	// It says when it changes, and so costs nothing in between.
	bool signalsChanges = false;

	// It ends, and each of its pictures must reach the glass.
	bool isStream = false;

	// The service needs the drop-in of this name.
	const char *right = nullptr;
};

SourceTraits traitsOf(const SourceOptions &source);

// Where a source takes its pictures from. What it does not have is empty.
struct SourceFacts {
	SourceKind kind = SourceKind::Virtual;

	// These are the devices' own names, such as /dev/fb1, since Xorg and SDL take no link.
	std::string framebuffer;
	std::string card;

	std::string file;
	std::optional<unsigned> terminal;

	bool operator==(const SourceFacts &) const = default;
};

// The devices of "virtual" are missing, because they are known only once it is open.
SourceFacts factsOf(const SourceOptions &source);

// Checks what can be known without opening a device.
void checkSource(const SourceOptions &options);

} // namespace glcd
