// SPDX-License-Identifier: MIT
// The pin port that works on any board: the kernel's GPIO character devices.

#include "gpio/gpiod_bus.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "bus/strobe_bus.h"
#include "gpio/delay.h"

namespace glcd {

namespace {

// Register writes are posted, so on a Pi 4 or 5 two of them can reach the pins
// back to back however long we wait in between. Reading back flushes the first.
// Times up to this are shorter than any gap between two writes by the kernel.
constexpr Duration kLongestUnflushedHold = 50ns;

// One request: the data lines or the control lines on one chip. They are apart
// because libgpiod 1 turns a request round only as a whole.
struct Group {
	GpioChip *chip;
	bool isData;
	std::vector<Wire> wires;
	std::vector<unsigned> offsets;
	std::unique_ptr<GpioLines> lines;
	bool unflushed = false;

	uint32_t pack(Wires levels) const
	{
		uint32_t values = 0;
		for (size_t i = 0; i < wires.size(); i++)
			if (levels & wires[i])
				values |= 1U << i;
		return values;
	}

	Wires unpack(uint32_t values) const
	{
		Wires levels = 0;
		for (size_t i = 0; i < wires.size(); i++)
			if (values >> i & 1)
				levels |= wires[i];
		return levels;
	}
};

void checkLine(GpioChip &chip, Wire wire, const Pin &pin)
{
	if (pin.line >= chip.lineCount())
		throw InputError("the GPIO chip {} has lines 0 to {} only; correct {}",
		                 quote(pin.chip), chip.lineCount() - 1, pinOption(wire));

	if (const auto holder = chip.holder(pin.line))
		throw RuntimeError("{} is busy, held by {}; free it, or move {} to another pin",
		                   pin.name, holder->empty() ? "the kernel" : quote(*holder),
		                   pinOption(wire));
}

std::vector<Group> groupPins(const PinMap &pins, const std::vector<FoundChip> &chips)
{
	std::vector<Group> groups;
	std::map<std::pair<GpioChip *, unsigned>, Wire> taken;

	for (const auto &[wire, pin] : pins) {
		GpioChip *chip = chipNamed(chips, pin.chip).chip.get();
		checkLine(*chip, wire, pin);

		// Only now can we see through a chip's two names.
		if (const auto [other, added] = taken.insert({{chip, pin.line}, wire}); !added)
			throw pinUsedTwice(pin, other->second, wire);

		const bool isData = wire & wire::Data;
		auto group = std::ranges::find_if(groups, [&](const Group &candidate) {
			return candidate.chip == chip && candidate.isData == isData;
		});
		if (group == groups.end())
			group = groups.insert(isData ? groups.end() : groups.begin(),
			                      {.chip = chip, .isData = isData});
		group->wires.push_back(wire);
		group->offsets.push_back(pin.line);
	}
	return groups;
}

bool spansChips(const std::vector<Group> &groups)
{
	return std::ranges::any_of(
		groups, [&](const Group &group) { return group.chip != groups.front().chip; });
}

class GpiodPort
{
public:
	GpiodPort(const PinMap &pins, std::vector<FoundChip> chips, Wires restLevels)
		: chips_(std::move(chips)), groups_(groupPins(pins, chips_)),
		  spansChips_(spansChips(groups_)), levels_(restLevels)
	{
		// Control groups come first: the module stops driving before we start.
		for (Group &group : groups_)
			group.lines =
				group.chip->requestOutputs(group.offsets, group.pack(levels_));
	}

	GpiodPort(GpiodPort &&) = default;

	// Data groups go first: a control line that is let go may start a read.
	~GpiodPort()
	{
		while (!groups_.empty())
			groups_.pop_back();
	}

	void set(Wires levels)
	{
		for (Group &group : groups_) {
			if (const uint32_t changed = group.pack(levels ^ levels_)) {
				group.lines->write(group.pack(levels), changed);
				group.unflushed = true;
			}
		}
		levels_ = levels;
	}

	void hold(Duration time)
	{
		// Writes to different chips can also overtake each other.
		if (time > kLongestUnflushedHold || spansChips_)
			for (Group &group : groups_)
				if (std::exchange(group.unflushed, false))
					group.lines->read();
		delay(time);
	}

	void releaseData()
	{
		for (Group &group : groups_) {
			if (group.isData) {
				group.lines->makeInputs();
				group.unflushed = true;
			}
		}
	}

	void driveData()
	{
		for (Group &group : groups_)
			if (group.isData)
				group.lines->makeOutputs(group.pack(levels_));
	}

	uint16_t sampleData()
	{
		Wires levels = 0;
		for (Group &group : groups_)
			if (group.isData)
				levels |= group.unpack(group.lines->read());
		return levels;
	}

	static Duration now() { return Clock::now().time_since_epoch(); }

private:
	std::vector<FoundChip> chips_;
	std::vector<Group> groups_;
	bool spansChips_;
	Wires levels_;
};

} // namespace

std::unique_ptr<Bus> openGpiodBus(const BusConfig &config, const PinMap &pins,
                                  std::vector<FoundChip> chips)
{
	return std::make_unique<StrobeBus<GpiodPort>>(
		config, GpiodPort(pins, std::move(chips), config.restLevels()));
}

} // namespace glcd
