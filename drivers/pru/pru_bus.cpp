// SPDX-License-Identifier: MIT
#include "pru/pru_bus.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/log.h"
#include "bus/run.h"
#include "bus/waveform.h"
#include "gpio/claimed_lines.h"
#include "pru/protocol.h"
#include "pru/pru_pins.h"
#include "pru/ring.h"

namespace glcd {

namespace {

constexpr Duration kCycle = 5ns;

// A record takes at most a twelfth of the ring, so that room comes free in small steps.
constexpr size_t kLongestRun = 1024;
constexpr size_t kHeaderWords = GLCD_PRU_HEADER_BYTES / sizeof(uint32_t);

// A repeat amid other writes costs two more records. From this length on, they take the PRU
// under 4% of its time.
constexpr size_t kShortestRepeat = 128;
constexpr size_t kLongestRepeat = 0xffff;

// These are estimates, which only decide how long to sleep.
constexpr Duration kRecordTime = 21 * kCycle;
constexpr Duration kStoreTime = 80 * kCycle;

static_assert(kLongestSelectSetup <= 0xff * GLCD_PRU_ROUND_CYCLES * kCycle,
              "a record has one byte for the set-up time");

// A phase of the strobe, as the firmware's delay loop makes it.
struct Phase {
	Phase(Duration least, unsigned fixedCycles)
	{
		const unsigned cycles = (least + kCycle - 1ns) / kCycle;
		rounds = divideUp(std::max(cycles, fixedCycles + 1) - fixedCycles,
		                  GLCD_PRU_ROUND_CYCLES);
		time = (fixedCycles + rounds * GLCD_PRU_ROUND_CYCLES) * kCycle;
	}

	uint32_t rounds;
	Duration time;
};

// The firmware cannot make a recovery as short as half of the TFT's cycle, so the pulse need
// only make up the rest.
Phase pulseFor(const BusTiming &timing)
{
	const Duration rest = timing.cycle - Phase(0ns, GLCD_PRU_REST_CYCLES).time;
	return {std::max({timing.pulse, timing.dataSetup, std::min(timing.cycle / 2, rest)}),
	        GLCD_PRU_PULSE_CYCLES};
}

// A record with a lead waits for its set-up time after dc, and then again after each byte.
Phase setupFor(const BusProtocol &protocol)
{
	const Waveform waveform(protocol);
	const Duration setup = protocol.timing.selectSetup;
	return {waveform.hasLead() ? std::max(waveform.lead, setup - waveform.lead) : setup,
	        GLCD_PRU_SETUP_CYCLES};
}

// A Waveform in the firmware's terms.
struct Phases {
	explicit Phases(const BusProtocol &protocol)
		: waveform(protocol), cycle(protocol.timing.cycle), setup(setupFor(protocol)),
		  pulse(pulseFor(protocol.timing))
	{}

	Duration leadAndPulse() const
	{
		return (waveform.hasLead() ? setup.time : 0ns) + pulse.time;
	}

	Phase restWith(Duration wait) const
	{
		return {std::max(waveform.restWith(wait), cycle - leadAndPulse()),
		        GLCD_PRU_REST_CYCLES};
	}

	Waveform waveform;
	Duration cycle;
	Phase setup;
	Phase pulse;
};

// A repeat is two values in turn, which is what equal pixels come to. If the run has none, the
// result is empty and lies at its end.
std::span<const uint8_t> firstRepeat(std::span<const uint8_t> run)
{
	// Looking backwards from where the shortest repeat would end skips most of a busy picture.
	for (size_t start = 0; start + kShortestRepeat <= run.size();) {
		size_t first = start + kShortestRepeat - 2;
		while (first > start && run[first - 1] == run[first + 1])
			first--;
		if (first > start) {
			start = first;
			continue;
		}

		const auto tail = run.subspan(start, std::min(run.size() - start, kLongestRepeat));
		const auto known = tail.begin() + kShortestRepeat;
		return {tail.begin(), std::mismatch(known, tail.end(), known - 2).first};
	}
	return run.last(0);
}

class PruBus final : public Bus
{
public:
	PruBus(const BusConfig &config, const PinMap &pins, std::vector<FoundChip> chips,
	       const OpenPruCore &openCore)
		: config_(config), pins_(findPruPins(config, pins)), lines_(pins, std::move(chips)),
		  selectBanks_(findSelectBanks(pins)), ring_(openCore(pins_.core)),
		  phases_(config.protocol)
	{
		// No chip is selected while R30, which powers up at random, comes to rest.
		lines_.claim(config_.restLevels());
		lines_.flush();
		pushRecord(GLCD_PRU_WRITE, {}, {}, 0);
		ring_.drain();
	}

	// After a stall a chip may still be selected. Otherwise this changes nothing.
	~PruBus() override
	{
		try {
			lines_.write(config_.restLevels(), config_.connected);
		} catch (const RuntimeError &error) {
			logWarning(error.what());
		}
	}

	bool isReadable() const override { return false; }

	bool reset() override
	{
		if (!(config_.connected & wire::Reset))
			return false;
		driveReset(0, config_.protocol.resetPulse);
		driveReset(wire::Reset, config_.protocol.resetRecovery);
		return true;
	}

	void send(std::span<const Write> batch) override
	{
		sendPart(batch, {});
		select(0);
		ring_.drain();
	}

	void sendPart(std::span<const Write> batch, std::span<const uint8_t> run) override
	{
		std::array<uint8_t, kLongestRun> room;
		while (!batch.empty()) {
			const Write &model = batch.front();
			pushRun(model, takeRun(batch, config_.width, room));
		}
		if (!run.empty())
			pushRun(dataWrite(0), run);
	}

	void query(const Write &command, std::span<uint8_t> /*reply*/) override
	{
		readStatus(command.chips);
	}

	uint8_t readStatus(unsigned /*chip*/) override
	{
		throw std::logic_error("the PRU cannot read");
	}

	void setTiming(const BusTiming &timing) override
	{
		config_.protocol.timing = timing;
		phases_ = Phases(config_.protocol);
	}

	Duration now() override { return ring_.now(); }

	// The PRU has no record for this, so it gets a write whose strobe does not move.
	void holdLevels(Wires levels) override
	{
		const uint32_t r30 = pins_.r30.bitsOf(levels);
		const uint32_t upper = r30 & 0xff00;
		ring_.push(std::array{GLCD_PRU_WRITE << 24 | upper << 8 | 1,
		                      upper << 16 | 1 << 16 | 1, 1U, r30},
		           kRecordTime);
		ring_.drain();
		lines_.write(levels, config_.connected);
		lines_.flush();
		ring_.sleep(config_.protocol.resetPulse);
	}

private:
	std::vector<UsedBank> findSelectBanks(PinMap pins) const
	{
		const Wires selects = config_.selectWires();
		std::erase_if(pins, [selects](const auto &pin) { return !(pin.first & selects); });
		return findBanks(kAm335x, pins, lines_.chips());
	}

	void driveReset(Wires level, Duration time)
	{
		lines_.write((config_.restLevels() & ~wire::Reset) | level, wire::Reset);
		lines_.flush();
		ring_.sleep(time);
	}

	// There are too few outputs for the selects, so the PRU writes their GPIO bank.
	void select(unsigned chips)
	{
		const Wires levels = config_.restLevels(chips);
		const Wires changed = levels ^ config_.restLevels(std::exchange(selected_, chips));
		for (const UsedBank &bank : selectBanks_) {
			pushStore(bank.chipAddress + kAm335x.set,
			          bank.table.bitsOf(changed & levels));
			pushStore(bank.chipAddress + kAm335x.clear,
			          bank.table.bitsOf(changed & ~levels));
		}
	}

	void pushStore(uint32_t address, uint32_t bits)
	{
		if (bits)
			ring_.push(std::array<uint32_t, kHeaderWords>{GLCD_PRU_STORE << 24, address,
			                                              bits},
			           kStoreTime);
	}

	// Each write is like `model` but for its value.
	void pushRun(const Write &model, std::span<const uint8_t> run)
	{
		const bool leads = phases_.waveform.hasLead();
		const uint32_t writeKind = leads ? GLCD_PRU_LEADING_WRITE : GLCD_PRU_WRITE;
		const uint32_t repeatKind = leads ? GLCD_PRU_LEADING_REPEAT : GLCD_PRU_REPEAT;

		select(model.chips);
		while (!run.empty()) {
			const std::span<const uint8_t> repeat = firstRepeat(run);
			for (std::span before(run.begin(), repeat.begin()); !before.empty();) {
				const size_t count = std::min(before.size(), kLongestRun);
				pushRecord(writeKind, model, before.first(count), count);
				before = before.subspan(count);
			}
			if (!repeat.empty())
				pushRecord(repeatKind, model, repeat.first(2), repeat.size());
			run = {repeat.end(), run.end()};
		}
	}

	// The record stands for `count` writes like `model`, and holds these values.
	void pushRecord(uint32_t kind, const Write &model, std::span<const uint8_t> values,
	                size_t count)
	{
		const Wires atRest = config_.restLevels() | (model.dc ? wire::Dc : 0);
		const Wires strobing = atRest ^ config_.protocol.writeStrobe();
		const Phase rest = phases_.restWith(model.wait);

		const auto record =
			std::span(record_).first(kHeaderWords + divideUp(values.size(), 4));
		record[0] = kind << 24 | pins_.r30.bitsOf(atRest) << 8 | count;
		record[1] = pins_.r30.bitsOf(strobing) << 16 | phases_.setup.rounds << 16 |
		            phases_.pulse.rounds;
		record[2] = rest.rounds;

		auto *byte = reinterpret_cast<uint8_t *>(&record_[kHeaderWords]);
#pragma GCC unroll 4
		for (const uint8_t value : values)
			*byte++ = pins_.r30.bitsOfLowByte(value);

		const Duration each = phases_.leadAndPulse() + rest.time;
		ring_.push(record, kRecordTime + phases_.setup.time + count * each);
	}

	BusConfig config_;
	PruPins pins_;
	ClaimedLines lines_;
	std::vector<UsedBank> selectBanks_;
	PruRing ring_; // after the lines, whose bank loses its clock when they go
	Phases phases_;
	unsigned selected_ = 0;
	std::array<uint32_t, kHeaderWords + kLongestRun / 4> record_{};
};

} // namespace

std::unique_ptr<Bus> openPruBus(const BusConfig &config, const PinMap &pins,
                                std::vector<FoundChip> chips, const OpenPruCore &openCore)
{
	return std::make_unique<PruBus>(config, pins, std::move(chips), openCore);
}

} // namespace glcd
