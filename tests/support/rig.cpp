// SPDX-License-Identifier: MIT
#include "support/rig.h"

#include "base/text.h"

namespace glcd::test {

Options parseOptions(const std::string &arguments)
{
	return parseCommandLine({"glcdd"}, split("--board pi " + arguments, " ")).value();
}

Hardware hardwareOf(const std::string &arguments)
{
	return resolveHardware(parseOptions(arguments).hardware);
}

sim::PanelSpec panelOf(const std::string &arguments)
{
	const Options options = parseOptions(arguments);
	sim::PanelSpec spec = simulatedPanel(resolveHardware(options.hardware));
	spec.faults = options.simulator.faults;
	spec.faults.losesBytesAtLineEnd = true;
	return spec;
}

std::string testName(const std::string &arguments)
{
	std::string name;
	for (const std::string &word : split(arguments, " -:,"))
		if (word != "module")
			name.append(name.empty() ? "" : "_").append(word);
	return name;
}

std::string nameOfParameter(const testing::TestParamInfo<std::string> &test)
{
	return testName(test.param);
}

bool isLongRun()
{
	return std::getenv("GLCDD_ENDURANCE") != nullptr;
}

uint64_t wholeFrameWrites(const Hardware &hardware)
{
	const FrameLayout layout = hardware.layout();
	if (layout.packing == Packing::ColumnLsbTop)
		return layout.bytes() + layout.bytes() / 64 * 2;
	return layout.sentBytes() * 8 / hardware.bus.width + (layout.isMono() ? 5 : 11);
}

uint8_t reverseBits(uint8_t byte)
{
	uint8_t reversed = 0;
	for (unsigned bit = 0; bit < 8; bit++)
		reversed |= (byte >> bit & 1) << (7 - bit);
	return reversed;
}

testing::AssertionResult showsCleanly(const sim::PanelModel &panel, const Image &expected)
{
	if (panel.violations().count())
		return testing::AssertionFailure() << panel.violations().first();
	return sameImage(panel.glass(), expected);
}

Image inColorsOf(const Hardware &hardware, Image image)
{
	if (hardware.panel.colorDepth == 18)
		for (Color &color : image.pixels)
			color = asRgb666(color ^ (color >> 9 & 0x000004) ^ (color << 7 & 0x040000));
	else if (!hardware.layout().hasNeutralGreys)
		image = mapColors(std::move(image), asPlainRgb565);
	return image;
}

RandomFrames randomFramesFor(const Hardware &hardware, unsigned seed, unsigned rotation)
{
	const Size glass = hardware.panel.size;
	return {rotated(Image(glass), rotation).size, hardware.layout().isMono(), seed};
}

Rig::Rig(const std::string &arguments, const std::string &actualModule)
	: options(parseOptions(arguments)), hardware(resolveHardware(options.hardware)),
	  panel(panelOf(actualModule.empty() ? arguments : actualModule),
                sim::SimPort::initialLevels(hardware.bus)),
	  bus(hardware.bus, sim::SimPort(hardware.bus, panel)),
	  pipeline(hardware, options.render, bus)
{}

uint64_t Rig::show(const Image &image)
{
	const uint64_t before = panel.writeCount();
	pipeline.show(Picture(image));
	return panel.writeCount() - before;
}

} // namespace glcd::test
