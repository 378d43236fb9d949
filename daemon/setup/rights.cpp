// SPDX-License-Identifier: MIT
#include "setup/rights.h"

#include "base/file.h"

namespace glcd {

std::set<std::string> rightsFor(const Instance &instance, const Options &options, bool usesPru)
{
	std::set<std::string> rights;
	if (options.source.boundTerminal)
		rights.insert("bind-console");
	if (options.source.kind == SourceKind::Console)
		rights.insert("read-console");
	if (options.source.kind == SourceKind::Drm)
		rights.insert("mirror-drm");
	if (options.bus == BusKind::Sim)
		return rights;

	const bool hasGpiomem = pathExists(instance.path("/dev/gpiomem")) ||
	                        pathExists(instance.path("/dev/gpiomem0"));
	const bool hasGroup =
		('\n' + contentOrNothing(instance.path("/etc/group"))).find("\ngpio:") !=
		std::string::npos;
	if (usesPru || (options.bus != BusKind::Gpiod && options.hardware.board && !hasGpiomem))
		rights.insert({"memory", "root-files"});
	if (usesPru)
		rights.insert("sysfs");
	rights.insert(hasGroup ? "gpio" : "root-files");

	for (const BacklightChannel &channel :
	     resolveHardware(options.hardware).backlight.channels) {
		if (channel.kind != BacklightChannel::Kind::Gpio)
			rights.insert("sysfs");
		if (channel.kind == BacklightChannel::Kind::Class)
			rights.insert("root-files");
	}
	return rights;
}

void planRights(Plan &plan, const Instance &instance, const std::set<std::string> &rights)
{
	for (const char *name : {"bind-console", "gpio", "memory", "mirror-drm", "read-console",
	                         "root-files", "sysfs"}) {
		const std::string dropIn =
			fmt::format("{}/glcdctl-{}.conf", instance.dropInFolder(), name);
		const std::string source = dataFile(fmt::format("rights/{}.conf", name));
		if (!rights.contains(name))
			plan.remove(dropIn);
		else if (pathExists(source))
			plan.write(dropIn, contentOrNothing(source));
		else
			throw RuntimeError("{} is missing; install glcdd again", source);
	}
}

} // namespace glcd
