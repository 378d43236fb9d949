// SPDX-License-Identifier: MIT
// Ilitek ILI9341 on an 8080-I bus of 8 or 16 bits.

#include "controllers/ili9341.h"

#include <array>

#include "controllers/dcs_controller.h"

namespace glcd {

namespace {

using namespace dcs;
using namespace ili9341;

constexpr unsigned kRamRows = 320;

// The times are from the WF28E datasheet, section 7.1.
constexpr BusTiming kTiming{
	.selectSetup = 45ns,
	.selectHold = 10ns,
	.cycle = 66ns,
	.pulse = 15ns,
	.recovery = 15ns,
	.dataSetup = 10ns,
	.dataHold = 10ns,
	.readPulse = 70ns,
	.readRecovery = 90ns,
};

// These bits of InterfaceControl's second operand give red and blue of an RGB565 grey the sixth bit
// of its green. The others are as a reset leaves them (Ilitek's datasheet, 8.3.28).
constexpr uint8_t kNeutralGreys = 0x30;

FrameLayout layout(const PanelConfig &config)
{
	FrameLayout layout = colorLayout(config);
	layout.hasNeutralGreys = true;
	return layout;
}

// Waking loads the factory's values into these, so they must follow every SleepOut.
void setUpVcom(Batch &batch)
{
	command(batch, Vcom1, {0x3e, 0x28});
	command(batch, Vcom2, {0x86});
}

// Winstar publishes no values. These are the ones in common use for 2.8" glass,
// and are reported to work on the WF28E.
void setUpAnalog(Batch &batch)
{
	command(batch, PowerB, {0x00, 0xc1, 0x30});
	command(batch, PowerOnSequence, {0x64, 0x03, 0x12, 0x81});
	command(batch, DriverTimingA, {0x85, 0x00, 0x78});
	command(batch, PowerA, {0x39, 0x2c, 0x00, 0x34, 0x02});
	command(batch, PumpRatio, {0x20});
	command(batch, DriverTimingB, {0x00, 0x00});

	command(batch, Power1, {0x23});
	command(batch, Power2, {0x10});
	setUpVcom(batch);

	command(batch, FrameRate, {0x00, 0x18});
	command(batch, DisplayFunction, {0x08, 0x82, 0x27});

	command(batch, ThreeGamma, {0x00});
	command(batch, GammaCurve, {0x01});
	command(batch, PositiveGamma,
	        {0x0f, 0x31, 0x2b, 0x0c, 0x0e, 0x08, 0x4e, 0xf1, 0x37, 0x07, 0x10, 0x03, 0x0e, 0x09,
	         0x00});
	command(batch, NegativeGamma,
	        {0x00, 0x0e, 0x14, 0x03, 0x11, 0x07, 0x31, 0xc1, 0x48, 0x08, 0x0f, 0x0c, 0x31, 0x36,
	         0x0f});
}

// These are as a reset leaves them, but each is one flipped bit from a command that we send.
void restoreUnusedRegisters(Batch &batch)
{
	command(batch, RgbInterface, {0x40});
	command(batch, InversionControl, {0x02});
	command(batch, Porches, {0x02, 0x02, 0x0a, 0x14});
	command(batch, EntryMode, {0x06});
	command(batch, TearingOff);
}

// This table widens RGB565 to six bits a colour. One flipped bit in WriteMemory sends pixels there,
// and a software reset leaves it so. It acts only on pixels that are written later, so this never
// shows.
void restoreColorTable(Batch &batch)
{
	command(batch, ColorTable);
	for (const unsigned bits : {5, 6, 5})
		for (unsigned level = 0; level < 1U << bits; level++)
			batch.push_back(
				{.value = uint8_t(bits == 6 ? level : level << 1 | level >> 4),
			         .dc = true});
}

class Ili9341 final : public DcsController
{
public:
	Ili9341(const PanelConfig &config, const BusConfig &bus)
		: DcsController(kIli9341, config, bus)
	{}

	Costs costs() const override
	{
		Costs costs = DcsController::costs();
		costs.scroll = 10 * writeTime();
		return costs;
	}

	// This is the sequence of a project that runs on the WF28E, and TFT_eSPI's is nearly the
	// same. It adds InterfaceControl, with the values of Samsung's kernel driver for this chip,
	// and the inversion, which MCUFRIEND_kbv sets too. What only mends a glitch is left to
	// healing.
	void start(Batch &batch, bool /*wasReset*/) override
	{
		slowCommand(batch, SoftwareReset, kSoftwareResetTime);
		command(batch, DisplayOff);
		setUpAnalog(batch);
		setUpInterface(batch);
		wake(batch);
	}

	void refresh(Batch &batch, const Refresh &refresh) override
	{
		if (refresh.beginsSweep) {
			repeatSleepMode(batch, refresh);
			setUpAnalog(batch);
			restoreUnusedRegisters(batch);
		}

		restoreColorTable(batch);
		setUpInterface(batch);
		command(batch, IdleOff);
		command(batch, refresh.on ? DisplayOn : DisplayOff);

		// NormalMode ends scrolling too. Both act from the next scan of the glass, so that
		// shows only if a scan begins between them.
		if (refresh.beginsSweep) {
			command(batch, NormalMode);
			scroll(batch, refresh.view);
		}
	}

	void update(Batch &batch, const Update &update) override
	{
		// The scroll goes first, since it acts only from the next scan of the glass. Until
		// then, the rows that it brings round show their new content in their old place.
		scroll(batch, update.view);
		DcsController::update(batch, update);
	}

	void check(Bus &bus, bool on) override
	{
		std::array<uint8_t, 4> reply{}; // a dummy byte comes first
		bus.query({.value = ReadIdentity, .dc = false}, reply);
		if (const unsigned identity = reply[2] << 8 | reply[3];
		    (identity ^ kIdentity) & kIdentityMask)
			throw wrongReply("identity", identity);
		DcsController::check(bus, on);
	}

private:
	void restoreAfterWaking(Batch &batch) override { setUpVcom(batch); }

	void setUpInterface(Batch &batch)
	{
		view_ = {};
		command(batch, InterfaceControl, {0x01, kNeutralGreys, 0x00});
		setUpPixels(batch, kMirrorColumns); // upright, in portrait
	}

	void scroll(Batch &batch, const View &view)
	{
		if (view == view_)
			return;
		const unsigned top = config().offset.y + view.top;
		if (view.top != view_.top || view.height != view_.height)
			wideCommand(batch, ScrollArea,
			            {top, view.height, kRamRows - top - view.height});
		wideCommand(batch, ScrollStart, {top + view.start});
		view_ = view;
	}

	View view_;
};

} // namespace

constexpr ControllerType kIli9341{
	.name = "ILI9341",
	.protocol{
		.family = BusFamily::Intel8080,
		.timing = kTiming,
		// WF28E datasheet, section 7.3: SleepOut must wait 120 ms after any reset.
		.resetPulse = 10ms,
		.resetRecovery = 120ms,
	},
	// It has no busy flag, and takes writes as fast as the bus timing allows.
	.waits = [](Size) { return Waits{}; },
	.maxSize = {240, 320},
	.maxRam = 240 * 320 * 18 / 8,
	.columnsPerChip = 240,
	.maxBusWidth = 16,
	.isWhiteWhenOff = true,
	.layout = layout,
	.create = createController<Ili9341>,
};

} // namespace glcd
