// SPDX-License-Identifier: MIT
// The options --label and --frame, which text, gauge and graph share.
#pragma once

#include "charts/widgets.h"
#include "commands/command.h"

namespace glcd::ctl {

class FrameOptions
{
public:
	// Returns a command's own options, followed by these.
	static std::vector<OptionSyntax> withOptions(std::vector<OptionSyntax> own);

	explicit FrameOptions(const Context &context)
		: label_(context.value("label")), hasFrame_(context.flag("frame"))
	{}

	// Fills a picture with a gauge or graph. Without a label, it is bare of any text.
	Image draw(Size size, Widget widget, const ChartLook &look);

	// Returns the room that the frame and the label leave for a text. Throws if there is none.
	Size roomForText(Size size);

	// Puts them around a text of that size.
	Image aroundText(Size size, Image text, const ChartLook &look);

private:
	Area insideOfFrame(Size size) const;
	Area areaOfText(Size size);
	unsigned labelHeight(const Area &inside);
	Image framed(Size size, Image part, const Area &area, const ChartLook &look) const;

	std::optional<std::string> label_;
	bool hasFrame_;
	Lettering lettering_;
};

} // namespace glcd::ctl
