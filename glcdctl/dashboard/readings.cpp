// SPDX-License-Identifier: MIT
#include "dashboard/readings.h"

#include <arpa/inet.h>
#include <array>
#include <cstdlib>
#include <ctime>
#include <ifaddrs.h>
#include <mntent.h>
#include <net/if.h>
#include <numeric>
#include <set>
#include <sys/statvfs.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>

#include "base/error.h"
#include "base/file.h"
#include "base/handle.h"
#include "base/text.h"
#include "cli/spelling.h"

namespace glcd {

namespace {

double kernelNumber(const std::string &text, size_t at = 0)
{
	return static_cast<double>(std::strtoll(text.c_str() + at, nullptr, 10));
}

double numberAfter(const std::string &text, std::string_view label)
{
	const size_t at = text.find(label);
	return at == std::string::npos ? 0 : kernelNumber(text, at + label.size());
}

std::string percentage(double part, double whole)
{
	return whole > 0 ? fmt::format("{:.0f}", 100 * part / whole) : "";
}

// There is no rate at first, or after a counter has begun again.
std::string ratesOf(Counters &last, double in, double out)
{
	const Counters before = std::exchange(last, {in, out, Clock::now()});
	if (!before.time || in < before.first || out < before.second)
		return "";
	const double seconds = std::chrono::duration<double>(*last.time - *before.time).count();
	return fmt::format("in {:.0f} out {:.0f}", (in - before.first) / seconds,
	                   (out - before.second) / seconds);
}

// The first line counts user, nice, system, idle, iowait, irq, softirq and steal.
std::string readCpu(const std::string &, Counters &last)
{
	const std::vector<std::string> words = split(readFile("/proc/stat", 200).value_or(""), " ");
	std::array<double, 8> ticks{};
	for (size_t index = 0; index < ticks.size() && index + 1 < words.size(); index++)
		ticks[index] = kernelNumber(words[index + 1]);
	const double all = std::accumulate(ticks.begin(), ticks.end(), 0.0);
	const Counters before = std::exchange(last, {all - ticks[3] - ticks[4], all});
	return percentage(last.first - before.first, all - before.second);
}

std::string readMemory(const std::string &, Counters &)
{
	const std::string text = readFile("/proc/meminfo", 200).value_or("");
	const double total = numberAfter(text, "MemTotal:");
	return percentage(total - numberAfter(text, "MemAvailable:"), total);
}

struct statvfs spaceOf(const std::string &path)
{
	struct statvfs space = {};
	if (statvfs(path.empty() ? "/" : path.c_str(), &space) < 0)
		throw RuntimeError("cannot measure {}: {}; name a folder on the disk", quote(path),
		                   errorText());
	return space;
}

// Like df, this leaves out the blocks that are kept for root, and rounds up.
std::string readDisk(const std::string &path, Counters &)
{
	const struct statvfs space = spaceOf(path);
	const uint64_t used = space.f_blocks - space.f_bfree;
	const uint64_t usable = std::max<uint64_t>(used + space.f_bavail, 1);
	return std::to_string((100 * used + usable - 1) / usable);
}

std::string readFree(const std::string &path, Counters &)
{
	const struct statvfs space = spaceOf(path);
	return std::to_string(uint64_t{space.f_bavail} * space.f_frsize);
}

// Network mounts are left out, since asking one that is down would stop the whole dashboard.
std::string readDisks(const std::string &, Counters &last)
{
	std::string table = "/\t" + readDisk("/", last);
	const Handle<FILE, endmntent> mounts(setmntent("/proc/self/mounts", "re"));
	std::set<std::string> devices;
	while (const mntent *mount = mounts ? getmntent(mounts.get()) : nullptr) {
		const std::string device = mount->mnt_fsname;
		const std::string folder = mount->mnt_dir;
		const bool isDisk = device.starts_with("/dev/") && !device.starts_with("/dev/loop");
		const bool isPool = mount->mnt_type == std::string_view("zfs") &&
		                    device.find('/') == std::string::npos;
		if ((isDisk || isPool) && devices.insert(device).second && folder != "/" &&
		    pathExists(folder + "/"))
			table += fmt::format("\n{}\t{}", folder.substr(folder.rfind('/') + 1),
			                     readDisk(folder, last));
	}
	return table;
}

// These two count KiB, whatever the size of a page.
std::string readIo(const std::string &, Counters &last)
{
	const std::string text = readFile("/proc/vmstat", 16 << 10).value_or("");
	return ratesOf(last, 1024 * numberAfter(text, "pgpgin "),
	               1024 * numberAfter(text, "pgpgout "));
}

std::string readTemperature(const std::string &sensor, Counters &)
{
	std::string path = sensor.empty() ? "/sys/class/thermal/thermal_zone0/temp" : "";
	for (const std::string &chip :
	     sensor.empty() ? std::vector<std::string>() : listFolder("/sys/class/hwmon"))
		if (path.empty() && readAttribute(chip + "/name") == sensor)
			path = chip + "/temp1_input";
	if (path.empty())
		throw RuntimeError(
			"there is no sensor {}; 'cat /sys/class/hwmon/*/name' lists them",
			quote(sensor));
	const std::string millidegrees = readAttribute(path);
	return millidegrees.empty() ? "" : fmt::format("{:.1f}", kernelNumber(millidegrees) / 1000);
}

std::string readLoad(const std::string &, Counters &)
{
	const std::string text = readAttribute("/proc/loadavg");
	return text.substr(0, text.find(' '));
}

std::string readUptime(const std::string &, Counters &)
{
	struct sysinfo system = {};
	sysinfo(&system);
	const long minutes = system.uptime / 60;
	const long hours = minutes / 60;
	return hours < 24 ? fmt::format("{}h {:02}m", hours, minutes % 60)
	                  : fmt::format("{}d {}h", hours / 24, hours % 24);
}

// This is the interface of the default route, or else of the first route that there is.
std::string mainInterface()
{
	const std::string routes = readAttribute("/proc/net/route");
	const size_t line = routes.find('\n');
	return line == std::string::npos
	               ? ""
	               : routes.substr(line + 1, routes.find('\t', line) - line - 1);
}

std::string readNetwork(const std::string &interface, Counters &last)
{
	const std::string folder = fmt::format("/sys/class/net/{}/statistics",
	                                       interface.empty() ? mainInterface() : interface);
	const std::string received = readAttribute(folder + "/rx_bytes");
	if (received.empty() && !interface.empty())
		throw RuntimeError("there is no interface {}; 'ip link' lists them",
		                   quote(interface));
	if (received.empty())
		return "";
	return ratesOf(last, kernelNumber(received),
	               kernelNumber(readAttribute(folder + "/tx_bytes")));
}

// An IPv6 address is too long for most panels, so it is shown only if there is no other.
std::string readAddress(const std::string &interface, Counters &)
{
	const std::string wanted = interface.empty() ? mainInterface() : interface;
	ifaddrs *first = nullptr;
	getifaddrs(&first);
	const Handle<ifaddrs, freeifaddrs> list(first);

	std::array<char, INET6_ADDRSTRLEN> text{};
	for (const ifaddrs *entry = first; entry; entry = entry->ifa_next) {
		if (!entry->ifa_addr ||
		    (wanted.empty() ? entry->ifa_flags & IFF_LOOPBACK : wanted != entry->ifa_name))
			continue;
		const auto *four = reinterpret_cast<const sockaddr_in *>(entry->ifa_addr);
		const auto *six = reinterpret_cast<const sockaddr_in6 *>(entry->ifa_addr);
		if (entry->ifa_addr->sa_family == AF_INET)
			return inet_ntop(AF_INET, &four->sin_addr, text.data(), text.size());
		if (entry->ifa_addr->sa_family == AF_INET6 &&
		    !IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr))
			inet_ntop(AF_INET6, &six->sin6_addr, text.data(), text.size());
	}
	return text.front() ? text.data() : "none";
}

std::string readHost(const std::string &, Counters &)
{
	utsname system{};
	uname(&system);
	return system.nodename;
}

std::string readTime(const std::string &format, Counters &)
{
	const std::time_t now = std::time(nullptr);
	std::array<char, 256> text{};
	return {text.data(),
	        std::strftime(text.data(), text.size(), format.empty() ? "%H:%M" : format.c_str(),
	                      std::localtime(&now))};
}

using enum BuiltInValue::Argument;

const std::vector<BuiltInValue> kReadings{
	{.name = "cpu", .take = readCpu, .unit = "%", .lowest = 0, .highest = 100},
	{.name = "memory", .take = readMemory, .unit = "%", .lowest = 0, .highest = 100},
	{.name = "disk",
         .take = readDisk,
         .argument = Folder,
         .unit = "%",
         .lowest = 0,
         .highest = 100},
	{.name = "disks", .take = readDisks, .unit = "%", .lowest = 0, .highest = 100},
	{.name = "free", .take = readFree, .argument = Folder, .unit = "B"},
	{.name = "io", .take = readIo, .unit = "B/s", .lowest = 0},
	{.name = "temperature", .take = readTemperature, .argument = Word, .unit = "°C"},
	{.name = "load", .take = readLoad, .lowest = 0},
	{.name = "uptime", .take = readUptime},
	{.name = "network", .take = readNetwork, .argument = Word, .unit = "B/s", .lowest = 0},
	{.name = "address", .take = readAddress, .argument = Word},
	{.name = "host", .take = readHost},
	{.name = "time", .take = readTime, .argument = Word, .period = 1s},
};

} // namespace

const BuiltInValue &BuiltInValue::named(std::string_view text)
{
	const std::string word = lowerCase(text.substr(0, text.find_first_of(" \t")));
	std::vector<std::string> names;
	for (const BuiltInValue &reading : kReadings) {
		if (reading.name == word && reading.argument == None && !argumentOf(text).empty())
			throw InputError("{} takes nothing after it; remove {}", word,
			                 quote(argumentOf(text)));
		if (reading.name == word)
			return reading;
		names.emplace_back(reading.name);
	}
	const auto meant = probablyMeant(word, names);
	throw InputError("{} cannot be read; use {}", quote(word), meant.value_or(listOf(names)));
}

std::string BuiltInValue::argumentOf(std::string_view text)
{
	return std::string(trim(text.substr(std::min(text.find_first_of(" \t"), text.size()))));
}

} // namespace glcd
