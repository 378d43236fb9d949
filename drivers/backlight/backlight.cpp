// SPDX-License-Identifier: MIT
#include "backlight/backlight.h"

#include <array>
#include <cmath>
#include <fcntl.h>

#include "base/file.h"
#include "base/log.h"
#include "base/service.h"
#include "base/text.h"
#include "base/units.h"
#include "gpio/claimed_lines.h"

namespace glcd {

namespace fs = std::filesystem;

namespace {

// This is too fast to flicker, and slow enough for any transistor or LED driver.
constexpr Duration kPwmPeriod = 1ms;

void writeNumber(const fs::path &path, int64_t value)
{
	if (!writeAttribute(path, std::to_string(value)))
		throw RuntimeError(
			"cannot set the backlight through {}: {}; check --backlight, and "
			"that we may write there",
			quote(path.string()), errorText());
}

class GpioDimmer final : public Dimmer
{
public:
	GpioDimmer(const Pin &pin, bool activeLow, std::vector<FoundChip> chips)
		: lines_({{wire::Backlight, pin}}, std::move(chips)), activeLow_(activeLow)
	{}

	void set(double level) override
	{
		const Wires levels = (level > 0) != activeLow_ ? wire::Backlight : 0;
		if (claimed_)
			lines_.write(levels, wire::Backlight);
		else
			lines_.claim(levels);
		claimed_ = true;
	}

private:
	ClaimedLines lines_;
	bool activeLow_;
	bool claimed_ = false;
};

class PwmDimmer final : public Dimmer
{
public:
	PwmDimmer(const BacklightChannel &channel, bool activeLow, const fs::path &pwmClass)
		: channel_(channel.pwmChannel), activeLow_(activeLow)
	{
		// The numbers of the chips change between kernels.
		std::error_code absent;
		for (const std::string &chip : listFolder(pwmClass))
			if (fs::canonical(chip + "/device", absent)
			            .string()
			            .ends_with(channel.device))
				chip_ = chip;

		if (chip_.empty())
			throw RuntimeError(
				"there is no PWM controller {} in {}; load the backlight's "
				"overlay, or give --backlight a plain GPIO",
				quote(channel.device), pwmClass.string());
		if (channel_ >= parseUnsigned(readAttribute(chip_ / "npwm")).value_or(0))
			throw InputError(
				"the PWM controller {} has no channel {}; correct --backlight",
				quote(channel.device), channel_);
	}

	// Not every controller can invert, and one that is disabled may rest at either level.
	void set(double level) override
	{
		const bool first = folder_.empty();
		if (first)
			exportChannel();
		writeNumber(folder_ / "duty_cycle",
		            std::lround((activeLow_ ? 1 - level : level) * kPwmPeriod.count()));
		if (first)
			writeNumber(folder_ / "enable", 1);
	}

private:
	// BeagleBoard's kernels name the folder in the second way. This opens a file to find out,
	// because access() would ignore the service's CAP_DAC_OVERRIDE.
	fs::path writableFolder() const
	{
		const std::string number = chip_.filename().string().substr(sizeof("pwmchip") - 1);
		for (const std::string &name :
		     {fmt::format("pwm{}", channel_), fmt::format("pwm-{}:{}", number, channel_)})
			if (openFile(chip_ / name / "enable", O_WRONLY))
				return chip_ / name;
		return {};
	}

	void exportChannel()
	{
		fs::path folder = writableFolder();
		if (folder.empty())
			writeNumber(chip_ / "export", channel_);

		// udev gives a newly exported channel its group only after a moment.
		if (!awaitDevice([&] { return !(folder = writableFolder()).empty(); }))
			throw RuntimeError("we may not write to channel {} of {}; {}", channel_,
			                   chip_.string(),
			                   howToGetRights("join the group 'gpio' or run as root"));

		// The kernel refuses a period that is shorter than the duty cycle.
		if (parseUnsigned(readAttribute(folder / "duty_cycle")) > kPwmPeriod.count())
			writeNumber(folder / "duty_cycle", 0);
		writeNumber(folder / "period", kPwmPeriod.count());
		folder_ = folder;
	}

	fs::path chip_;
	fs::path folder_;
	unsigned channel_;
	bool activeLow_;
};

// The kernel's driver knows the polarity.
class ClassDimmer final : public Dimmer
{
public:
	ClassDimmer(const std::string &name, const fs::path &classes)
	{
		for (const char *kind : {"leds", "backlight"}) {
			const fs::path folder = classes / kind / name;
			if (const auto most =
			            parseUnsigned(readAttribute(folder / "max_brightness"))) {
				folder_ = folder;
				most_ = *most;
			}
		}
		if (folder_.empty())
			throw RuntimeError(
				"there is no backlight or LED {}; see {} for those that exist",
				quote(name), (classes / "backlight").string());
	}

	void set(double level) override
	{
		writeNumber(folder_ / "brightness", static_cast<int64_t>(std::ceil(level * most_)));

		// A backlight may start powered down. LEDs have no such switch.
		if (level > 0 && parseUnsigned(readAttribute(folder_ / "bl_power")) > 0U)
			writeNumber(folder_ / "bl_power", 0);
	}

private:
	fs::path folder_;
	unsigned most_ = 0;
};

} // namespace

Backlight::Backlight(const BacklightConfig &config,
                     const std::function<std::vector<FoundChip>()> &findGpioChips,
                     const fs::path &classes)
{
	for (const BacklightChannel &channel : config.channels) {
		if (channel.kind == BacklightChannel::Kind::Gpio)
			dimmers_.push_back(std::make_unique<GpioDimmer>(
				*channel.pin, config.activeLow, findGpioChips()));
		else if (channel.kind == BacklightChannel::Kind::Pwm)
			dimmers_.push_back(std::make_unique<PwmDimmer>(channel, config.activeLow,
			                                               classes / "pwm"));
		else
			dimmers_.push_back(std::make_unique<ClassDimmer>(channel.device, classes));
	}
}

Backlight::~Backlight()
{
	try {
		if (isOn() && switchesOffAtEnd_)
			setOn(false);
	} catch (const RuntimeError &error) {
		logWarning(error.what());
	}
}

void Backlight::setLight(Light light)
{
	light_ = light;
	if (isOn())
		apply();
}

void Backlight::setOn(bool on)
{
	if (on_ == on)
		return;
	on_ = on;
	apply();
}

void Backlight::apply()
{
	const Color color = dimmers_.size() == 1 ? kWhite : light_.color;
	const std::array parts{redOf(color), greenOf(color), blueOf(color)};
	for (size_t i = 0; i < dimmers_.size(); i++)
		dimmers_[i]->set(isOn() ? light_.percent * parts.at(i) / (100.0 * 255) : 0);
}

} // namespace glcd
