// SPDX-License-Identifier: MIT
// Gathers a dashboard's keys from buttons, encoders, the touch panel and standard input.
#pragma once

#include <list>
#include <set>
#include <termios.h>

#include "event/device_watch.h"

namespace glcd {

// Keys are the kernel's codes. These three stand for all that have the same meaning.
constexpr unsigned kPreviousKey = 105;
constexpr unsigned kNextKey = 106;
constexpr unsigned kOkKey = 28;

// Takes a name such as KEY_PLAYPAUSE or playpause. Throws an InputError if it is unknown, or
// if the key is needed for moving about.
unsigned keyForControl(std::string_view name);

class Keys
{
public:
	struct Handlers {
		std::function<void(unsigned code)> key;
		std::function<void(unsigned x, unsigned y)> tap;

		// Returns the name of the panel's touch device, which is empty if it has none.
		std::function<std::string()> touchName;
	};

	// `choice` is the value of --keys, and `bound` has the keys that controls have.
	Keys(EventLoop &loop, std::string choice, std::set<unsigned> bound, Handlers handlers);
	~Keys();

	// It has not if the only buttons are `next` and `ok`.
	bool hasPrevious() const;

private:
	struct Device;

	void findDevices();
	bool wants(const Device &device, bool isNamed) const;
	void readDevice(Device &device) const;
	void readInput();
	void takeNames();
	void takeKeystrokes();

	EventLoop &loop_;
	std::string choice_;
	std::set<unsigned> bound_;
	Handlers handlers_;

	std::optional<DeviceWatch> deviceWatch_;
	std::list<Device> devices_;
	std::set<std::string> complaints_;

	std::optional<FdWatch> inputWatch_;
	std::optional<termios> terminal_; // These are the settings to put back.
	std::string input_;
};

} // namespace glcd
