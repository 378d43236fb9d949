// SPDX-License-Identifier: MIT
#include "controllers/dcs_controller.h"

#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "bus/run.h"

namespace glcd::dcs {

namespace {

// Idle and partial mode must be off. The bit for normal mode is left out, since scrolling
// may clear it.
constexpr uint8_t kPowerModeMask = 0x74;
constexpr uint8_t kAwake = 0x10;
constexpr uint8_t kShowing = 0x04;

// Allows for a chip that reports the display on only with its next scan of the glass.
constexpr Duration kCheckInterval = 10ms;
constexpr unsigned kCheckAttempts = 10;

// A run of this many bytes is worth a call to the bus, and still fits the smallest board's cache.
constexpr size_t kLongRun = 4096;

// The bus takes the upper byte of a pixel first.
static_assert(std::endian::native == std::endian::little);

// Two pixels at a time take less than half of the instructions that one at a time would.
void copyRgb565(uint8_t *to, std::span<const uint8_t> pixels)
{
	const size_t pairs = pixels.size() / sizeof(uint32_t);
#pragma GCC unroll 8
	for (size_t pair = 0; pair < pairs; pair++) {
		const uint32_t bytes =
			std::rotl(__builtin_bswap32(colorCell<uint32_t>(pixels, pair)), 16);
		std::memcpy(to + pair * sizeof(bytes), &bytes, sizeof(bytes));
	}
	for (size_t index = pairs * sizeof(uint32_t); index < pixels.size(); index++)
		to[index] = pixels[index ^ 1];
}

// Red, green and blue take a byte each. This overwrites one byte beyond the last pixel.
void copyRgb666(uint8_t *to, std::span<const uint8_t> pixels)
{
#pragma GCC unroll 4
	for (size_t index = 0; index < pixels.size() / sizeof(uint32_t); index++) {
		const uint32_t bytes = __builtin_bswap32(colorCell<uint32_t>(pixels, index)) >> 8;
		std::memcpy(to + 3 * index, &bytes, sizeof(bytes));
	}
}

} // namespace

void command(Batch &batch, uint8_t opcode, std::initializer_list<uint8_t> operands)
{
	batch.push_back({.value = opcode, .dc = false});
	for (const uint8_t operand : operands)
		batch.push_back({.value = operand, .dc = true});
}

void wideCommand(Batch &batch, uint8_t opcode, std::initializer_list<unsigned> operands)
{
	command(batch, opcode);
	for (const unsigned operand : operands) {
		batch.push_back({.value = uint8_t(operand >> 8), .dc = true});
		batch.push_back({.value = uint8_t(operand), .dc = true});
	}
}

void slowCommand(Batch &batch, uint8_t opcode, Duration wait)
{
	batch.push_back({.value = opcode, .dc = false, .wait = wait});
}

FrameLayout colorLayout(const PanelConfig &config)
{
	return {.packing = config.colorDepth == 18 ? Packing::Rgb666 : Packing::Rgb565,
	        .dots = config.size,
	        .cell = {1, 1},
	        .cells = config.size};
}

void WindowAxis::setExactly(Batch &batch, unsigned first, unsigned count)
{
	if (first_ == first && count_ == count)
		return;
	first_ = first;
	count_ = count;
	wideCommand(batch, opcode_, {offset_ + first, offset_ + first + count - 1});
}

void WindowAxis::setAtLeast(Batch &batch, unsigned first, unsigned count)
{
	if (first_ != first || count_ < count)
		setExactly(batch, first, size_ - first);
}

DcsController::DcsController(const ControllerType &type, const PanelConfig &config,
                             const BusConfig &bus)
	: type_(type), config_(config), busWidth_(bus.width),
	  columns_(SetColumns, config.offset.x, config.size.width),
	  rows_(SetRows, config.offset.y, config.size.height),
	  run_(kLongRun + size_t{2} * colorLayout(config).rowBytes())
{}

Duration DcsController::writeTime() const
{
	return type_.protocol.timing.widened(config_.strobe).writeTime(0ns);
}

Costs DcsController::costs() const
{
	const Duration write = writeTime();
	const unsigned pixelBits = config_.colorDepth == 18 ? 24 : 16;
	return {.addressing = Addressing::Windowed,
	        .address = 5 * write,
	        .methods = {{.setup = write, .perCell = pixelBits * write / busWidth_}},
	        .ram = config_.size.area()};
}

void DcsController::update(Batch &batch, const Update &update)
{
	const unsigned width = config_.size.width;
	for (const Patch &patch : update.patches) {
		if (patch.rows == 1)
			columns_.setAtLeast(batch, patch.start % width, patch.length);
		else
			columns_.setExactly(batch, patch.start % width, patch.length);
		rows_.setAtLeast(batch, patch.start / width, patch.rows);

		command(batch, WriteMemory);
		writePixels(batch, update, patch);
	}
}

void DcsController::setPower(Batch &batch, bool on)
{
	if (on && !awake_)
		wake(batch);
	command(batch, on ? DisplayOn : DisplayOff);
	if (!on && awake_)
		slowCommand(batch, SleepIn, kSleepChangeTime);
	awake_ = on;
}

void DcsController::check(Bus &bus, bool on)
{
	std::array<uint8_t, 2> reply{}; // a dummy byte comes first
	const Write pause{.value = NoOperation, .dc = false, .wait = kCheckInterval};
	for (unsigned attempt = 0; attempt < kCheckAttempts; attempt++) {
		bus.query({.value = ReadPowerMode, .dc = false}, reply);
		if ((reply[1] & kPowerModeMask) == ((awake_ ? kAwake : 0) | (on ? kShowing : 0)))
			return;
		bus.send({&pause, 1});
	}
	throw wrongReply("power mode", reply[1]);
}

void DcsController::wake(Batch &batch)
{
	awake_ = true;
	slowCommand(batch, SleepOut, kSleepChangeTime);
	restoreAfterWaking(batch);
}

void DcsController::repeatSleepMode(Batch &batch, const Refresh &refresh) const
{
	if (!refresh.isChecked)
		slowCommand(batch, awake_ ? SleepOut : SleepIn, kSleepDeafTime);
}

void DcsController::setUpPixels(Batch &batch, uint8_t memoryAccess)
{
	columns_.forget();
	rows_.forget();

	command(batch, MemoryAccess, {uint8_t((memoryAccess & ~kBgr) | (config_.bgr ? kBgr : 0))});
	command(batch, PixelFormat, {pixelFormat()});
	command(batch, config_.inversion ? InversionOn : InversionOff);
}

PanelFault DcsController::wrongReply(std::string_view what, unsigned value) const
{
	return PanelFault(
		"the {}'s {} reads {:02X}h; check its power, IM0 and the wire for --pin-rd",
		type_.name, what, value);
}

void DcsController::writePixels(Batch &batch, const Update &update, const Patch &patch)
{
	const auto send = [&](size_t size) {
		const std::span<const uint8_t> run(run_.data(), size);
		if (update.drain)
			update.drain(run);
		else
			appendRun(batch, run, busWidth_);
	};

	// On 16 lines, two pixels of 18 bits share three writes, so a run must end with a pair.
	const auto isWhole = [this](size_t size) { return busWidth_ == 8 || size % 2 == 0; };

	const unsigned width = config_.size.width;
	size_t size = 0;
	for (unsigned row = 0; row < patch.rows; row++) {
		if (size >= kLongRun && isWhole(size))
			send(std::exchange(size, 0));
		size = addToRun(size, update.ram, patch.start + row * width, patch.length);
	}

	// No datasheet says what becomes of half a pair, so it gets the pixel that belongs where
	// the chip writes next. That is right too if a full window drops it.
	if (!isWhole(size)) {
		const unsigned written = patch.length * patch.rows;
		const unsigned row = rows_.after(written / columns_.count());
		size = addToRun(size, update.ram, row * width + columns_.after(written), 1);
	}
	send(size);
}

// Puts `count` pixels behind the first `size` bytes of the run, and returns its new size.
size_t DcsController::addToRun(size_t size, std::span<const uint8_t> ram, unsigned start,
                               unsigned count)
{
	if (config_.colorDepth == 18) {
		copyRgb666(&run_[size],
		           ram.subspan(start * sizeof(uint32_t), count * sizeof(uint32_t)));
		return size + 3 * size_t{count};
	}
	copyRgb565(&run_[size], ram.subspan(start * sizeof(uint16_t), count * sizeof(uint16_t)));
	return size + 2 * size_t{count};
}

} // namespace glcd::dcs
