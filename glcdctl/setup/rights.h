// SPDX-License-Identifier: MIT
// The service runs with no privilege. A route that needs more gets a drop-in from systemd/rights.
#pragma once

#include <map>

#include "setup/instance.h"
#include "setup/plan.h"

namespace glcd {

// logind offers a login on these. The first always has one, or else a desktop.
constexpr unsigned kLastLoginTerminal = 6;

// This maps each right's name to the text of its drop-in or udev rule.
using Rights = std::map<std::string, std::string>;

Rights rightsFor(const Instance &instance, const Options &options, bool usesPru);
Rights installedRights(const Instance &instance);

// Installs these rights, and removes any others that setup gave before.
void planRights(Plan &plan, const Instance &instance, const Rights &rights);

// Writes the rules, and applies them to the devices that are there already.
void planUdevRules(Plan &plan, const Instance &instance, const std::string &path,
                   const std::string &rules);

// Both go by the image's own tables. `user` is one of ours, and so in the group video.
std::optional<unsigned> groupIdOf(const Instance &instance, std::string_view group);
bool isClosedTo(const Instance &instance, std::string_view user, const std::string &path);

// Opens those of the panel's files in /etc/glcdd that the service could not read.
void planReadableFiles(Plan &plan, const Instance &instance);

// Adds what the first release did not write, and changes nothing that it did.
void planRightsUpgrade(Plan &plan, const Instance &instance);

// Says whether the mmap bus will reach the registers with those rights.
bool canMapRegisters(const Instance &instance, const Options &options);

} // namespace glcd
