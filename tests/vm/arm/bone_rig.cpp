// SPDX-License-Identifier: MIT
#include "vm/arm/bone_rig.h"

#include <algorithm>

#include "setup/boot.h"
#include "vm/arm/am335x_probe.h"

namespace glcd::test {

namespace {

// AM335x Technical Reference Manual, sections 9.3.1.50 and 25.4.1.
constexpr uint32_t kControlModule = 0x44e10000;
constexpr uint32_t kFirstPad = 0x800;
constexpr uint32_t kPadMode = 0x07;
constexpr uint32_t kPadPull = 0x18;
constexpr uint32_t kPadPulledUp = 0x10;
constexpr uint32_t kGpioMode = 7;
constexpr uint32_t kOutputEnable = 0x134;

size_t bankOf(const Pin &pin)
{
	return std::ranges::find(probe::kBankAddresses, std::stoul(pin.chip, nullptr, 16)) -
	       probe::kBankAddresses.begin();
}

// Each range in the kernel's tree has a controller, a first line, a first pad and a count.
uint32_t padOf(const DeviceTree &tree, const Pin &pin)
{
	const std::vector<uint32_t> ranges =
		tree.cells(tree.nodeOfLabel(fmt::format("gpio{}", bankOf(pin))), "gpio-ranges");
	for (size_t i = 0; i < ranges.size(); i += 4)
		if (const uint32_t index = pin.line - ranges[i + 1]; index < ranges[i + 3])
			return kFirstPad + 4 * (ranges[i + 2] + index);
	throw RuntimeError("{} has no pad", pin.name);
}

// Returns the mask of the bit of PRU 0's R30 that a pad puts out in this mode. By the datasheet's
// table of pin attributes, those are the pads from MCASP0_ACLKX on, and GPMC_AD12 and 13.
uint32_t r30MaskOf(uint32_t pad, uint32_t mode)
{
	if (mode == 5 && pad >= 0x990 && pad <= 0x9ac)
		return 1U << (pad - 0x990) / 4;
	if (mode == 6 && (pad == 0x830 || pad == 0x834))
		return 1U << (14 + (pad - 0x830) / 4);
	return 0;
}

class BonePins final : public WiredPins
{
public:
	void connect(Wire wire, const Pin &pin, uint32_t pad, uint32_t setting)
	{
		const uint32_t mode = setting & kPadMode;
		pads_.push_back({.wire = wire,
		                 .bank = bankOf(pin),
		                 .lineMask = mode == kGpioMode ? 1U << pin.line : 0,
		                 .r30Mask = r30MaskOf(pad, mode)});
		pulledUp_ |= (setting & kPadPull) == kPadPulledUp ? wire : 0;
		outputs_ |= pads_.back().r30Mask ? wire : 0;
	}

	Duration write(const RegisterWrite &write) override
	{
		using probe::Lines;
		const uint32_t offset = write.offset % probe::kSize;
		if (offset == probe::kNanosecondsPassed)
			return write.value * 1ns;

		for (const Pad &pad : pads_) {
			const auto isTold = [&](Lines change) {
				return write.value & pad.lineMask &&
				       offset == probe::offsetOf(pad.bank, change);
			};
			if (offset == probe::kR30 && pad.r30Mask)
				driven_ = write.value & pad.r30Mask ? driven_ | pad.wire
				                                    : driven_ & ~pad.wire;
			else if (isTold(Lines::GoHigh))
				driven_ |= pad.wire;
			else if (isTold(Lines::GoLow))
				driven_ &= ~pad.wire;
			else if (isTold(Lines::BecomeOutputs))
				outputs_ |= pad.wire;
			else if (isTold(Lines::BecomeInputs))
				outputs_ &= ~pad.wire;
		}
		return 0ns;
	}

	Wires levels() const override { return (driven_ & outputs_) | (pulledUp_ & ~outputs_); }
	Wires outputs() const override { return outputs_; }

private:
	// In any other mode, both masks are 0 and the wire never moves.
	struct Pad {
		Wire wire;
		size_t bank;
		uint32_t lineMask;
		uint32_t r30Mask;
	};

	std::vector<Pad> pads_;
	Wires driven_ = 0;
	Wires outputs_ = 0;
	Wires pulledUp_ = 0;
};

} // namespace

DeviceTree BoneRig::treeFor(const std::string &board, const std::string &arguments, bool usesPru)
{
	DeviceTree tree(board == "beaglebone" ? "am335x-boneblack" : "am335x-pocketbeagle");
	for (const Overlay &overlay :
	     overlaysFor(hardwareOf(fmt::format("--board {} {}", board, arguments)), usesPru))
		tree.apply(overlay);
	return tree;
}

BoneRig::BoneRig(const DeviceTree &tree, const std::string &board)
	: BoardRig({"bone", "armhf", "armhf-libgpiod1"}, tree, board), tree_(tree)
{
	guest.outputOf("modprobe -a irq-pruss-intc pruss pru_rproc");
}

Wires BoneRig::gpioOutputs()
{
	Wires outputs = 0;
	for (const auto &[wire, pin] : hardware().pins) {
		const uint32_t inputs =
			readRegister(probe::kBankAddresses.at(bankOf(pin)) + kOutputEnable);
		outputs |= inputs >> pin.line & 1 ? 0 : wire;
	}
	return outputs;
}

std::unique_ptr<WiredPins> BoneRig::wireUp(const PinMap &pins)
{
	auto wired = std::make_unique<BonePins>();
	for (const auto &[wire, pin] : pins) {
		const uint32_t pad = padOf(tree_, pin);
		wired->connect(wire, pin, pad, readRegister(kControlModule + pad));
	}
	return wired;
}

uint32_t BoneRig::readRegister(uint32_t address)
{
	return std::stoul(guest.outputOf(fmt::format("devmem {:#x}", address)), nullptr, 16);
}

} // namespace glcd::test
