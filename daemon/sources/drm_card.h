// SPDX-License-Identifier: MIT
// Another program's DRM device, which we only look at.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>

#include <xf86drmMode.h>

#include "base/mapping.h"
#include "image/picture.h"

namespace glcd {

class DrmCard
{
public:
	// The part of a framebuffer that the first output in use shows.
	struct Scanout {
		uint32_t framebuffer;
		unsigned left;
		unsigned top;
		Size size;
		bool active;
	};

	explicit DrmCard(std::string path);

	// Returns nothing if no output has a framebuffer.
	std::optional<Scanout> scanout();

	// Returns false if the framebuffer has gone since. Throws an InputError if we cannot read
	// it.
	bool copy(const Scanout &scanout, Picture &picture);

	void reopen();

private:
	using Properties = std::map<std::string_view, uint64_t>;

	// Framebuffer numbers are reused at once, so buffers are told apart by their
	// place in the card's address space or, if they came from elsewhere, by their inode.
	struct Buffer {
		uint64_t offset;
		ino_t inode;
		UniqueFd dmaBuf;
		Mapping memory;
	};

	Properties propertiesOf(uint32_t object, uint32_t type);
	const Buffer &map(const drmModeFB2 &layout);

	std::string path_;
	UniqueFd card_;
	std::map<uint32_t, std::string> propertyNames_;
	std::deque<Buffer> buffers_;
};

} // namespace glcd
