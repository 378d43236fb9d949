// SPDX-License-Identifier: MIT
#include "sources/source.h"

#include "base/error.h"
#include "console/font.h"

namespace glcd {

void checkSource(const SourceOptions &options)
{
	if (options.boundTerminal && options.kind != SourceKind::Virtual)
		throw InputError("--console moves a terminal to the display of --source virtual; "
		                 "use that source, or --source console:tty{} alone",
		                 options.boundTerminal);
	if (options.boundTerminal || options.kind == SourceKind::Console)
		loadFont(options.font, options.canvas);
}

std::unique_ptr<Source> openSource(EventLoop &loop, const SourceOptions &options)
{
	switch (options.kind) {
	case SourceKind::Framebuffer:
		return openFbSource(loop, options);
	case SourceKind::Drm:
		return openDrmSource(loop, options);
	case SourceKind::Console:
		return openConsoleSource(loop, options);
	case SourceKind::File:
		return openFileSource(loop, options);
	case SourceKind::Play:
		return openPlaySource(loop, options);
	case SourceKind::Virtual:
		break;
	}
	return openVirtualSource(loop, options);
}

} // namespace glcd
