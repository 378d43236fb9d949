// SPDX-License-Identifier: MIT
#include "sources/source.h"

#include "base/error.h"

namespace glcd {

std::unique_ptr<Source> openSource(EventLoop &loop, const SourceOptions &options)
{
	switch (options.kind) {
	case SourceKind::Framebuffer:
		return openFbSource(loop, options);
	case SourceKind::File:
		return openFileSource(loop, options);
	case SourceKind::Play:
		return openPlaySource(loop, options);
	case SourceKind::None:
		break;
	}
	throw InputError("there is nothing to show; give --source fb:DEVICE, --source file:PATH "
	                 "or --play FILE");
}

} // namespace glcd
