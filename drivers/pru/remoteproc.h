// SPDX-License-Identifier: MIT
// Starting and stopping a PRU through the kernel.
#pragma once

#include <filesystem>
#include <memory>

#include "pru/core.h"

namespace glcd {

// The kernel looks for this file in /lib/firmware.
constexpr const char *kPruFirmware = "glcdd-pru.elf";

class Remoteproc
{
public:
	// Refuses if either PRU runs a program of someone else's, since they share their RAM.
	explicit Remoteproc(unsigned core,
	                    const std::filesystem::path &sysfs = "/sys/class/remoteproc");
	Remoteproc(const Remoteproc &) = delete;
	Remoteproc &operator=(const Remoteproc &) = delete;

	// Stops the core, and gives it its former firmware's name back.
	~Remoteproc();

	// Tells whether the kernel offers the core, even if it is busy.
	static bool exists(unsigned core, const std::filesystem::path &sysfs);

	// Tells whether the constructor would succeed.
	static bool isAvailable(unsigned core, const std::filesystem::path &sysfs);

	void stop();
	void start();

private:
	void write(const char *attribute, std::string_view value, std::string_view fix) const;

	std::filesystem::path folder_;
	std::string formerFirmware_;
};

std::unique_ptr<PruCore> openPruCore(unsigned number);

} // namespace glcd
