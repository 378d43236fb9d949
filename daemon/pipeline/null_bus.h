// SPDX-License-Identifier: MIT
// "--bus none" drops every write, which leaves only the CPU's share of a frame to measure.
#pragma once

#include "bus/bus.h"

namespace glcd {

class NullBus final : public Bus
{
public:
	bool isReadable() const override { return false; }
	bool reset() override { return true; }
	void send(std::span<const Write> /*batch*/) override {}
	void sendPart(std::span<const Write> /*batch*/, std::span<const uint8_t> /*run*/) override
	{}
	Duration now() override { return Clock::now().time_since_epoch(); }
	void holdLevels(Wires /*levels*/) override {}

	void query(const Write &command, std::span<uint8_t> /*reply*/) override
	{
		readStatus(command.chips);
	}

	uint8_t readStatus(unsigned /*chip*/) override
	{
		throw std::logic_error("there is no bus to read");
	}
};

} // namespace glcd
