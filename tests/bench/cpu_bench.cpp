// SPDX-License-Identifier: MIT
// The time that finding and planning the changes takes, against a memcmp of the same frames.
// Rendering and making the bus writes are measured apart.

#include <benchmark/benchmark.h>

#include "support/process.h"
#include "support/rig.h"
#include "support/workloads.h"
#include "vector/kernels.h"

namespace glcd::test {
namespace {

using Frames = std::vector<Frame>;

const Hardware &tft()
{
	static const Hardware hardware = hardwareOf("--module wf28e");
	return hardware;
}

FrameLayout layoutOf(Size size)
{
	return {.packing = Packing::Rgb565, .dots = size, .cell = {1, 1}, .cells = size};
}

// Ten times the pixels are two times the width and five times the height.
Size sizeAt(unsigned scale)
{
	return scale == 1 ? Size{240, 320} : Size{480, 1600};
}

Image tiled(const Image &tile, Size size)
{
	Image image(size);
	for (unsigned y = 0; y < size.height; y++)
		for (unsigned x = 0; x < size.width; x++)
			image.at(x, y) = tile.at(x % tile.size.width, y % tile.size.height);
	return image;
}

std::vector<Image> imagesOf(const std::string &kind, Size size)
{
	std::vector<Image> images(kind == "unchanged" ? 2 : 8, Image(size));
	if (kind == "noise") {
		std::mt19937 random(1);
		for (Image &image : images)
			std::ranges::generate(image.pixels,
			                      [&] { return random() % 8 ? kBlack : random(); });
	} else if (kind == "checkerboard") {
		// Squares of eight dots leave the most gaps that are not worth bridging.
		for (size_t frame = 0; frame < images.size(); frame += 2)
			for (unsigned at = 0; at < size.area(); at++)
				images[frame].pixels[at] =
					(at % size.width / 8 + at / size.width) % 2 * kWhite;
	} else if (kind != "unchanged") {
		images = loadWorkload(workloadName(kind, sizeAt(1)));
		for (Image &image : images)
			image = tiled(image, size);
	}
	return images;
}

const Frames &framesOf(const std::string &kind, Size size)
{
	static std::map<std::pair<std::string, unsigned>, Frames> made;
	Frames &frames = made[{kind, size.area()}];
	if (!frames.empty())
		return frames;

	Renderer renderer(layoutOf(size), {});
	for (const Image &image : imagesOf(kind, size)) {
		renderer.render(Picture(image));
		frames.push_back(renderer.frame());
	}
	return frames;
}

// Times one call for each frame but the first, which `restart` gets. As in the daemon, the frame
// has just been written, so it is in the cache.
template<typename Restart, typename Work>
void timeFrames(benchmark::State &state, const Frames &frames, Restart restart, Work work)
{
	Frame frame = frames[0];
	while (state.KeepRunning()) {
		restart(frame = frames[0]);
		Duration total{};
		for (const Frame &next : std::span(frames).subspan(1)) {
			frame = next;
			const auto began = Clock::now();
			work(frame);
			total += Clock::now() - began;
		}
		state.SetIterationTime(std::chrono::duration<double>(total).count() /
		                       double(frames.size() - 1));
	}
}

void compareOnly(benchmark::State &state, unsigned scale)
{
	const Frames &frames = framesOf("unchanged", sizeAt(scale));
	Frame old;
	timeFrames(
		state, frames, [&](const Frame &frame) { old = frame; },
		[&](const Frame &frame) {
			benchmark::DoNotOptimize(
				std::memcmp(old.data(), frame.data(), frame.size()));
		});
}

void diffAndPlan(benchmark::State &state, const std::string &kind, unsigned scale)
{
	const Costs costs = tft().controller().create(tft().panel)->costs();
	const auto shadow = makeShadow(layoutOf(sizeAt(scale)), costs, true);
	const auto update = [&](const Frame &frame) {
		benchmark::DoNotOptimize(shadow->update(frame, kEverything, kUnknownPointers));
	};
	const auto restart = [&](const Frame &frame) {
		shadow->forget();
		update(frame);
	};
	timeFrames(state, framesOf(kind, sizeAt(scale)), restart, update);
}

void render(benchmark::State &state, const std::string &module, unsigned side)
{
	const Hardware hardware = hardwareOf("--module " + module);
	const Size glass = hardware.panel.size;
	static const Image tile = loadWorkload("htop-240x320").back();
	const Picture picture(tiled(tile, {glass.width * side, glass.height * side}));
	Renderer renderer(hardware.layout(), {});
	while (state.KeepRunning()) {
		const auto began = Clock::now();
		renderer.render(picture);
		state.SetIterationTime(std::chrono::duration<double>(Clock::now() - began).count());
	}
}

// Keeps the fastest repetition of each, since a neighbour on the machine only ever adds time.
class Table final : public benchmark::BenchmarkReporter
{
public:
	bool ReportContext(const Context & /*context*/) override { return true; }

	void ReportRuns(const std::vector<Run> &runs) override
	{
		for (const Run &run : runs) {
			if (run.run_type != Run::RT_Iteration)
				continue;
			double &time =
				times_.try_emplace(run.run_name.function_name, 1e18).first->second;
			time = std::min(time, run.GetAdjustedRealTime() / 1000);
		}
	}

	double operator[](const std::string &name) const { return times_.at(name); }

private:
	std::map<std::string, double> times_; // in microseconds
};

template<typename... Arguments>
void add(const std::string &name, int iterations, Arguments... arguments)
{
	benchmark::RegisterBenchmark(name.c_str(), arguments...)
		->UseManualTime()
		->Iterations(iterations)
		->Repetitions(40);
}

const std::vector<std::string> kKinds{"unchanged", "typing", "htop",  "dashboard",   "chart",
                                      "video",     "log",    "noise", "checkerboard"};

// The simulator and its panel count too.
void printMemory()
{
	const TempDir folder;
	const Process daemon("exec glcdd --module wf28e --bus sim --source file:fb", folder.path());
	fmt::print("\nThe daemon's most resident memory, in KiB, with a TFT that shows the "
	           "example: {}",
	           outputOf(fmt::format("until [ -s fb ]; do sleep 0.1; done; "
	                                "glcdd-example fb 240 320 100; "
	                                "awk '/VmHWM/ {{ print $2 }}' /proc/{}/status",
	                                daemon.pid()),
	                    folder.path()));
}

void print(const Table &times)
{
	fmt::print(
		"With the {} kernels, a memcmp of 240x320 RGB565 takes {:.1f} µs, and of ten times "
		"the pixels {:.1f} times as long.\n\n",
		fastestKernels().name, times["memcmp/1"], times["memcmp/10"] / times["memcmp/1"]);
	fmt::print("| Diff and plan | µs | Times the memcmp | With ten times the pixels, times "
	           "their memcmp |\n"
	           "|---|--:|--:|--:|\n");
	for (const std::string &kind : kKinds)
		fmt::print("| {} | {:.1f} | {:.1f} | {:.1f} |\n", kind, times[kind + "/1"],
		           times[kind + "/1"] / times["memcmp/1"],
		           times[kind + "/10"] / times["memcmp/10"]);

	fmt::print("\n| Rendering a whole picture, µs | At the panel's size | From 4 times the "
	           "pixels | From 36 times |\n|---|--:|--:|--:|\n");
	for (const std::string module : {"wg240128b", "wf28e"})
		fmt::print("| {} | {:.0f} | {:.0f} | {:.0f} |\n", module, times[module + "/1"],
		           times[module + "/2"], times[module + "/6"]);
}

} // namespace
} // namespace glcd::test

int main()
{
	using namespace glcd::test;

	for (const unsigned scale : {1, 10}) {
		add(fmt::format("memcmp/{}", scale), 200, compareOnly, scale);
		for (const std::string &kind : kKinds)
			add(fmt::format("{}/{}", kind, scale),
			    kind == "unchanged" ? 200
			    : scale == 1        ? 10
			                        : 1,
			    diffAndPlan, kind, scale);
	}
	for (const std::string module : {"wg240128b", "wf28e"})
		for (const unsigned side : {1, 2, 6})
			add(fmt::format("{}/{}", module, side), 1, render, module, side);

	Table times;
	std::string program = "cpu-bench";
	std::string shuffle = "--benchmark_enable_random_interleaving=true";
	std::array arguments{program.data(), shuffle.data()};
	int count = arguments.size();
	benchmark::Initialize(&count, arguments.data());
	benchmark::RunSpecifiedBenchmarks(&times);
	print(times);
	printMemory();
}
