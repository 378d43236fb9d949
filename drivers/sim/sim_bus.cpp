// SPDX-License-Identifier: MIT
#include "sim/sim_bus.h"

#include "base/log.h"
#include "bus/strobe_bus.h"
#include "sim/sim_port.h"
#include "sim/snapshot.h"

namespace glcd::sim {

namespace {

// This gap keeps the marks of frames that send nothing apart in a trace.
constexpr Duration kFrameGap = 1us;

PanelSpec withFaults(PanelSpec spec, const Faults &faults)
{
	spec.faults = faults;
	return spec;
}

// This is a base class, so that its members exist before the port that points to them.
struct Bench {
	Bench(const BusConfig &config, const PanelSpec &spec, const Outputs &outputs)
		: panel(withFaults(spec, outputs.faults), SimPort::initialLevels(config))
	{
		if (!outputs.snapshot.empty())
			snapshot.emplace(outputs.snapshot);
		if (!outputs.trace.empty())
			trace.emplace(outputs.trace, config.allWires(),
			              SimPort::initialLevels(config));
	}

	PanelModel panel;
	std::optional<Snapshot> snapshot;
	std::optional<Trace> trace;
};

class SimBus final : private Bench, public StrobeBus<SimPort>
{
public:
	SimBus(const BusConfig &config, const PanelSpec &spec, const Outputs &outputs,
	       Preview *preview)
		: Bench(config, spec, outputs),
		  StrobeBus(config, SimPort(config, panel, trace ? &*trace : nullptr)),
		  preview_(preview)
	{}

	void endFrame() override
	{
		watch();
		port().hold(kFrameGap);
		if (trace)
			trace->markFrame(port().now());
		port().hold(kFrameGap);
	}

	void endRepair() override
	{
		watch();
		if (trace)
			trace->flush();
	}

	void endSelftestStep() override
	{
		seen_ = panel.violations().count();
		endRepair();
	}

	void finish() override
	{
		if (const size_t count = counted_ + panel.violations().count() - seen_)
			throw RuntimeError(
				"the simulated panel saw {} violations of its datasheet; if it "
				"was busy, raise --wait-us",
				count);
	}

private:
	void watch()
	{
		if (writesShown_ != panel.writeCount())
			showGlass();
		writesShown_ = panel.writeCount();
		const bool wasSound = counted_ == 0;
		counted_ += panel.violations().count() - seen_;
		seen_ = panel.violations().count();
		if (counted_ && wasSound)
			logWarning("the simulated panel reports " + panel.violations().first());
	}

	void showGlass()
	{
		if (!snapshot && !preview_)
			return;

		Image glass = panel.glass();
		if (glass == shown_)
			return;
		if (snapshot)
			snapshot->save(glass);
		if (preview_)
			preview_->show(glass);
		shown_ = std::move(glass);
	}

	Preview *preview_;
	Image shown_;
	uint64_t writesShown_ = 0;
	size_t seen_ = 0;    // violations
	size_t counted_ = 0; // those that were not part of a selftest
};

} // namespace

std::unique_ptr<Bus> openSimBus(const BusConfig &config, const PanelSpec &spec,
                                const Outputs &outputs, Preview *preview)
{
	return std::make_unique<SimBus>(config, spec, outputs, preview);
}

} // namespace glcd::sim
