// SPDX-License-Identifier: MIT
#include "sources/source.h"

namespace glcd {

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
