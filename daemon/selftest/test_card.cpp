// SPDX-License-Identifier: MIT
#include "selftest/test_card.h"

#include <algorithm>
#include <bit>
#include <random>

#include "bus/run.h"
#include "hardware/test_pictures.h"
#include "pipeline/null_bus.h"
#include "pipeline/pipeline.h"

namespace glcd::selftest {

namespace {

// The lines move with the number, so that what is left of an earlier card does not look clean.
Image drawPartOfCard(const Hardware &hardware, unsigned number, unsigned letters)
{
	const Size size = hardware.panel.size;
	Image card(size);
	if (hardware.layout().isMono())
		drawDiagonals(card, size.height / 2, 5 * number);
	else
		drawRamps(card, size.height / 2);
	drawFrame(card);

	const unsigned scale = std::min(size.width / 32, size.height / 14);
	if (number)
		drawWord(card, std::to_string(number), size.width / 2, size.height / 4, scale);
	if (letters > 0)
		drawWord(card, "L", size.width / 8, size.height / 4, scale);
	if (letters > 1)
		drawWord(card, "R", size.width * 7 / 8, size.height / 4, scale);
	return card;
}

// Passes writes on to the real bus, changed as the card says.
class CardBus final : public Bus
{
public:
	CardBus(Bus &bus, const BusConfig &config, const TestCard &card, const BusTiming &timing)
		: bus_(bus), config_(config), card_(card)
	{
		bus_.setTiming(timing);
	}

	~CardBus() override { bus_.setTiming(config_.protocol.timing); }

	bool isReadable() const override { return false; }
	bool reset() override { return bus_.reset(); }
	void send(std::span<const Write> batch) override { bus_.send(changed(batch)); }
	void sendPart(std::span<const Write> batch, std::span<const uint8_t> run) override
	{
		Batch writes(batch.begin(), batch.end());
		appendRun(writes, run, config_.width);
		bus_.sendPart(changed(writes), {});
	}
	Duration now() override { return bus_.now(); }
	void holdLevels(Wires levels) override { bus_.holdLevels(levels); }
	void query(const Write &command, std::span<uint8_t> /*reply*/) override
	{
		readStatus(command.chips);
	}
	uint8_t readStatus(unsigned chip) override { return readOnce(false, 1U << chip); }

private:
	Batch changed(std::span<const Write> writes) const
	{
		Batch batch(writes.begin(), writes.end());
		for (Write &write : batch) {
			write.value = card_.swap.apply(write.value);
			write.chips = changedSelects(write.chips);
			write.readyMask = 0;
		}
		return batch;
	}

	unsigned changedSelects(unsigned chips) const
	{
		const unsigned count = config_.chipCount();
		if (!card_.selectCodes.empty()) {
			// The bus gives a code by selecting the chip that has it, or none.
			const Wires code = card_.selectCodes.at(std::countr_zero(chips));
			const auto owner = std::ranges::find(config_.selectCodes, code);
			return owner == config_.selectCodes.end()
			               ? 0
			               : 1U << (owner - config_.selectCodes.begin());
		}

		unsigned result = 0;
		for (unsigned chip = 0; chip < count; chip++)
			if (static_cast<bool>(chips >> chip & 1) != card_.otherSelectLevel)
				result |= 1 << (card_.otherSelectOrder ? count - 1 - chip : chip);
		return result;
	}

	Bus &bus_;
	const BusConfig &config_;
	const TestCard &card_;
};

// A RAM that is smaller than stated repeats, so that this lands at the top of the card.
void drawBarBeyondCard(const Hardware &hardware, Bus &bus)
{
	const std::vector<unsigned> sizes = smallerRams(hardware);
	if (sizes.empty())
		return;
	const std::vector<uint8_t> ram(hardware.panel.ram, 0xff);
	const Patch bar{sizes.front(), std::min(hardware.panel.ram - sizes.front(),
	                                        divideUp(hardware.layout().bytes(), 8))};
	Batch batch;
	hardware.createController()->update(batch, {ram, {&bar, 1}});
	bus.send(batch);
}

// Several pictures lead up to a card. Each series makes its way of drawing by far the cheapest, and
// leaves the glass plainly wrong if the chip does not follow.
std::vector<Image> stepsTo(const Hardware &hardware, const TestCard &card)
{
	const Image last = drawTestCard(hardware, card.number);
	Image first = last;
	switch (card.drawing) {
	case Drawing::Tiled:
		// One tile, repeated all over, takes these stripes away.
		for (unsigned y = 0; y < first.size.height; y += 2)
			for (unsigned x = 0; x < first.size.width; x++)
				first.at(x, y) ^= kWhite;
		return {first, last};
	case Drawing::Scrolled: {
		// The search finds a scroll most surely in noise. The card then stays scrolled.
		std::minstd_rand random;
		std::ranges::generate(first.pixels,
		                      [&] { return random() >> 8 & 1 ? kWhite : kBlack; });
		Image moved = first;
		const ptrdiff_t rows = std::min(8U, first.size.height / 4);
		std::rotate(moved.pixels.begin(), moved.pixels.begin() + rows * moved.size.width,
		            moved.pixels.end());
		return {first, moved, last};
	}
	case Drawing::Plain:
		break;
	}

	// The letters come one by one. A chip whose select is stuck then takes the other's too.
	return {drawPartOfCard(hardware, card.number, 0), drawPartOfCard(hardware, card.number, 1),
	        last};
}

// Returns the view that the card leaves the chip with.
View sendCard(const Hardware &hardware, Bus &bus, const TestCard &card)
{
	Hardware supposed = hardware;
	supposed.cachesTiles = hardware.cachesTiles && card.drawing == Drawing::Tiled;
	supposed.scrolls = hardware.scrolls && card.drawing == Drawing::Scrolled;
	supposed.panel = card.panel;
	supposed.panel.ram = std::max(card.panel.ram, supposed.layout().bytes());
	supposed.bus.readable = false;

	Pipeline pipeline(supposed, {.mono = MonoMode::Threshold}, bus);
	for (const Image &step : stepsTo(hardware, card))
		pipeline.show(Picture(step));

	// Earlier cards were garbled, and may have spoilt a TFT's colour table, which a start
	// leaves.
	if (card.drawing == Drawing::Plain) {
		if (card.number && !supposed.layout().isMono())
			pipeline.heal(0, pipeline.lineCount());
		drawBarBeyondCard(supposed, bus);
	}
	return pipeline.view();
}

} // namespace

std::vector<unsigned> smallerRams(const Hardware &hardware)
{
	std::vector<unsigned> sizes;
	if (hardware.createController()->costs().addressing != Addressing::Linear)
		return sizes;
	const unsigned least = std::max(hardware.layout().bytes(), kSmallestRam);
	for (unsigned size = std::bit_floor(hardware.panel.ram - 1); size >= least; size /= 2)
		sizes.push_back(size);
	return sizes;
}

Image drawTestCard(const Hardware &hardware, unsigned number)
{
	return drawPartOfCard(hardware, number, 2);
}

bool drawsSo(const Hardware &hardware, Drawing drawing)
{
	NullBus bus;
	return sendCard(hardware, bus, {.panel = hardware.panel, .drawing = drawing}) != View();
}

void showTestCard(const Hardware &hardware, Bus &bus, const TestCard &card)
{
	CardBus cardBus(bus, hardware.bus, card,
	                hardware.controller().protocol.timing.widened(card.panel.strobe));
	sendCard(hardware, cardBus, card);
}

} // namespace glcd::selftest
