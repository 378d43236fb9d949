// SPDX-License-Identifier: MIT
// Prints the table of docs/reference/performance.md that is about the bus, and writes its chart.

#include <map>

#include "base/file.h"
#include "bench/chart.h"
#include "bench/peers.h"
#include "support/process.h"
#include "support/rig.h"
#include "support/workloads.h"

namespace glcd::test {
namespace {

constexpr std::array kModules{"wg240128b", "wg12864b", "wg16080a", "wf28e"};

// Takes exactly the times that the strobe code asks for. count_instructions.py has the real ports.
class IdealPort
{
public:
	static void set(Wires /*levels*/) {}
	void hold(Duration time) { now_ += time; }
	static void releaseData() {}
	static void driveData() {}
	static uint16_t sampleData() { return 0; }
	Duration now() const { return now_; }

private:
	Duration now_{};
};

using Images = std::vector<Image>;

// The average leaves out the first frame, which sets the panel up.
template<typename Show>
double millisecondsEach(const Images &images, Bus &bus, Show show)
{
	show(images.at(0));
	const Duration began = bus.now();
	for (const Image &image : std::span(images).subspan(1))
		show(image);
	return double((bus.now() - began) / 1.0ms) / double(images.size() - 1);
}

double timeOfGlcdd(const std::string &arguments, const Images &images)
{
	const Hardware hardware = hardwareOf(arguments);
	StrobeBus bus(hardware.bus, IdealPort{});
	Pipeline pipeline(hardware, {}, bus);
	return millisecondsEach(images, bus,
	                        [&](const Image &image) { pipeline.show(Picture(image)); });
}

// Our controller sends the peer's patches, in the cheapest way that it knows.
double timeOfPeer(const Peer &peer, const Hardware &hardware, const Images &images)
{
	StrobeBus bus(hardware.bus, IdealPort{});
	const auto controller = hardware.createController();
	Renderer renderer(hardware.layout(), {});
	Frame old = renderer.frame();
	return millisecondsEach(images, bus, [&](const Image &image) {
		renderer.render(Picture(image));
		const std::vector<Patch> patches = peer.plan(old, renderer.frame());
		old = renderer.frame();
		Batch batch;
		controller->update(batch, {.ram = old, .patches = patches});
		bus.send(batch);
	});
}

double timeOfLuma(const Hardware &hardware, const std::string &workload)
{
	const double writes = std::stod(
		outputOf(fmt::format("xzcat '{}' | ./luma_writes.py", workloadPath(workload)),
	                 GLCDD_SOURCE_DIR "/tests/bench"));
	return writes * double(hardware.bus.protocol.timing.writeTime(0ns) / 1.0ms);
}

ChartPanel printRows(const std::string &module)
{
	const std::string arguments = "--module " + module;
	const Hardware hardware = hardwareOf(arguments);
	const bool isMono = hardware.layout().isMono();

	ChartPanel panel{fmt::format("{} ({})", module, hardware.controller().name)};
	for (const char *kind : kWorkloadKinds) {
		const std::string workload = workloadName(kind, hardware.panel.size);
		const Images images = loadWorkload(workload);
		const double ours = timeOfGlcdd(arguments, images);
		const double plain =
			timeOfGlcdd(arguments + " --no-scroll --no-tile-cache", images);

		std::map<double, std::string> peers;
		for (const Peer &peer : peersFor(hardware))
			peers.emplace(timeOfPeer(peer, hardware, images), peer.name);
		if (!isMono)
			peers.emplace(timeOfLuma(hardware, workload), "luma.lcd");
		const auto &[best, bestName] = *peers.begin();
		const auto &[worst, worstName] = *peers.rbegin();

		fmt::print("| {} {} | **{:.3g}** | {:.3g} | {:.3g} {} | {:.3g} {} |\n", module,
		           kind, ours, plain, best, bestName, worst, worstName);
		panel.bars.push_back({kind, ours / best});
	}
	return panel;
}

// Much of glcdd's lead on a T6963C comes from sparing commands, whose wait is an estimate.
void printWithEqualWaits()
{
	const std::string arguments = "--module wg240128b --wait-us 10";
	const Hardware hardware = hardwareOf(arguments);
	fmt::print("\n");
	for (const char *kind : {"log", "dashboard"}) {
		const Images images = loadWorkload(workloadName(kind, hardware.panel.size));
		const double ours = timeOfGlcdd(arguments, images);
		fmt::print("With {}, the peers take so many times as long over {}:", arguments,
		           kind);
		for (const Peer &peer : peersFor(hardware))
			fmt::print(" {} {:.1f}", peer.name,
			           timeOfPeer(peer, hardware, images) / ours);
		fmt::print("\n");
	}
}

} // namespace
} // namespace glcd::test

int main(int argc, char **argv)
{
	using namespace glcd::test;

	fmt::print("| Bus time, ms a frame | glcdd | Plain | Best peer | Worst peer |\n"
	           "|---|--:|--:|---|---|\n");
	std::vector<ChartPanel> panels(kModules.size());
	std::ranges::transform(kModules, panels.begin(), printRows);
	printWithEqualWaits();
	if (argc > 1)
		glcd::replaceFile(argv[1], chartSvg(panels), glcd::Durability::Cached);
}
