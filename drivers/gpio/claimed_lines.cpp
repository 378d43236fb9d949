// SPDX-License-Identifier: MIT
#include "gpio/claimed_lines.h"

#include <algorithm>

#include "base/text.h"

namespace glcd {

namespace {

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

} // namespace

uint32_t ClaimedLines::Group::pack(Wires levels) const
{
	uint32_t values = 0;
	for (size_t i = 0; i < wires.size(); i++)
		if (levels & wires[i])
			values |= 1U << i;
	return values;
}

Wires ClaimedLines::Group::unpack(uint32_t values) const
{
	Wires levels = 0;
	for (size_t i = 0; i < wires.size(); i++)
		if (values >> i & 1)
			levels |= wires[i];
	return levels;
}

ClaimedLines::ClaimedLines(const PinMap &pins, std::vector<FoundChip> chips, Wires withData)
	: chips_(std::move(chips))
{
	std::map<std::pair<GpioChip *, unsigned>, Wire> taken;

	for (const auto &[wire, pin] : pins) {
		GpioChip *chip = chipNamed(chips_, pin.chip).chip.get();
		checkLine(*chip, wire, pin);

		// A chip has a label and an address, so only now can we tell that two pins are one.
		if (const auto [other, added] = taken.insert({{chip, pin.line}, wire}); !added)
			throw pinUsedTwice(pin, other->second, wire);

		// Control groups come first: the module stops driving before we start.
		const bool isData = wire & (wire::Data | withData);
		auto group = std::ranges::find_if(groups_, [&](const Group &candidate) {
			return candidate.chip == chip && candidate.isData == isData;
		});
		if (group == groups_.end())
			group = groups_.insert(isData ? groups_.end() : groups_.begin(),
			                       {.chip = chip, .isData = isData});
		group->wires.push_back(wire);
		group->offsets.push_back(pin.line);
	}
}

// Data groups go first: a control line that is let go may start a read.
ClaimedLines::~ClaimedLines()
{
	while (!groups_.empty())
		groups_.pop_back();
}

void ClaimedLines::claim(Wires levels)
{
	for (Group &group : groups_) {
		turnTo(group);
		group.lines = group.chip->requestOutputs(group.offsets, group.pack(levels));
	}
}

void ClaimedLines::write(Wires levels, Wires changed)
{
	for (const Group &group : groups_) {
		if (const uint32_t lines = group.pack(changed)) {
			turnTo(group);
			group.lines->write(group.pack(levels), lines);
		}
	}
}

void ClaimedLines::flush()
{
	if (unflushed_)
		unflushed_->lines->read();
	unflushed_ = nullptr;
}

void ClaimedLines::releaseData()
{
	for (const Group &group : groups_) {
		if (group.isData) {
			turnTo(group);
			group.lines->makeInputs();
		}
	}
}

void ClaimedLines::driveData(Wires levels)
{
	for (const Group &group : groups_) {
		if (group.isData) {
			turnTo(group);
			group.lines->makeOutputs(group.pack(levels));
		}
	}
}

uint16_t ClaimedLines::readData()
{
	Wires levels = 0;
	for (const Group &group : groups_)
		if (group.isData)
			levels |= group.unpack(group.lines->read());
	return levels;
}

// Writes to different chips can overtake each other, but those to one chip cannot.
void ClaimedLines::turnTo(const Group &group)
{
	if (unflushed_ && unflushed_->chip != group.chip)
		flush();
	unflushed_ = &group;
}

} // namespace glcd
