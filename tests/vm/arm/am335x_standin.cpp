// SPDX-License-Identifier: MIT
// Runs in the BeagleBone guest, where the AM335x's registers are plain memory, and gives them their
// effect. It plays PRU 0, by interpreting whatever the kernel has put in its instruction RAM, and
// it follows what the kernel does to the GPIO lines. Both go to the test through the probe.
//
// It has a real-time priority on the guest's one CPU, so the daemon stands still while it works,
// and cannot take the interpreter's slowness for a stall.

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <map>
#include <sched.h>
#include <thread>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "mmio/physical_memory.h"
#include "pru/protocol.h"
#include "support/pru_machine.h"
#include "vm/arm/am335x_probe.h"

namespace glcd::test {
namespace {

using namespace std::chrono_literals;
using Nanoseconds = std::chrono::nanoseconds;
using probe::Lines;

Nanoseconds guestTime()
{
	return std::chrono::steady_clock::now().time_since_epoch();
}

void setAttribute(const std::string &path, std::string_view value)
{
	if (!writeAttribute(path, value))
		throw RuntimeError("cannot write {}: {}", path, errorText());
}

// The pins' time is the PRU's cycles while that works, and the guest's clock in between.
class Probe
{
public:
	void pass(Nanoseconds time) const
	{
		memory_.store(probe::kNanosecondsPassed, std::min<Nanoseconds>(time, 4s).count());
	}

	void idleUntil(Nanoseconds time)
	{
		pass(std::max<Nanoseconds>(time - idleSince_, 1us));
		idleSince_ = std::max(idleSince_, time);
	}

	void idleFromNow() { idleSince_ = guestTime(); }
	void output(uint32_t r30) const { memory_.store(probe::kR30, r30); }

	void change(size_t bank, Lines change, uint32_t mask) const
	{
		memory_.store(probe::offsetOf(bank, change), mask);
	}

private:
	PhysicalMemory memory_{probe::kAddress, probe::kSize};
	Nanoseconds idleSince_{};
};

size_t bankAt(uint32_t address)
{
	const auto *bank = std::ranges::find(probe::kBankAddresses, address);
	if (bank == probe::kBankAddresses.end())
		throw RuntimeError("there is no GPIO bank at {:#x}", address);
	return bank - probe::kBankAddresses.begin();
}

// Memory keeps only the last write to a bank's registers, but the kernel's trace has them all.
class KernelLines
{
public:
	KernelLines()
	{
		for (const std::string &chip : listFolder("/sys/class/gpio")) {
			if (!pathExists(chip + "/base"))
				continue;
			const std::string device =
				std::filesystem::canonical(chip + "/device").filename();
			banks_[std::stoul(readAttribute(chip + "/base"))] =
				bankAt(std::stoul(device, nullptr, 16));
		}
		setAttribute(tracing_ + "trace_clock", "mono");
		setAttribute(tracing_ + "events/gpio/enable", "1");
		pipe_ = openFile(tracing_ + "trace_pipe", O_RDONLY | O_NONBLOCK);
	}

	void report(Probe &probe)
	{
		// The kernel returns whole lines, as long as the buffer has room for a page of
		// them.
		std::array<char, 8192> buffer;
		for (ssize_t size = 0;
		     (size = read(pipe_.get(), buffer.data(), buffer.size())) > 0;) {
			for (std::string_view text(buffer.data(), size); !text.empty();) {
				const size_t end = text.find('\n');
				report(std::string(text.substr(0, end)), probe);
				text.remove_prefix(end + 1);
			}
		}
	}

private:
	// A line of the trace looks like one of these:
	// "glcdd-81 [000] ..... 12.345678: gpio_value: 14 set 1", or "gpio_direction: 14 out (0)".
	void report(const std::string &event, Probe &probe) const
	{
		static const std::map<std::string, Lines> changes{{"set 1", Lines::GoHigh},
		                                                  {"set 0", Lines::GoLow},
		                                                  {"out (0)", Lines::BecomeOutputs},
		                                                  {"in (0)", Lines::BecomeInputs}};
		unsigned seconds = 0;
		unsigned micros = 0;
		unsigned gpio = 0;
		int rest = 0;
		if (std::sscanf(event.c_str(), "%*[^]]] %*s %u.%u: gpio_%*s %u %n", &seconds,
		                &micros, &gpio, &rest) != 3)
			throw RuntimeError("the kernel's trace says: {}", event);

		if (const auto change = changes.find(event.substr(rest)); change != changes.end()) {
			const auto [first, bank] = *std::prev(banks_.upper_bound(gpio));
			probe.idleUntil(seconds * 1s + micros * 1us);
			probe.change(bank, change->second, 1U << (gpio - first));
		}
	}

	const std::string tracing_ = "/sys/kernel/debug/tracing/";
	std::map<unsigned, size_t> banks_; // by the number of their first line
	UniqueFd pipe_;
};

class Pru
{
public:
	explicit Pru(Probe &probe) : probe_(probe) {}

	// Runs the firmware until the ring is empty.
	void work()
	{
		const uint32_t control = control_.load(0);
		if (!(control & kEnable))
			return;
		if (!(control & kOutOfReset))
			reset(control);
		else if (ram_.load(GLCD_PRU_HEAD_AT) == ram_.load(GLCD_PRU_TAIL_AT))
			return;

		probe_.idleUntil(guestTime());
		for (uint32_t at = 0; at < kRamSize; at += 4)
			setWord(at, ram_.load(at));

		// The firmware's own start, and its way back to waiting, take fewer steps than
		// this.
		do {
			for (unsigned i = 0; i < 64; i++)
				machine_->step();
		} while (word(GLCD_PRU_HEAD_AT) != word(GLCD_PRU_TAIL_AT));

		reportCycles();
		probe_.idleFromNow();
		for (uint32_t at = 0; at < kRamSize; at += 4)
			ram_.store(at, word(at));
	}

private:
	// AM335x Technical Reference Manual, sections 4.3 and 4.5.1.
	static constexpr uint32_t kOutOfReset = 1;
	static constexpr uint32_t kEnable = 2;
	static constexpr uint32_t kRamSize = 0x3000;
	static constexpr uint32_t kProgramSize = 0x2000;
	static constexpr Nanoseconds kCycle = 5ns;

	void reset(uint32_t control)
	{
		std::vector<uint32_t> program(kProgramSize / 4);
		for (size_t i = 0; i < program.size(); i++)
			program[i] = instructions_.load(4 * i);

		machine_.emplace(program, control >> 16);
		machine_->onOutput = [this](uint32_t r30) {
			reportCycles();
			probe_.output(r30);
		};
		machine_->onStore = [this](uint32_t address, uint32_t mask) {
			reportCycles();
			storeToBank(address, mask);
		};
		machine_->restart();
		control_.store(0, control | kOutOfReset);
	}

	void storeToBank(uint32_t address, uint32_t mask) const
	{
		static const std::map<uint32_t, Lines> registers{{0x190, Lines::GoLow},
		                                                 {0x194, Lines::GoHigh}};
		probe_.change(bankAt(address & ~0xfffU), registers.at(address & 0xfff), mask);
	}

	void reportCycles() { probe_.pass(std::exchange(machine_->cycles, 0) * kCycle); }

	uint32_t word(uint32_t offset) const
	{
		uint32_t value = 0;
		std::memcpy(&value, &machine_->sharedRam[offset], sizeof(value));
		return value;
	}

	void setWord(uint32_t offset, uint32_t value)
	{
		std::memcpy(&machine_->sharedRam[offset], &value, sizeof(value));
	}

	Probe &probe_;
	PhysicalMemory ram_{0x4a310000, kRamSize};
	PhysicalMemory control_{0x4a322000, 4};
	PhysicalMemory instructions_{0x4a334000, kProgramSize};
	std::optional<PruMachine> machine_;
};

void standIn()
{
	setAttribute("/proc/sys/kernel/sched_rt_runtime_us", "-1");
	const sched_param priority{.sched_priority = 1};
	if (sched_setscheduler(0, SCHED_FIFO, &priority) < 0)
		throw RuntimeError("cannot have a real-time priority: {}", errorText());

	Probe probe;
	KernelLines lines;
	Pru pru(probe);

	// The caller goes on once everything is watched.
	if (daemon(1, 1) < 0)
		throw RuntimeError("cannot fork: {}", errorText());
	for (;; std::this_thread::sleep_for(2ms)) {
		lines.report(probe);
		pru.work();
	}
}

} // namespace
} // namespace glcd::test

int main()
try {
	glcd::test::standIn();
} catch (const std::exception &error) {
	std::fprintf(stderr, "am335x-standin: %s\n", error.what());
	return 1;
}
