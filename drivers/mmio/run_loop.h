// SPDX-License-Identifier: MIT
// A TFT's pixels spend their time in this loop, which sends a run of 8080 writes whose data lines
// and strobe share a bank. Each write takes these stores, and little else:
//
//     set(ones)  clear(zeros, /WR)                 padding  set(/WR)  padding
//     set(ones)  clear(zeros)  padding  clear(/WR) padding  set(/WR)  padding
//
// The second line is for a waveform with a lead. In both, /WR is low for as many stores as it is
// high.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "mmio/soc.h"

namespace glcd {

// Makes stores that change nothing. With a constant count, only they are left of this function.
template<typename Register>
[[gnu::always_inline]] inline void pad(Register set, unsigned count)
{
	const auto repeat = [set](auto... zeros) { (set.store(zeros), ...); };
	for (unsigned blocks = count / 8; blocks > 0; blocks--)
		repeat(0, 0, 0, 0, 0, 0, 0, 0);
	if (count & 4)
		repeat(0, 0, 0, 0);
	if (count & 2)
		repeat(0, 0);
	if (count & 1)
		repeat(0);
}

// It takes at least so many stores to fill each time of a Waveform.
struct PhaseStores {
	unsigned lead;
	unsigned pulse;
	unsigned rest;
	unsigned dataHold;

	// Returns the count for half of a write in the loop. A lead takes half of that again, and
	// the ones of the next data always come one store before its zeros.
	unsigned halfWrite() const
	{
		if (lead)
			return std::max({pulse, 2 * lead, 2 * rest - 1, 2 * dataHold + 1});
		return std::max({pulse, rest, dataHold > 1 ? dataHold + 1 : 1});
	}
};

template<typename Register>
class RunLoop
{
public:
	RunLoop(Register set, Register clear, const WireTable &table, unsigned width,
	        const PhaseStores &stores)
		: set_(set), clear_(clear), table_(&table), strobeBit_(table.bitsOf(wire::Wr)),
		  dataBits_(table.bitsOf(wire::Data)), half_(stores.halfWrite()),
		  loop_(width == 16 ? loopFor<16>(stores) : loopFor<8>(stores))
	{}

	// The store that comes next, to the same bank, ends the last rest.
	void send(std::span<const uint8_t> run) const { loop_(*this, run); }

private:
	using Loop = void (*)(const RunLoop &, std::span<const uint8_t>);

	// Counting the padding would take as many instructions as storing it. So each amount that
	// an ILI9341 needs on some SoC has a loop of its own, and the larger ones share the last.
	static constexpr unsigned kAnyHalf = 12;

	template<unsigned Width>
	static Loop loopFor(const PhaseStores &stores)
	{
		const auto choose = [&stores]<size_t... Index>(std::index_sequence<Index...>)
		{
			const std::array plain{&loop<Width, false, Index + 1>...};
			const std::array leading{
				&loop<Width, true, std::max<size_t>(Index + 1, 3)>...};
			return (stores.lead ? leading
			                    : plain)[std::min(stores.halfWrite(), kAnyHalf) - 1];
		};
		return choose(std::make_index_sequence<kAnyHalf>());
	}

	template<unsigned Width, bool HasLead, unsigned Half>
	static void loop(const RunLoop &self, std::span<const uint8_t> run)
	{
		// For all that the compiler knows, a store could change the members, but not
		// copies.
		const Register set = self.set_;
		const Register clear = self.clear_;
		const WireTable &table = *self.table_;
		const uint32_t strobeBit = self.strobeBit_;
		const uint32_t clearedBits = self.dataBits_ | (HasLead ? 0 : strobeBit);
		const unsigned half = Half == kAnyHalf ? self.half_ : Half;
		const unsigned lead = HasLead ? half / 2 : 0;

		const uint8_t *const end = run.data() + run.size();
#pragma GCC unroll 8
		for (const uint8_t *bytes = run.data(); bytes != end; bytes += Width / 8) {
			uint32_t ones = table.bitsOfLowByte(bytes[Width / 8 - 1]);
			if constexpr (Width == 16)
				ones |= table.bitsOfHighByte(bytes[0]);
			set.store(ones);
			clear.store(ones ^ clearedBits);
			if constexpr (HasLead) {
				pad(set, lead - 1);
				clear.store(strobeBit);
			}
			pad(set, half - 1);
			set.store(strobeBit);
			if constexpr (Half > 1)
				pad(set, half - lead - 2);
		}

		// No ones of a next write end this rest, so it lacks a store.
		if constexpr (Half > 1)
			pad(set, 1);
	}

	Register set_;
	Register clear_;
	const WireTable *table_;
	uint32_t strobeBit_;
	uint32_t dataBits_;
	unsigned half_;
	Loop loop_;
};

} // namespace glcd
