// SPDX-License-Identifier: MIT
// The pin port that writes an SoC's registers.
//
// Stores are posted: they reach the pins late, and may bunch up however long the
// CPU waited in between. So a time is kept in one of two ways that do not depend
// on the CPU. A short one is filled with stores that change nothing, each of which
// occupies the peripheral bus. For a long one, a read first waits for the stores.
#pragma once

#include <concepts>
#include <optional>

#include "bus/run.h"
#include "bus/waveform.h"
#include "gpio/claimed_lines.h"
#include "mmio/run_loop.h"
#include "mmio/soc.h"

namespace glcd {

// clang-format off
template<typename T>
concept RegisterAccess = requires(T registers, size_t bank, uint32_t offset, Duration time) {
	// A register is a small value that stays valid when `registers` is moved.
	{ registers.at(bank, offset) } -> std::same_as<typename T::Register>;
	registers.at(bank, offset).store(uint32_t{});
	// Returns only after the bank's earlier stores have taken effect.
	{ registers.at(bank, offset).load() } -> std::same_as<uint32_t>;
	registers.wait(time);
	{ registers.now() } -> std::same_as<Duration>;
};
// clang-format on

template<RegisterAccess Registers>
class RegisterPort
{
public:
	RegisterPort(const Soc &soc, Duration storeTime, const std::vector<UsedBank> &banks,
	             Registers registers, ClaimedLines lines, Wires restLevels)
		: storeTime_(storeTime), registers_(std::move(registers)), lines_(std::move(lines)),
		  levels_(restLevels)
	{
		// The write strobe's bank comes last, so that both of its edges follow the data
		// with no read in between.
		for (size_t index = 0; index < banks.size(); index++) {
			const UsedBank &used = banks[index];
			const Bank bank{.set = registers_.at(index, soc.set),
			                .clear = registers_.at(index, soc.clear),
			                .level = registers_.at(index, soc.level),
			                .bits = used.table.bitsOf(levels_),
			                .dataBits = used.table.bitsOf(wire::Data),
			                .used = used};
			const bool hasStrobe = used.wires & (wire::Wr | wire::E);
			banks_.insert(hasStrobe ? banks_.end() : banks_.begin(), bank);
		}

		// This also starts the clock of an AM335x bank, which would fault without it.
		lines_.claim(levels_);
		lines_.flush();
	}

	void set(Wires levels)
	{
		const Wires changed = levels ^ levels_;
		levels_ = levels;
		for (Bank &bank : banks_)
			if (changed & bank.used.wires)
				change(bank, bank.used.table.bitsOf(levels));
	}

	void hold(Duration time) { keep(holdOf(time, kLongestPaddedHold)); }

	void prepareRuns(const Waveform &waveform, unsigned width)
	{
		width_ = width;
		strobe_ = waveform.strobe;
		lead_ = holdOf(waveform.lead, kLongestPaddedPhase);
		pulse_ = holdOf(waveform.pulse, kLongestPaddedPhase);
		rest_ = holdOf(waveform.rest, kLongestPaddedPhase);

		const Bank &bank = banks_.back();
		const bool sharesBank = std::ranges::none_of(banks_, [&bank](const Bank &other) {
			return &other != &bank && other.used.wires & wire::Data;
		});
		runLoop_.reset();
		if (strobe_ != wire::Wr || !sharesBank || !pulse_.stores || !rest_.stores)
			return;

		runLoop_.emplace(
			bank.set, bank.clear, bank.used.table, width,
			PhaseStores{.lead = waveform.hasLead() ? lead_.stores : 0,
		                    .pulse = pulse_.stores,
		                    .rest = rest_.stores,
		                    .dataHold =
		                            holdOf(waveform.dataHold, kLongestPaddedPhase).stores});
	}

	void strobeRun(std::span<const uint8_t> run)
	{
		if (runLoop_)
			strobeRunInLoop(run);
		else
			strobeRunByEdges(run);
		levels_ = (levels_ & ~wire::Data) | lastValueOf(run, width_);
	}

	// A direction register is shared with other users' pins, so the kernel must change it.
	void releaseData()
	{
		settle();
		lines_.releaseData();
		lines_.flush();
	}

	void driveData()
	{
		settle();
		lines_.driveData(levels_);
		lines_.flush();
	}

	uint16_t sampleData()
	{
		settle();
		registers_.wait(kInputDelay);

		Wires data = 0;
		for (const Bank &bank : banks_) {
			const Wires wires = bank.used.wires & wire::Data;
			const uint32_t bits = wires ? bank.level.load() : 0;
			for (Wires left = wires; left; left &= left - 1)
				if (bits & bank.used.table.bitsOf(left & -left))
					data |= left & -left;
		}
		return data;
	}

	Duration now() { return registers_.now(); }

private:
	using Register = typename Registers::Register;

	struct Bank {
		Register set;
		Register clear;
		Register level;
		uint32_t bits; // those of our pins that are high
		uint32_t dataBits;
		UsedBank used;

		uint32_t bitsWithData(uint16_t value) const
		{
			return (bits & ~dataBits) | used.table.bitsOfLowByte(value) |
			       used.table.bitsOfHighByte(value >> 8);
		}
	};

	struct Hold {
		Duration time;
		unsigned stores; // so many fill the time; with 0, the clock measures it
	};

	// A read and a look at the clock take about as long.
	static constexpr Duration kLongestPaddedHold = 150ns;

	// On a Zero or a BeagleBone, the clock takes system calls and so microseconds. That is
	// little beside a busy wait, but most of a write in a run.
	static constexpr Duration kLongestPaddedPhase = 500ns;

	// Inputs pass two flip-flops, at 100 MHz on the slowest of the SoCs.
	static constexpr Duration kInputDelay = 30ns;

	Hold holdOf(Duration time, Duration longestPadded) const
	{
		if (time > longestPadded)
			return {time, 0};
		return {time, std::max(1U, divideUp(time.count(), storeTime_.count()))};
	}

	void keep(const Hold &hold)
	{
		if (!hold.stores || !inFlight_) {
			settle();
			registers_.wait(hold.time);
			return;
		}

		// The next store is the last to count, but only for one hold.
		if (const unsigned padding = isHolding_ ? hold.stores : hold.stores - 1)
			pad(inFlight_->set, padding);
		isHolding_ = true;
	}

	void strobeRunInLoop(std::span<const uint8_t> run)
	{
		Bank &bank = banks_.back();
		turnTo(bank);
		runLoop_->send(run);
		bank.bits = bank.bitsWithData(lastValueOf(run, width_));
		isHolding_ = true;
	}

	// The loop cannot serve data on several banks, the 6800's strobe, or phases that the clock
	// measures.
	[[gnu::flatten]] void strobeRunByEdges(std::span<const uint8_t> run)
	{
		Bank &last = banks_.back();
		const std::span<Bank> others(banks_.data(), &last);
		const uint32_t strobeBit = last.used.table.bitsOf(strobe_);

		forEachValue(run, width_, [&](uint16_t value) {
			for (Bank &bank : others)
				if (const uint32_t bits = bank.bitsWithData(value);
				    bits != bank.bits)
					change(bank, bits);

			const uint32_t latched = last.bitsWithData(value);
			if (lead_.time > 0ns) {
				if (latched != last.bits)
					change(last, latched);
				keep(lead_);
			}
			change(last, latched ^ strobeBit);
			keep(pulse_);
			change(last, latched);
			keep(rest_);
		});
	}

	void change(Bank &bank, uint32_t bits)
	{
		const uint32_t changed = bits ^ bank.bits;
		turnTo(bank);
		bank.bits = bits;
		isHolding_ = false;
		if (changed & bits)
			bank.set.store(changed & bits);
		if (changed & ~bits)
			bank.clear.store(changed & ~bits);
	}

	// Stores to different banks may overtake each other.
	void turnTo(const Bank &bank)
	{
		if (inFlight_ == &bank)
			return;
		settle();
		inFlight_ = &bank;
	}

	// Ends a hold whose last store is not going to come from this bank.
	void settle()
	{
		if (isHolding_)
			pad(inFlight_->set, 1);
		flush();
	}

	void flush()
	{
		if (inFlight_)
			inFlight_->level.load();
		inFlight_ = nullptr;
		isHolding_ = false;
	}

	Duration storeTime_;
	Registers registers_;
	ClaimedLines lines_;
	std::vector<Bank> banks_;
	Wires levels_;

	const Bank *inFlight_ = nullptr; // the one bank whose stores may be on their way
	bool isHolding_ = false;         // a hold lacks its last store to that bank

	// prepareRuns() sets these.
	unsigned width_ = 0;
	Wire strobe_ = 0;
	Hold lead_{};
	Hold pulse_{};
	Hold rest_{};
	std::optional<RunLoop<Register>> runLoop_;
};

} // namespace glcd
