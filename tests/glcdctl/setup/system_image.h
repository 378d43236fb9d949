// SPDX-License-Identifier: MIT
// A folder that looks like a board's system, for glcdctl's --root.
#pragma once

#include <filesystem>

#include <gmock/gmock.h>

#include "base/error.h"
#include "support/process.h"

namespace glcd::test {

using namespace std::string_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr const char *kPiBoot = "dtparam=audio=on\r\n[cm4]\r\notg_mode=1";

class SystemImage : public testing::Test
{
protected:
	SystemImage()
	{
		for (const char *unit : {"glcdd.service", "glcdd@.service",
		                         "glcdd-dashboard.service", "glcdd-dashboard@.service"})
			put("usr/lib/systemd/system/"s + unit,
			    contentOf(GLCDD_BINARY_DIR "/systemd/"s + unit));
		put("etc/group", "root:x:0:\ngpio:x:993:pi\n");
	}

	void put(const std::string &name, const std::string &content) const
	{
		std::filesystem::create_directories(
			std::filesystem::path(root_ / name).parent_path());
		root_.write(name, content);
	}

	// From the source of an overlay, without its first lines.
	void putOverlay(const std::string &name, const std::string &source) const
	{
		put("source", "/dts-v1/; /plugin/; " + source);
		put(name, outputOf("dtc -q -@ -O dtb source && rm source", root_.path()));
	}

	void bePi() const
	{
		put("proc/device-tree/compatible", "raspberrypi,4-model-b\0brcm,bcm2711\0"s);
		put("boot/firmware/config.txt", kPiBoot);
		put("boot/config.txt", "This file has moved.\n");
		put("dev/gpiomem", "");
		put("dev/glcd", "");
	}

	void beBone() const
	{
		put("proc/device-tree/compatible", "ti,am335x-bone-black\0ti,am335x-bone\0"s);
		put("boot/uEnv.txt", "uname_r=6.1.80-ti-r34\nuboot_overlay_addr4=mine.dtbo\n#uboot_"
		                     "overlay_addr5=x\n");
		put("lib/firmware/glcdd-pru.elf", "ELF");
		put("sys/class/remoteproc/remoteproc1/name", "4a334000.pru\n");
		put("sys/class/remoteproc/remoteproc1/state", "offline\n");
	}

	Outcome ctl(const std::string &arguments) const
	{
		return run(fmt::format("glcdctl --root {} {}", root_.path(), arguments));
	}
	std::string setUp(const std::string &arguments) const
	{
		return outputOf(fmt::format("glcdctl setup --root {} {}", root_.path(), arguments));
	}
	std::string file(const std::string &name) const { return contentOf(root_ / name); }
	std::string everything() const
	{
		return outputOf("find . -type f -exec md5sum {} + -o -type l -print | sort",
		                root_.path());
	}

	std::string rights(const std::string &unit = "glcdd") const
	{
		return run(fmt::format("cd etc/systemd/system/{}.service.d && echo $(ls | sed "
		                       "'s/glcdctl-//; s/.conf//')",
		                       unit),
		           root_.path())
		        .output;
	}

	TempDir root_;
};

} // namespace glcd::test
