// SPDX-License-Identifier: MIT
#include "config/source_options.h"

#include <filesystem>

#include "base/error.h"
#include "console/font.h"

namespace glcd {

SourceTraits traitsOf(const SourceOptions &source)
{
	switch (source.kind) {
	case SourceKind::Virtual:
		return {.hasOwnDisplay = true, .signalsChanges = true};
	case SourceKind::Console:
		return {.mirroredTerminal = source.terminal,
		        .signalsChanges = true,
		        .right = "read-console"};
	case SourceKind::Drm:
		return {.right = "mirror-drm"};
	case SourceKind::Play:
		return {.isStream = true};
	default:
		return {};
	}
}

SourceFacts factsOf(const SourceOptions &source)
{
	std::error_code absent;
	const std::string path = std::filesystem::weakly_canonical(
		std::filesystem::absolute(source.path, absent), absent);
	return {.kind = source.kind,
	        .framebuffer = source.kind == SourceKind::Framebuffer ? path : "",
	        .card = source.kind == SourceKind::Drm ? path : "",
	        .file = source.kind == SourceKind::File ? path : "",
	        .terminal = traitsOf(source).mirroredTerminal};
}

void checkSource(const SourceOptions &options)
{
	if (options.boundTerminal && options.kind != SourceKind::Virtual)
		throw InputError("--console moves a terminal to the display of --source virtual; "
		                 "use that source, or --source console:tty{} alone",
		                 options.boundTerminal);
	if (options.boundTerminal || options.kind == SourceKind::Console)
		loadFont(options.font, options.canvas);
}

} // namespace glcd
