// SPDX-License-Identifier: MIT
// A simulated module. It sees levels and time, nothing else.
#pragma once

#include <functional>

#include "sim/model.h"

namespace glcd::sim {

class PanelModel
{
public:
	// Powers up with its inputs at these levels.
	PanelModel(const PanelSpec &spec, Wires levels);

	// The chips keep a reference to the violations.
	PanelModel(const PanelModel &) = delete;
	PanelModel &operator=(const PanelModel &) = delete;

	// The wires have these levels from `now` on. Data levels count only while the board drives
	// them.
	void apply(Duration now, Wires levels, bool boardDrivesData = true);

	// This is empty unless the module drives the data lines.
	std::optional<uint16_t> output() const { return output_; }

	// The board reads the data lines.
	uint16_t sample(Duration now);

	// These are the levels at the module's own pins, as a meter would find them.
	Wires levels() const { return levels_; }

	// Without a time, this is the glass once the last writes have had their effect.
	Image glass(Duration now = Duration::max()) const;

	// This lists the registers that change how real glass looks, in ways that glass() leaves
	// out.
	std::string settings() const;

	const Violations &violations() const { return violations_; }
	uint64_t writeCount() const { return writeCount_; }

	// The rest causes faults, so that tests can see what a driver makes of them.

	// An interference sees each write, may change it, and says how many times it arrives.
	using Interference = std::function<unsigned(bool dc, uint16_t &value)>;
	void interfere(Interference interference) { interference_ = std::move(interference); }

	void turnUpContrast() { spec_.faults.noContrast = false; }
	void resetItself(Duration now);

	// The chips stay busy until then, or until the reset wire is pulsed.
	void jamUntil(Duration time);

	// Without power it takes no write, and the data lines read as `floating`.
	void cutPower(uint8_t floating);
	void restorePower();

private:
	// An access lasts from the edge that starts a read or write to the one that ends it.
	struct Access {
		unsigned chips = 0; // none between accesses
		bool isRead = false;
		bool operator==(const Access &) const = default;
	};

	Wires throughWiring(Wires levels) const;
	bool isSelected(size_t chip, Wires levels) const;
	Access decode(Wires levels) const;
	bool require(Duration now, Duration since, Duration least, const char *what);

	void applyReset(Duration now, bool level);
	void beginAccess(Duration now);
	void endAccess(Duration now);
	void latch(Duration now);
	void checkHolds(Duration now, Wires changed);
	void checkContention(Duration now);

	PanelSpec spec_;
	const ModelType &type_;
	TimingLimits limits_;
	Violations violations_;
	std::vector<std::unique_ptr<ChipModel>> chips_;
	Interference interference_;
	std::optional<uint8_t> floating_; // while it has no power
	Wires selectWires_ = 0;
	Wires qualifiers_ = wire::Dc; // must be steady around an access

	Wires levels_;
	Wires lastDriven_ = 0; // by the board
	bool boardDrivesData_ = true;
	Access access_;
	bool accessValid_ = false;
	std::optional<uint16_t> output_;
	uint64_t writeCount_ = 0;

	static constexpr Duration kLongAgo = -1s;
	Duration dataChanged_ = kLongAgo;
	Duration qualifierChanged_ = kLongAgo;
	Duration selectChanged_ = kLongAgo;
	Duration resetFell_ = kLongAgo;
	Duration accessBegan_ = kLongAgo;
	Duration writeEnded_ = kLongAgo;
	Duration readEnded_ = kLongAgo;
};

} // namespace glcd::sim
