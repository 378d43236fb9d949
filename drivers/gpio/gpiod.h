// SPDX-License-Identifier: MIT
// The little that we need of libgpiod, the same for 1.6 and 2.x.
// gpiod_v1.cpp or gpiod_v2.cpp implements it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace glcd {

// Lines of one chip that are claimed together and share a direction.
// Bit i of a value belongs to the i-th line of the request.
class GpioLines
{
public:
	virtual ~GpioLines() = default;

	// `values` holds every line; those outside `changed` may be left alone.
	virtual void write(uint32_t values, uint32_t changed) = 0;
	virtual uint32_t read() = 0;
	virtual void makeInputs() = 0;
	virtual void makeOutputs(uint32_t values) = 0;
};

// A chip must outlive the lines that were requested from it.
class GpioChip
{
public:
	virtual ~GpioChip() = default;

	virtual std::string label() = 0;
	virtual unsigned lineCount() = 0;

	// Returns who holds the line, if anybody does. Some holders have no name.
	virtual std::optional<std::string> holder(unsigned line) = 0;

	virtual std::unique_ptr<GpioLines> requestOutputs(const std::vector<unsigned> &lines,
	                                                  uint32_t values) = 0;
};

// Other programs see our lines under this name.
constexpr const char *kGpioConsumer = "glcdd";

// Returns null and sets errno if it fails.
std::unique_ptr<GpioChip> openGpioChip(const std::string &path);

// Throws for errno unless the call succeeded.
void checkGpioCall(bool succeeded, const char *action);

} // namespace glcd
