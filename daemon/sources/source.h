// SPDX-License-Identifier: MIT
// Where pictures come from.
#pragma once

#include <memory>
#include <string>

#include "config/source_options.h"
#include "event/event_loop.h"
#include "image/picture.h"

namespace glcd {

class Sink
{
public:
	// The picture stays valid until the next call. Outside `changed`, it is as the last was.
	virtual void show(const Picture &picture, const Area &changed) = 0;

	// The screen is off until the next picture.
	virtual void blank() = 0;

protected:
	~Sink() = default;
};

class Source
{
public:
	virtual ~Source() = default;

	// Delivers pictures while the loop runs. A source that ends quits the loop.
	virtual void start(Sink &sink) = 0;

	// The name is for people, and the facts are for programs.
	virtual std::string name() const = 0;
	virtual SourceFacts facts() const = 0;
};

// Finds out as much as it can without waiting, so that errors come before the bus is touched.
std::unique_ptr<Source> openSource(EventLoop &loop, const SourceOptions &options);

// openSource() chooses among these.
std::unique_ptr<Source> openConsoleSource(EventLoop &loop, const SourceOptions &options);
std::unique_ptr<Source> openDrmSource(EventLoop &loop, const SourceOptions &options);
std::unique_ptr<Source> openFbSource(EventLoop &loop, const SourceOptions &options);
std::unique_ptr<Source> openFileSource(EventLoop &loop, const SourceOptions &options);
std::unique_ptr<Source> openPlaySource(EventLoop &loop, const SourceOptions &options);
std::unique_ptr<Source> openVirtualSource(EventLoop &loop, const SourceOptions &options);

} // namespace glcd
