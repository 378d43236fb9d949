// SPDX-License-Identifier: MIT
#include "control/messages.h"

#include "base/error.h"
#include "base/text.h"
#include "control/fields.h"

namespace glcd {

std::string nameOf(PanelState state)
{
	return protocol::nameOf(state);
}

void checkLayerName(const std::string &name)
{
	// With this limit, the status of a full stack still fits the protocol's line.
	constexpr size_t kLongestName = 40;

	if (name.empty() || name.size() > kLongestName || printable(name) != name)
		throw InputError(
			"{} cannot name a layer; use 1 to {} bytes without control characters",
			quote(name), kLongestName);
}

} // namespace glcd
