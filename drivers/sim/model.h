// SPDX-License-Identifier: MIT
// Models of the controller chips, written from the datasheets. They share
// nothing with the drivers, so that one mistake cannot hide in both.
#pragma once

#include <memory>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "base/image.h"
#include "bus/bus.h"
#include "panel/panel_config.h"
#include "sim/faults.h"

namespace glcd::sim {

// This describes a module as it was built and strapped, whatever glcdd is told.
struct PanelSpec : PanelConfig {
	std::string_view controller;
	BusInputs bus;
	Faults faults;

	// Every bit that the datasheet leaves open has this level, or else a random one.
	std::optional<bool> undefinedLevel;
};

// This counts the rules that were broken, and keeps the first.
class Violations
{
public:
	void add(Duration time, std::string_view what);

	size_t count() const { return count_; }
	const std::string &first() const { return first_; }

private:
	size_t count_ = 0;
	std::string first_;
};

struct TimingLimits {
	Duration selectSetup; // dc, and on a 6800 bus rw and cs, before the strobe
	Duration selectHold;
	Duration chipSelectSetup; // on an 8080 bus, before the strobe ends
	Duration pulse;
	Duration recovery;
	Duration cycle;
	Duration dataSetup;
	Duration dataHold;
	Duration readAccess;
	Duration readRecovery;
	Duration outputHold; // for how long the chip may still drive after a read
	Duration resetPulse;
};

// RAM holds garbage at power-up.
template<typename Cell>
std::vector<Cell> garbage(size_t count)
{
	std::minstd_rand random(count);
	std::vector<Cell> cells(count);
	for (Cell &cell : cells)
		cell = static_cast<Cell>(random() >> 7);
	return cells;
}

// A chip's model is all that lies behind its bus interface.
class ChipModel
{
public:
	virtual ~ChipModel() = default;

	virtual void reset(Duration now) = 0;
	virtual void write(Duration now, bool dc, uint16_t value) = 0;
	virtual uint16_t read(Duration now, bool dc) = 0;
	virtual void draw(Duration now, Image &glass) const = 0;

	// This lists the registers that change how real glass looks, in ways that draw() leaves
	// out.
	virtual std::string settings() const { return {}; }

	bool isBusy(Duration now) const { return now < std::max(readyAt_, jammedUntil_); }
	void jamUntil(Duration time) { jammedUntil_ = time; }

protected:
	ChipModel(const PanelSpec &spec, Violations &violations)
		: violations_(violations), undefinedLevel_(spec.undefinedLevel)
	{}

	// This gives a value for bits that the datasheet leaves open.
	uint32_t undefined()
	{
		if (undefinedLevel_)
			return *undefinedLevel_ ? ~0U : 0;
		return random_() >> 7;
	}

	template<typename Cell>
	std::vector<Cell> undefinedRam(size_t count)
	{
		return undefinedLevel_ ? std::vector<Cell>(count, undefined())
		                       : garbage<Cell>(count);
	}

	void busyUntil(Duration time) { readyAt_ = time; }
	void report(Duration now, std::string_view what) { violations_.add(now, what); }

private:
	Violations &violations_;
	std::optional<bool> undefinedLevel_;
	std::minstd_rand random_;
	Duration readyAt_{};
	Duration jammedUntil_{};
};

struct ModelType {
	std::string_view controller;
	bool has6800Bus;
	TimingLimits limits;
	std::unique_ptr<ChipModel> (*create)(const PanelSpec &spec, unsigned position,
	                                     Violations &violations);
};

template<typename Model>
std::unique_ptr<ChipModel> createModel(const PanelSpec &spec, unsigned position,
                                       Violations &violations)
{
	return std::make_unique<Model>(spec, position, violations);
}

extern const ModelType kIli9341Model;
extern const ModelType kKs0108Model;
extern const ModelType kLc7981Model;
extern const ModelType kMipiDbiModel;
extern const ModelType kT6963cModel;

} // namespace glcd::sim
