// SPDX-License-Identifier: MIT
// libgpiod 2.x, as in Debian 13 and current Raspberry Pi OS.

#include <array>

#include <gpiod.h>

#include "base/handle.h"
#include "gpio/gpiod.h"

namespace glcd {

namespace {

using ChipHandle = Handle<gpiod_chip, gpiod_chip_close>;
using ChipInfo = Handle<gpiod_chip_info, gpiod_chip_info_free>;
using LineConfig = Handle<gpiod_line_config, gpiod_line_config_free>;
using LineInfo = Handle<gpiod_line_info, gpiod_line_info_free>;
using LineRequest = Handle<gpiod_line_request, gpiod_line_request_release>;
using LineSettings = Handle<gpiod_line_settings, gpiod_line_settings_free>;
using RequestConfig = Handle<gpiod_request_config, gpiod_request_config_free>;

using Values = std::array<gpiod_line_value, 32>;

gpiod_line_value valueOf(uint32_t values, size_t index)
{
	return values >> index & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

class Lines final : public GpioLines
{
public:
	Lines(gpiod_chip *chip, std::vector<unsigned> lines, uint32_t values)
		: lines_(std::move(lines)), inputs_(configure(GPIOD_LINE_DIRECTION_INPUT)),
		  outputs_(configure(GPIOD_LINE_DIRECTION_OUTPUT))
	{
		const RequestConfig config(gpiod_request_config_new());
		checkGpioCall(config != nullptr, "configure");
		gpiod_request_config_set_consumer(config.get(), kGpioConsumer);

		request_.reset(gpiod_chip_request_lines(chip, config.get(), outputsAt(values)));
		checkGpioCall(request_ != nullptr, "claim");
	}

	// The Pi's drivers set lines one at a time, so fewer is faster.
	void write(uint32_t values, uint32_t changed) override
	{
		std::array<unsigned, 32> subset{};
		Values levels{};
		size_t count = 0;
		for (size_t i = 0; i < lines_.size(); i++) {
			if (changed >> i & 1) {
				subset[count] = lines_[i];
				levels[count++] = valueOf(values, i);
			}
		}
		const int result = gpiod_line_request_set_values_subset(
			request_.get(), count, subset.data(), levels.data());
		checkGpioCall(result == 0, "set");
	}

	uint32_t read() override
	{
		Values levels{};
		const int result = gpiod_line_request_get_values(request_.get(), levels.data());
		checkGpioCall(result == 0, "read");

		uint32_t values = 0;
		for (size_t i = 0; i < lines_.size(); i++)
			if (levels[i] == GPIOD_LINE_VALUE_ACTIVE)
				values |= 1U << i;
		return values;
	}

	void makeInputs() override
	{
		const int result =
			gpiod_line_request_reconfigure_lines(request_.get(), inputs_.get());
		checkGpioCall(result == 0, "release");
	}

	void makeOutputs(uint32_t values) override
	{
		const int result =
			gpiod_line_request_reconfigure_lines(request_.get(), outputsAt(values));
		checkGpioCall(result == 0, "drive");
	}

private:
	LineConfig configure(gpiod_line_direction direction) const
	{
		const LineSettings settings(gpiod_line_settings_new());
		LineConfig config(gpiod_line_config_new());
		checkGpioCall(settings && config, "configure");

		int result = gpiod_line_settings_set_direction(settings.get(), direction);
		if (result == 0)
			result = gpiod_line_config_add_line_settings(config.get(), lines_.data(),
			                                             lines_.size(), settings.get());
		checkGpioCall(result == 0, "configure");
		return config;
	}

	gpiod_line_config *outputsAt(uint32_t values)
	{
		Values levels{};
		for (size_t i = 0; i < lines_.size(); i++)
			levels[i] = valueOf(values, i);
		const int result = gpiod_line_config_set_output_values(
			outputs_.get(), levels.data(), lines_.size());
		checkGpioCall(result == 0, "configure");
		return outputs_.get();
	}

	std::vector<unsigned> lines_;
	LineConfig inputs_;
	LineConfig outputs_;
	LineRequest request_;
};

class Chip final : public GpioChip
{
public:
	explicit Chip(ChipHandle chip)
		: chip_(std::move(chip)), info_(gpiod_chip_get_info(chip_.get()))
	{
		checkGpioCall(info_ != nullptr, "inspect");
	}

	std::string label() override { return gpiod_chip_info_get_label(info_.get()); }
	unsigned lineCount() override { return gpiod_chip_info_get_num_lines(info_.get()); }

	std::optional<std::string> holder(unsigned line) override
	{
		const LineInfo info(gpiod_chip_get_line_info(chip_.get(), line));
		checkGpioCall(info != nullptr, "inspect");
		if (!gpiod_line_info_is_used(info.get()))
			return std::nullopt;
		const char *consumer = gpiod_line_info_get_consumer(info.get());
		return consumer ? consumer : "";
	}

	std::unique_ptr<GpioLines> requestOutputs(const std::vector<unsigned> &lines,
	                                          uint32_t values) override
	{
		return std::make_unique<Lines>(chip_.get(), lines, values);
	}

private:
	ChipHandle chip_;
	ChipInfo info_;
};

} // namespace

std::unique_ptr<GpioChip> openGpioChip(const std::string &path)
{
	ChipHandle chip(gpiod_chip_open(path.c_str()));
	return chip ? std::make_unique<Chip>(std::move(chip)) : nullptr;
}

} // namespace glcd
