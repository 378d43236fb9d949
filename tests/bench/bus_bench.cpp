// SPDX-License-Identifier: MIT
// Prints the tables of docs/performance.md that are about the bus, and writes its chart.

#include <numeric>

#include "base/file.h"
#include "bench/chart.h"
#include "bench/peers.h"
#include "support/process.h"
#include "support/rig.h"
#include "support/workloads.h"

namespace glcd::test {
namespace {

constexpr std::array kModules{"wg240128b", "wg12864b", "wg16080a", "wf28e"};

// What a kind of bus adds to the times that the strobe code asks for.
struct BusModel {
	const char *name;
	Duration edge;
	Duration readBack;  // before a hold that is timed by the clock
	Duration longHold;  // the shortest of those
	double padding = 1; // how much longer than asked the others take
};

constexpr std::array<BusModel, 4> kBuses{{
	{"datasheet", 0ns, 0ns, 0ns},
	{"pru", 11ns, 0ns, 0ns},
	{"mmap", 8ns, 100ns, 151ns, 7.6 / 5},
	{"gpiod", 2us, 2us, 51ns},
}};

class ModelPort
{
public:
	explicit ModelPort(const BusModel &model) : model_(model) {}

	void set(Wires /*levels*/) { now_ += model_.edge; }

	void hold(Duration time)
	{
		now_ += time >= model_.longHold
		                ? time + model_.readBack
		                : std::chrono::round<Duration>(time * model_.padding);
	}

	static void releaseData() {}
	static void driveData() {}
	static uint16_t sampleData() { return 0; }
	Duration now() const { return now_; }

private:
	BusModel model_;
	Duration now_{};
};

struct Average {
	double writes;
	double seconds;
};

Average play(const std::string &arguments, const std::vector<Image> &images, const BusModel &model)
{
	const Hardware hardware = hardwareOf(arguments);
	StrobeBus bus(hardware.bus, ModelPort(model));
	Display display(hardware, {}, bus);

	display.show(Picture(images.at(0)));
	const uint64_t writes = display.counts().writes;
	const Duration began = bus.now();
	for (const Image &image : std::span(images).subspan(1))
		display.show(Picture(image));

	const auto frames = static_cast<double>(images.size() - 1);
	return {static_cast<double>(display.counts().writes - writes) / frames,
	        std::chrono::duration<double>(bus.now() - began).count() / frames};
}

double averageOf(const Peer &peer, const Hardware &hardware, const std::vector<Image> &images)
{
	Renderer renderer(hardware.layout(), {});
	Frame old;
	uint64_t writes = 0;
	for (const Image &image : images) {
		renderer.render(Picture(image));
		writes += old.empty() ? 0 : peer.writes(old, renderer.frame());
		old = renderer.frame();
	}
	return static_cast<double>(writes) / static_cast<double>(images.size() - 1);
}

uint64_t changedBytes(const Frame &old, const Frame &fresh)
{
	return std::transform_reduce(old.begin(), old.end(), fresh.begin(), uint64_t{0},
	                             std::plus(), std::not_equal_to());
}

double lumaWrites(const std::string &workload)
{
	return std::stod(
		outputOf(fmt::format("xzcat '{}' | ./luma_writes.py", workloadPath(workload)),
	                 GLCDD_SOURCE_DIR "/tests/bench"));
}

ChartPanel printWrites(const std::string &module)
{
	const std::string arguments = "--wait-us 16 --module " + module;
	const Hardware hardware = hardwareOf(arguments);
	const std::vector<Peer> peers = peersFor(hardware);
	const bool hasLuma = !hardware.layout().isMono();

	fmt::print("\n| {} | glcdd | `--no-scroll` | Target | Changed bytes |", module);
	std::string rule = "|---|--:|--:|--:|--:|";
	for (const Peer &peer : peers) {
		fmt::print(" {} |", peer.name);
		rule += "--:|";
	}
	fmt::print("{}\n{}{}\n", hasLuma ? " luma.lcd, measured |" : "", rule,
	           hasLuma ? "--:|" : "");

	ChartPanel panel{fmt::format("{} ({})", module, hardware.controller().name)};
	for (const char *kind : kWorkloadKinds) {
		const std::string workload = workloadName(kind, hardware.panel.size);
		const std::vector<Image> images = loadWorkload(workload);
		const double ours = play(arguments, images, kBuses[0]).writes;
		fmt::print("| {} | **{:.1f}** | {:.1f} | {:.1f} | {:.1f} |", kind, ours,
		           play(arguments + " --no-scroll", images, kBuses[0]).writes,
		           baseline(workload, "target"),
		           averageOf({"", changedBytes}, hardware, images));

		double best = baseline(workload, "best_peer");
		for (const Peer &peer : peers) {
			const double writes = averageOf(peer, hardware, images);
			best = std::min(best, writes);
			fmt::print(" {:.1f} |", writes);
		}
		if (hasLuma)
			fmt::print(" {:.1f} |", lumaWrites(workload));
		fmt::print("\n");
		panel.bars.push_back({kind, ours / best});
	}
	return panel;
}

void printTimes()
{
	fmt::print("\n| Modelled ms a frame (frames a second) |");
	for (const BusModel &bus : kBuses)
		fmt::print(" {} |", bus.name);
	fmt::print("\n|---|--:|--:|--:|--:|\n");

	for (const std::string module : kModules) {
		const std::string arguments = "--module " + module;
		for (const char *kind : kWorkloadKinds) {
			const auto images =
				loadWorkload(workloadName(kind, hardwareOf(arguments).panel.size));
			fmt::print("| {} {} |", module, kind);
			for (const BusModel &bus : kBuses) {
				const double seconds = play(arguments, images, bus).seconds;
				fmt::print(" {:.2f} ({:.0f}) |", 1000 * seconds, 1 / seconds);
			}
			fmt::print("\n");
		}
	}
}

} // namespace
} // namespace glcd::test

int main(int argc, char **argv)
{
	using namespace glcd::test;

	std::vector<ChartPanel> panels(kModules.size());
	std::ranges::transform(kModules, panels.begin(), printWrites);
	printTimes();
	if (argc > 1)
		glcd::replaceFile(argv[1], chartSvg(panels), glcd::Durability::Cached);
}
