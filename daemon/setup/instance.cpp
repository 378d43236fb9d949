// SPDX-License-Identifier: MIT
#include "setup/instance.h"

#include <filesystem>
#include <sys/utsname.h>

#include "base/file.h"
#include "options/values.h"

namespace glcd {

Instance::Instance(std::string name, std::string root)
	: name_(std::move(name)), root_(std::move(root))
{
	if (!name_.empty() && parseName(name_) == "glcdd")
		throw InputError("'glcdd' is the first panel's file; choose another --name");
	if (isImage() && !pathExists(root_))
		throw InputError("there is no folder {}; correct --root", quote(root_));
}

std::string Instance::unit() const
{
	return name_.empty() ? "glcdd.service" : fmt::format("glcdd@{}.service", name_);
}

std::string Instance::configFile() const
{
	return path(fmt::format("/etc/glcdd/{}.conf", name_.empty() ? "glcdd" : name_));
}

std::string Instance::socket() const
{
	return path(fmt::format("/run/glcdd{}{}/control", name_.empty() ? "" : "-", name_));
}

std::string Instance::dropInFolder() const
{
	return path(fmt::format("/etc/systemd/system/{}.d", unit()));
}

const Board *Instance::board() const
{
	return detectBoard(path("/proc/device-tree/compatible"));
}

Options Instance::optionsOf(const std::string &config) const
{
	Options options;
	applySettings(parseConfig(config, configFile()), options);
	if (!options.hardware.board)
		options.hardware.board = board();
	return options;
}

std::string Instance::kernelRelease()
{
	utsname system{};
	uname(&system);
	return system.release;
}

bool Instance::hasKernelModule() const
{
	const auto index = readFile(
		path(fmt::format("/lib/modules/{}/modules.dep", kernelRelease())), 16 << 20);
	return pathExists(path("/dev/glcd")) ||
	       (index && index->find("/glcd.ko") != std::string::npos);
}

std::string dataFile(std::string_view name)
{
	const auto programs = std::filesystem::read_symlink("/proc/self/exe").parent_path();
	const std::string installed = programs.parent_path() / "share/glcdd" / name;
	return pathExists(installed) ? installed : (programs / name).string();
}

} // namespace glcd
