// SPDX-License-Identifier: MIT
#include "commands/frame_options.h"

#include "base/error.h"

namespace glcd::ctl {

namespace {

// A label takes a line of its own only if that leaves one for the text.
bool hasLineForLabel(const Area &inside)
{
	return inside.height() > 2 * kSmallestFont + 2;
}

// Where there is room, a gap around the frame parts it from whatever lies beneath.
unsigned gapAroundFrame(Size size)
{
	return std::min(size.width, size.height) >= 3 * kSmallestFont ? 1 : 0;
}

} // namespace

std::vector<OptionSyntax> FrameOptions::withOptions(std::vector<OptionSyntax> own)
{
	own.push_back(
		{"label", "TEXT", "Say what it is; a gauge or graph then shows its value too"});
	own.push_back({"frame", "", "Draw a frame around it, with some room inside"});
	return own;
}

Area FrameOptions::insideOfFrame(Size size) const
{
	const unsigned margin = hasFrame_ ? 2 + 2 * gapAroundFrame(size) : 0;
	if (size.width <= 2 * margin || size.height < 2 * margin + (label_ ? kSmallestFont : 1))
		throw InputError(
			"{}x{} dots are too few for --label or --frame; give a larger --area",
			size.width, size.height);
	return {margin, margin, size.width - margin, size.height - margin};
}

Image FrameOptions::framed(Size size, Image part, const Area &area, const ChartLook &look) const
{
	if (part.size == size)
		return part;

	Image image(size, look.paper);
	paste(image, part, area.left, area.top);
	const unsigned gap = gapAroundFrame(size);
	if (hasFrame_)
		drawOutline(image, {gap, gap, size.width - gap, size.height - gap}, look.ink);
	return image;
}

Image FrameOptions::draw(Size size, Widget widget, const ChartLook &look)
{
	const Area inside = insideOfFrame(size);
	const Size room = inside.size();
	Image part;
	if (label_) {
		widget.label = *label_;
		widget.scale.rounds = true;
		part = drawAlone(room, widget, look, lettering_);
	} else if (widget.kind == WidgetKind::Gauge) {
		part = drawGauge(room, widget.fraction, look);
	} else {
		const size_t points = widget.points ? widget.points : room.width;
		part = drawGraph(room, *widget.series, points,
		                 widget.scale.scaleFor(*widget.series, points), look);
	}
	return framed(size, std::move(part), inside, look);
}

unsigned FrameOptions::labelHeight(const Area &inside)
{
	const bool isAbove = hasLineForLabel(inside);
	for (const unsigned height : kFontHeights)
		if (height <= inside.height() / (isAbove ? 4 : 1) &&
		    lettering_.widthOf(*label_, height) <= inside.width() / (isAbove ? 1 : 2))
			return height;
	return kSmallestFont;
}

Area FrameOptions::areaOfText(Size size)
{
	Area area = insideOfFrame(size);
	if (!label_)
		return area;

	const unsigned height = labelHeight(area);
	if (hasLineForLabel(area))
		area.top += height + 2;
	else
		area.left += std::min(lettering_.widthOf(*label_, height) + letterWidth(height),
		                      area.width() / 2);
	return area;
}

Size FrameOptions::roomForText(Size size)
{
	return areaOfText(size).size();
}

Image FrameOptions::aroundText(Size size, Image text, const ChartLook &look)
{
	const Area area = areaOfText(size);
	Image image = framed(size, std::move(text), area, look);
	if (!label_)
		return image;

	Area line = insideOfFrame(size);
	line.bottom = line.top + labelHeight(line);
	if (area.top > line.top)
		fillArea(image, {line.left, line.bottom, line.right, line.bottom + 1}, look.ink);
	else
		line.right = area.left;
	lettering_.write(image, line, *label_, {Alignment::Left, look.ink, look.paper});
	return image;
}

} // namespace glcd::ctl
