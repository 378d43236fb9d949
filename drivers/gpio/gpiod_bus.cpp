// SPDX-License-Identifier: MIT
// The pin port that works on any board: the kernel's GPIO character devices.

#include "gpio/gpiod_bus.h"

#include "bus/strobe_bus.h"
#include "gpio/claimed_lines.h"
#include "gpio/delay.h"

namespace glcd {

namespace {

// Register writes are posted, so on a Pi 4 or 5 two of them can reach the pins
// back to back however long we wait in between. Reading back flushes the first.
// Times up to this are shorter than any gap between two writes by the kernel.
constexpr Duration kLongestUnflushedHold = 50ns;

class GpiodPort
{
public:
	GpiodPort(ClaimedLines lines, Wires restLevels)
		: lines_(std::move(lines)), spansChips_(lines_.spansChips()), levels_(restLevels)
	{
		lines_.claim(levels_);
	}

	void set(Wires levels) { lines_.write(levels, levels ^ std::exchange(levels_, levels)); }

	void hold(Duration time)
	{
		// Writes to different chips can also overtake each other.
		if (time > kLongestUnflushedHold || spansChips_)
			lines_.flush();
		delay(time);
	}

	void releaseData() { lines_.releaseData(); }
	void driveData() { lines_.driveData(levels_); }
	uint16_t sampleData() { return lines_.readData(); }
	static Duration now() { return Clock::now().time_since_epoch(); }

private:
	ClaimedLines lines_;
	bool spansChips_;
	Wires levels_;
};

} // namespace

std::unique_ptr<Bus> openGpiodBus(const BusConfig &config, const PinMap &pins,
                                  std::vector<FoundChip> chips)
{
	return std::make_unique<StrobeBus<GpiodPort>>(
		config, GpiodPort(ClaimedLines(pins, std::move(chips)), config.restLevels()));
}

} // namespace glcd
