// SPDX-License-Identifier: MIT
// Where pictures come from.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "event/event_loop.h"
#include "render/picture.h"

namespace glcd {

class Source
{
public:
	using Sink = std::function<void(const Picture &)>;

	virtual ~Source() = default;

	// Delivers pictures while the loop runs. A source that ends quits the loop.
	virtual void start(Sink sink) = 0;
};

enum class SourceKind { None, Framebuffer, File, Play };

struct SourceOptions {
	SourceKind kind = SourceKind::None;
	std::string path;

	// The least time from one picture to the next.
	Duration period{};

	// Of the framebuffer that "file:" provides.
	Size fileSize;
	pixman_format_code_t fileFormat = PIXMAN_x8r8g8b8;
};

// Finds out as much as it can without waiting, so that errors come before the bus is touched.
std::unique_ptr<Source> openSource(EventLoop &loop, const SourceOptions &options);

// The sources behind openSource().
std::unique_ptr<Source> openFbSource(EventLoop &loop, const SourceOptions &options);
std::unique_ptr<Source> openFileSource(EventLoop &loop, const SourceOptions &options);
std::unique_ptr<Source> openPlaySource(EventLoop &loop, const SourceOptions &options);

} // namespace glcd
