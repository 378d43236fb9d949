// SPDX-License-Identifier: MIT
#include "bench/peers.h"

namespace glcd::test {

namespace {

struct Run {
	unsigned first;
	unsigned last;
};

// Finds the changed cells, with gaps of up to `gap` bridged, but never across a multiple of
// `segment`.
std::vector<Run> runsOf(const Frame &old, const Frame &fresh, size_t cellBytes, unsigned segment,
                        unsigned gap)
{
	std::vector<Run> runs;
	for (unsigned cell = 0; cell < old.size() / cellBytes; cell++) {
		if (std::memcmp(&old[cell * cellBytes], &fresh[cell * cellBytes], cellBytes) == 0)
			continue;
		if (!runs.empty() && runs.back().last / segment == cell / segment &&
		    cell - runs.back().last - 1 <= gap)
			runs.back().last = cell;
		else
			runs.push_back({cell, cell});
	}
	return runs;
}

// A KS0108's run ends with its chip.
Peer monoPeer(const Hardware &hardware, const char *name, unsigned gap, bool acrossRows)
{
	const bool paged = hardware.layout().packing == Packing::ColumnLsbTop;
	const unsigned segment = paged ? 64 : acrossRows ? ~0U : hardware.layout().cells.width;

	return {name, [=](const Frame &old, const Frame &fresh) {
			std::vector<Patch> patches;
			for (const Run &run : runsOf(old, fresh, 1, segment, gap))
				patches.push_back({run.first, run.last - run.first + 1});
			return patches;
		}};
}

// Finds spans, and bridges gaps of four pixels. A span swallows those below it while that wastes
// no more than four pixels.
std::vector<Area> mergedSpans(const Frame &old, const Frame &fresh, unsigned width)
{
	const auto cells = [](const Area &area) { return int(area.width() * area.height()); };

	std::vector<Area> areas;
	for (const Run &run : runsOf(old, fresh, 2, width, 4))
		areas.push_back({run.first % width, run.first / width, run.last % width + 1,
		                 run.first / width + 1});

	for (auto area = areas.begin(); area != areas.end(); ++area) {
		for (auto below = area + 1;
		     !area->isEmpty() && below != areas.end() && below->top <= area->bottom;
		     ++below) {
			const Area both = area->unitedWith(*below);
			if (!below->isEmpty() && cells(both) - cells(*area) - cells(*below) <= 4) {
				*area = both;
				below->right = below->left;
			}
		}
	}
	std::erase_if(areas, [](const Area &area) { return area.isEmpty(); });
	return areas;
}

Peer spanPeer(unsigned width)
{
	return {"fbcp-ili9341", [width](const Frame &old, const Frame &fresh) {
			std::vector<Patch> patches;
			for (const Area &area : mergedSpans(old, fresh, width))
				patches.push_back({area.top * width + area.left, area.width(),
			                           area.height()});
			return patches;
		}};
}

// This sends all rows from the first that has changed to the last.
Peer rowBandPeer(unsigned width)
{
	return {"fbtft", [width](const Frame &old, const Frame &fresh) {
			std::vector<Patch> patches;
			for (const Run &run : runsOf(old, fresh, 2, ~0U, ~0U))
				patches.push_back({run.first / width * width, width,
			                           run.last / width - run.first / width + 1});
			return patches;
		}};
}

} // namespace

std::vector<Peer> peersFor(const Hardware &hardware)
{
	if (!hardware.layout().isMono())
		return {spanPeer(hardware.panel.size.width),
		        rowBandPeer(hardware.panel.size.width)};

	return {monoPeer(hardware, "lcdproc", ~0U, false),
	        monoPeer(hardware, "lcd4linux", 4, false),
	        monoPeer(hardware, "serdisplib", 2, true),
	        monoPeer(hardware, "graphlcd", 0, false)};
}

} // namespace glcd::test
