// SPDX-License-Identifier: MIT
// libgpiod 1.6, as in Debian 12.

#include <array>

#include <gpiod.h>

#include "base/handle.h"
#include "gpio/gpiod.h"

namespace glcd {

namespace {

using Values = std::array<int, 32>;

class Lines final : public GpioLines
{
public:
	Lines(const gpiod_line_bulk &lines, uint32_t values) : lines_(lines)
	{
		const int result = gpiod_line_request_bulk_output(&lines_, kGpioConsumer,
		                                                  unpack(values).data());
		checkGpioCall(result == 0, "claim");
	}

	Lines(const Lines &) = delete;
	Lines &operator=(const Lines &) = delete;
	~Lines() override { gpiod_line_release_bulk(&lines_); }

	// Setting only some lines of a request would zero the others.
	void write(uint32_t values, uint32_t /*changed*/) override
	{
		const int result = gpiod_line_set_value_bulk(&lines_, unpack(values).data());
		checkGpioCall(result == 0, "set");
	}

	uint32_t read() override
	{
		Values levels{};
		const int result = gpiod_line_get_value_bulk(&lines_, levels.data());
		checkGpioCall(result == 0, "read");

		uint32_t values = 0;
		for (unsigned i = 0; i < lines_.num_lines; i++)
			values |= levels[i] << i;
		return values;
	}

	void makeInputs() override
	{
		const int result = gpiod_line_set_direction_input_bulk(&lines_);
		checkGpioCall(result == 0, "release");
	}

	void makeOutputs(uint32_t values) override
	{
		const int result =
			gpiod_line_set_direction_output_bulk(&lines_, unpack(values).data());
		checkGpioCall(result == 0, "drive");
	}

private:
	Values unpack(uint32_t values) const
	{
		Values levels{};
		for (unsigned i = 0; i < lines_.num_lines; i++)
			levels[i] = values >> i & 1 ? 1 : 0;
		return levels;
	}

	gpiod_line_bulk lines_;
};

using ChipHandle = Handle<gpiod_chip, gpiod_chip_close>;

class Chip final : public GpioChip
{
public:
	explicit Chip(ChipHandle chip) : chip_(std::move(chip)) {}

	std::string label() override { return gpiod_chip_label(chip_.get()); }
	unsigned lineCount() override { return gpiod_chip_num_lines(chip_.get()); }

	std::optional<std::string> holder(unsigned line) override
	{
		gpiod_line *info = lookUp(line);
		if (!gpiod_line_is_used(info))
			return std::nullopt;
		const char *consumer = gpiod_line_consumer(info);
		return consumer ? consumer : "";
	}

	std::unique_ptr<GpioLines> requestOutputs(const std::vector<unsigned> &lines,
	                                          uint32_t values) override
	{
		gpiod_line_bulk bulk{};
		for (const unsigned line : lines)
			gpiod_line_bulk_add(&bulk, lookUp(line));
		return std::make_unique<Lines>(bulk, values);
	}

private:
	// The chip owns the result.
	gpiod_line *lookUp(unsigned line)
	{
		gpiod_line *info = gpiod_chip_get_line(chip_.get(), line);
		checkGpioCall(info, "inspect");
		return info;
	}

	ChipHandle chip_;
};

} // namespace

std::unique_ptr<GpioChip> openGpioChip(const std::string &path)
{
	ChipHandle chip(gpiod_chip_open(path.c_str()));
	return chip ? std::make_unique<Chip>(std::move(chip)) : nullptr;
}

} // namespace glcd
