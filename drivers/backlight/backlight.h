// SPDX-License-Identifier: MIT
// The lamp behind the glass: one channel, or red, green and blue.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

#include "base/image.h"
#include "gpio/chips.h"
#include "gpio/pin.h"

namespace glcd {

struct BacklightChannel {
	enum class Kind { Gpio, Pwm, Class };

	Kind kind;
	std::optional<Pin> pin; // A GPIO always has one.
	std::string device;     // the end of a PWM controller's name, or a class device
	unsigned pwmChannel = 0;
};

struct BacklightConfig {
	std::vector<BacklightChannel> channels;
	bool activeLow = false;
};

struct Light {
	unsigned percent = 100;
	Color color = kWhite; // This counts only with three channels.
};

// A dimmer drives one channel. Its constructor only checks, and the first set() takes the channel.
class Dimmer
{
public:
	virtual ~Dimmer() = default;

	// The level is from 0 to 1.
	virtual void set(double level) = 0;
};

class Backlight
{
public:
	Backlight(const BacklightConfig &config,
	          const std::function<std::vector<FoundChip>()> &findGpioChips,
	          const std::filesystem::path &classes = "/sys/class");
	Backlight(const Backlight &) = delete;
	Backlight &operator=(const Backlight &) = delete;

	// Switches the light off, unless leaveAsItIs() was called.
	~Backlight();

	void setLight(Light light);
	void setOn(bool on);

	void leaveAsItIs() { switchesOffAtEnd_ = false; }

	const Light &light() const { return light_; }
	bool isOn() const { return on_.value_or(false); }

private:
	void apply();

	std::vector<std::unique_ptr<Dimmer>> dimmers_;
	Light light_;
	std::optional<bool> on_; // It is empty until the channels have been taken.
	bool switchesOffAtEnd_ = true;
};

} // namespace glcd
