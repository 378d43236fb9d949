// SPDX-License-Identifier: MIT
#include "pru/remoteproc.h"

#include <algorithm>
#include <array>
#include <thread>

#include "base/error.h"
#include "base/service.h"
#include "base/text.h"
#include "mmio/physical_memory.h"
#include "pru/protocol.h"

namespace glcd {

namespace fs = std::filesystem;

namespace {

// The numbers in sysfs depend on the order of probing. Old kernels add a digit to these names.
constexpr std::array<std::string_view, 2> kCoreNames{"4a334000.pru", "4a338000.pru"};
constexpr uint64_t kSharedRam = 0x4a310000;

bool isOffline(const fs::path &folder)
{
	return readAttribute(folder / "state") == "offline";
}

fs::path findFreeCore(unsigned core, const fs::path &sysfs)
{
	fs::path folder;
	for (const std::string &path : listFolder(sysfs)) {
		const fs::path entry = path;
		const std::string name = readAttribute(entry / "name");
		const bool wanted = name.starts_with(kCoreNames.at(core));
		if (!wanted && !name.starts_with(kCoreNames.at(1 - core)))
			continue;

		// A daemon that was killed leaves our firmware running, and we may take that over.
		const std::string firmware = readAttribute(entry / "firmware");
		if (!isOffline(entry) && !(wanted && firmware == kPruFirmware))
			throw RuntimeError(
				"PRU {} is running {}, and we need the RAM that both PRUs "
				"share; write 'stop' to {}, or use --bus mmap",
				wanted ? core : 1 - core, quote(firmware),
				(entry / "state").string());
		if (wanted)
			folder = entry;
	}

	if (folder.empty())
		throw RuntimeError("there is no {} in {}: the module pru_rproc is not loaded, or a "
		                   "UIO overlay "
		                   "has the PRU; run 'sudo glcdctl setup' and reboot",
		                   kCoreNames.at(core), sysfs.string());
	return folder;
}

// A daemon that was killed has left our firmware's name behind, and the one before it is lost. The
// device tree's default is then the best that we can give back.
std::string firmwareToRestore(unsigned core, const fs::path &folder)
{
	std::string name = readAttribute(folder / "firmware");
	if (name != kPruFirmware)
		return name;

	const std::string property = readAttribute(folder / "device/of_node/firmware-name");
	const std::string usual = property.substr(0, property.find('\0'));
	return usual.empty() ? fmt::format("am335x-pru{}-fw", core) : usual;
}

class RealCore final : public PruCore
{
public:
	// The subsystem has its clock from the moment that the kernel offers the cores.
	explicit RealCore(unsigned number)
		: remoteproc_(number), ram_(kSharedRam, GLCD_PRU_RING_END)
	{}

	void stop() override { remoteproc_.stop(); }
	void start() override { remoteproc_.start(); }

	void store(uint32_t offset, std::span<const uint32_t> words) override
	{
		for (const uint32_t word : words)
			ram_.store(std::exchange(offset, offset + sizeof(word)), word);
	}

	uint32_t load(uint32_t offset) override { return ram_.load(offset); }
	void sleep(Duration time) override { std::this_thread::sleep_for(time); }
	Duration now() override { return Clock::now().time_since_epoch(); }

private:
	Remoteproc remoteproc_;
	PhysicalMemory ram_;
};

} // namespace

Remoteproc::Remoteproc(unsigned core, const fs::path &sysfs)
	: folder_(findFreeCore(core, sysfs)), formerFirmware_(firmwareToRestore(core, folder_))
{}

bool Remoteproc::exists(unsigned core, const fs::path &sysfs)
{
	return std::ranges::any_of(listFolder(sysfs), [core](const std::string &folder) {
		return readAttribute(folder + "/name").starts_with(kCoreNames.at(core));
	});
}

bool Remoteproc::isAvailable(unsigned core, const fs::path &sysfs)
{
	try {
		return !findFreeCore(core, sysfs).empty();
	} catch (const RuntimeError &) {
		return false;
	}
}

Remoteproc::~Remoteproc()
{
	if (!isOffline(folder_))
		writeAttribute(folder_ / "state", "stop");
	writeAttribute(folder_ / "firmware", formerFirmware_);
}

void Remoteproc::write(const char *attribute, std::string_view value, std::string_view fix) const
{
	if (!writeAttribute(folder_ / attribute, value))
		throw RuntimeError("cannot write '{}' to {}: {}; {}", value,
		                   (folder_ / attribute).string(), errorText(),
		                   errno == EACCES ? howToGetRights("run as root") : fix);
}

void Remoteproc::stop()
{
	if (!isOffline(folder_))
		write("state", "stop", "see dmesg");
}

// The kernel returns from the write only once the core runs.
void Remoteproc::start()
{
	write("firmware", kPruFirmware, "see dmesg");
	write("state", "start",
	      fmt::format("check that /lib/firmware/{} is installed", kPruFirmware));
}

std::unique_ptr<PruCore> openPruCore(unsigned number)
{
	return std::make_unique<RealCore>(number);
}

} // namespace glcd
