// SPDX-License-Identifier: MIT
// The parts of the manual that come from the code. With GLCDD_UPDATE_DOCS set, this rewrites them.

#include <fstream>

#include <gmock/gmock.h>

#include "base/text.h"
#include "commands/patterns.h"
#include "support/mock_board.h"
#include "support/process.h"
#include "support/workloads.h"
#include "wiring_diagram.h"

namespace glcd::test {
namespace {

std::string docsFile(const std::string &name, const std::string &newContent)
{
	std::string path = GLCDD_SOURCE_DIR "/docs/" + name;
	if (std::getenv("GLCDD_UPDATE_DOCS"))
		std::ofstream(path, std::ios::binary) << newContent;
	return path;
}

void expectDiagram(const std::string &stem, const std::string &diagram)
{
	const std::string name = fmt::format("images/wiring-{}.svg", stem);
	EXPECT_TRUE(contentOf(docsFile(name, diagram)) == diagram)
		<< name << " is out of date; run GLCDD_UPDATE_DOCS=1 quick-tests "
		<< "--gtest_filter='Docs.*'";
	EXPECT_THAT(contentOf(GLCDD_SOURCE_DIR "/docs/guide/getting-started.md"),
	            testing::HasSubstr(name));
}

TEST(Docs, EachModuleHasTheDiagramOfItsPinMaps)
{
	for (const Module &module : modules()) {
		const std::string name(module.name);
		expectDiagram(name, wiringDiagram(module));
		if (module.controller->fiveVoltInputs.wires)
			expectDiagram(name + "-buffered",
			              wiringDiagram(module, Wiring::ThroughBuffers));
	}
}

TEST(Docs, TheDiagramsBufferEveryLineThatMayNeedIt)
{
	for (const auto &[name, need, lines] :
	     {std::tuple{"wg240128a", "RA6963, which needs 4.0 V", 12},
	      {"wg12864b", "NT7108, which needs 3.5 V", 1}}) {
		EXPECT_THAT(wiringDiagram(findModule(name)), testing::HasSubstr(need));
		EXPECT_THAT(split(wiringDiagram(findModule(name), Wiring::ThroughBuffers), "\n"),
		            testing::Contains(testing::HasSubstr("  out<")).Times(lines));
	}
}

TEST(Docs, GettingStartedHasEachModulesResistorsAndContrast)
{
	const std::string page = contentOf(GLCDD_SOURCE_DIR "/docs/guide/getting-started.md");
	for (const Module &module : modules()) {
		const size_t link = page.find(fmt::format("wiring-{}.svg", module.name));
		const std::string row = page.substr(link, page.find('\n', link) - link);
		for (const auto &pins : {module.pinout, module.pads})
			for (const ModulePin &pin : pins)
				EXPECT_TRUE(!pin.ohms ||
				            row.find(fmt::format(" {:g} Ω", pin.ohms)) != row.npos)
					<< row;
		const auto [usual, limit] = module.contrast;
		EXPECT_THAT(row, testing::EndsWith(
					 usual ? fmt::format("| {:.1f} V | {:g} V |", usual, limit)
					       : "| | |"));
	}
}

TEST(Docs, TheDiagramsWarnOfFiveVolts)
{
	using testing::HasSubstr;

	EXPECT_THAT(wiringDiagram(findModule("wg240128a")),
	            testing::AllOf(HasSubstr("destroys the board"), HasSubstr("RD: tie to 5 V")));
	EXPECT_THAT(wiringDiagram(findModule("wg12864b")), HasSubstr("R/W: tie to ground"));
	EXPECT_THAT(
		wiringDiagram(findModule("wf28e")),
		testing::AllOf(HasSubstr("runs on 3.3 V"), testing::Not(HasSubstr("tie to 5 V"))));
}

TEST(Docs, TheReadmeShowsWhatTheGlassShows)
{
	for (const char *module : {"wg240128b", "wf28e"}) {
		Rig rig(fmt::format("--module {}", module));
		rig.show(loadWorkload(workloadName("htop", rig.hardware.panel.size)).back());
		const Image glass = rig.panel.glass();

		const std::string name = fmt::format("images/htop-{}.png", module);
		EXPECT_TRUE(sameImage(readPng(docsFile(name, encodePng(glass))).value_or(Image()),
		                      glass));
		EXPECT_THAT(contentOf(GLCDD_SOURCE_DIR "/README.md"), testing::HasSubstr(name));
	}
}

struct Miswiring {
	std::string name;
	std::string pattern;
	std::string module;
	std::string told; // what the daemon believes besides
	std::pair<unsigned, unsigned> swapped{};
};

class SwappingPort : public sim::SimPort
{
public:
	SwappingPort(const BusConfig &config, sim::PanelModel &panel,
	             std::pair<unsigned, unsigned> lines)
		: SimPort(config, panel), both_(wire::data(lines.first) | wire::data(lines.second))
	{}

	void set(Wires levels)
	{
		SimPort::set(std::has_single_bit(levels & both_) && !std::has_single_bit(both_)
		                     ? levels ^ both_
		                     : levels);
	}

private:
	Wires both_;
};

Image glassOf(const Miswiring &fault)
{
	Rig rig(fmt::format("--module {} {}", fault.module, fault.told),
	        "--module " + fault.module);
	StrobeBus bus(rig.hardware.bus, SwappingPort(rig.hardware.bus, rig.panel, fault.swapped));
	const auto all = patterns();
	const Pattern &pattern = std::ranges::find(all, fault.pattern, [](const auto &entry) {
					 return entry.first;
				 })->second;
	Pipeline(rig.hardware, rig.options.render, bus)
		.show(Picture(pattern.draw(
			canvasSize(rig.hardware.panel.size, rig.options.render.rotation))));
	return rig.panel.glass();
}

TEST(Docs, EachMiswiringHasAPictureOfItsOwn)
{
	const std::vector<Miswiring> faults{
		{"layout", "layout", "wg12864b"},
		{"selects-swapped", "layout", "wg12864b", "--swap-selects"},
		{"selects-inverted", "layout", "wg12864b --select-active high",
	         "--select-active low"},
		{"rotated", "layout", "wg12864b", "--rotate 180"},
		{"font-pin-high", "layout", "wg240128b --cell-width 6", "--cell-width 8"},
		{"font-pin-low", "layout", "wg240128b", "--cell-width 6"},
		{"diagonals", "diagonals", "wg12864b"},
		{"data-swapped", "diagonals", "wg12864b", "", {1, 2}},
		{"colors", "colors", "wf28e"},
		{"bgr", "colors", "wf28e --color-order rgb", "--color-order bgr"},
		{"inversion", "colors", "wf28e --panel-inversion", "--panel-inversion=false"},
		{"tft-data-swapped", "colors", "wf28e --bus-width 16", "", {12, 15}},
	};

	std::vector<Image> seen;
	for (const Miswiring &fault : faults) {
		const std::string name = fmt::format("images/{}.png", fault.name);
		const Image glass = glassOf(fault);
		EXPECT_TRUE(sameImage(readPng(docsFile(name, encodePng(glass))).value_or(Image()),
		                      glass))
			<< name;
		EXPECT_THAT(contentOf(GLCDD_SOURCE_DIR "/docs/guide/troubleshooting.md"),
		            testing::HasSubstr(name));
		EXPECT_EQ(std::ranges::count(seen, glass), 0) << name;
		seen.push_back(glass);
	}
}

} // namespace
} // namespace glcd::test
