// SPDX-License-Identifier: MIT
#include "damage/shadow.h"

#include "damage/linear_shadow.h"

namespace glcd {

std::unique_ptr<Shadow> makeShadow(const FrameLayout &layout, Costs costs, bool scrolls,
                                   bool cachesTiles)
{
	if (!cachesTiles)
		costs.textPlane.reset();
	switch (costs.addressing) {
	case Addressing::Linear:
		if (costs.textPlane)
			return makeTiledShadow(layout, costs, scrolls);
		return std::make_unique<LinearShadow>(layout, costs, scrolls);
	case Addressing::Paged:
		return makePagedShadow(layout, costs, scrolls);
	case Addressing::Windowed:
		break;
	}
	return makeWindowedShadow(layout, costs, scrolls);
}

} // namespace glcd
