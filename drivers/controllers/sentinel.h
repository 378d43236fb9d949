// SPDX-License-Identifier: MIT
// Two bytes at the end of the RAM, which prove that a chip is there and has not lost power.
#pragma once

#include <bit>

#include "controllers/controller.h"

namespace glcd {

class Sentinel
{
public:
	// These two bytes put every data line at both levels.
	using Bytes = std::array<uint8_t, 2>;
	static constexpr Bytes kBytes{0x96, 0x69};

	Sentinel(const PanelConfig &config, const BusConfig &bus, const FrameLayout &layout)
		: ram_(config.ram), pictureBytes_(layout.bytes()), isReadable_(bus.readable)
	{}

	bool exists() const { return isReadable_ && ram_ >= pictureBytes_ + kBytes.size(); }
	unsigned address() const { return ram_ - kBytes.size(); }
	unsigned freeRam() const { return exists() ? address() : ram_; }

	static void expect(const Bytes &found, const ControllerType &type)
	{
		if (found != kBytes)
			throw PanelFault(
				"the {}'s RAM reads {:02X}h {:02X}h for {:02X}h {:02X}h; "
				"check its power, --ram, the data lines and the wire for --pin-{}",
				type.name, found[0], found[1], kBytes[0], kBytes[1],
				wireName(type.protocol.readEnable()));
	}

	// A module with a smaller RAM ignores the upper address lines, so a write to a low address
	// then changes the sentinel. This moves it to the true end, and returns that if it is new.
	// `write` puts bytes at an address, and `read` gives those of the sentinel.
	template<typename Write, typename Read>
	std::optional<unsigned> findSmallerRam(Write write, Read read)
	{
		constexpr Bytes other{kBytes[1], kBytes[0]};

		std::optional<unsigned> found;
		while (exists() && address() >= kSmallestRam) {
			const unsigned smaller = std::bit_floor(address());
			write(address() - smaller, other);
			if (read()[0] != other[0])
				break;
			if (smaller < pictureBytes_)
				throw PanelFault(
					"the module has at most {} bytes of RAM, but the picture "
					"needs {}; "
					"correct --size, or tie the font pin for --cell-width 8",
					smaller, pictureBytes_);
			found = ram_ = smaller;
			write(address(), kBytes);
		}
		return found;
	}

private:
	unsigned ram_;
	unsigned pictureBytes_;
	bool isReadable_;
};

} // namespace glcd
