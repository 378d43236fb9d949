// SPDX-License-Identifier: MIT
// Puts a virtual terminal on one of our framebuffers, for as long as this lives.
#pragma once

#include <linux/kd.h>
#include <optional>

#include "base/error.h"
#include "base/file.h"
#include "console/font.h"

namespace glcd {

class ConsoleBinding
{
public:
	ConsoleBinding(unsigned terminal, int framebuffer, const Font &font);
	ConsoleBinding(const ConsoleBinding &) = delete;
	ConsoleBinding &operator=(const ConsoleBinding &) = delete;
	~ConsoleBinding();

private:
	// As the kernel takes and gives it.
	struct KernelFont {
		Size glyphSize;
		unsigned glyphCount;
		std::vector<uint8_t> bitmaps;
		std::vector<unipair> table;
	};

	static KernelFont toKernelFont(const Font &font);
	static std::optional<KernelFont> getFont(const UniqueFd &terminal);
	static bool setFont(const UniqueFd &terminal, KernelFont &font);

	RuntimeError failure(std::string_view action) const;
	bool bindTo(int framebuffer) const;
	bool changeFont(KernelFont &font) const;
	void restore();

	unsigned terminal_;
	UniqueFd framebuffer_;

	int formerFramebuffer_ = -1;
	unsigned formerActive_ = 0;
	std::optional<KernelFont> formerFont_;
	std::optional<std::string> formerBlink_;
};

} // namespace glcd
