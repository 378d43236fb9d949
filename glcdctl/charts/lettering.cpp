// SPDX-License-Identifier: MIT
#include "charts/lettering.h"

#include "charts/charts.h"
#include "text/text_decoder.h"

namespace glcd {

namespace {

TextLine firstLineOf(std::string_view text)
{
	TextLines lines = decodeText(text);
	return lines.empty() ? TextLine() : std::move(lines.front());
}

} // namespace

unsigned smallerFont(unsigned height, size_t sizes)
{
	const size_t index = std::ranges::find(kFontHeights, height) - kFontHeights.begin();
	return kFontHeights[std::min(index + sizes, kFontHeights.size() - 1)];
}

TextPage Lettering::set(const TextLine &line, unsigned height)
{
	const auto entry =
		typesetters_.try_emplace(height, FontChoice{.size = height},
	                                 Size{kMaxPictureSide, height}, Overflow::Marquee);
	return entry.first->second.set({line});
}

unsigned Lettering::widthOf(std::string_view text, unsigned height)
{
	// Most texts are plain, and need no shaping to be measured.
	if (std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; }))
		return text.size() * letterWidth(height);
	return set(firstLineOf(text), height).rows.front().width;
}

void Lettering::write(Image &image, const Area &area, std::string_view text, const TextLook &look)
{
	if (text.empty() || area.isEmpty())
		return;

	TextLine line = firstLineOf(text);
	TextPage page = set(line, area.height());
	while (page.rows.front().width > area.width()) {
		if (line.size() < 2)
			return;
		line.resize(
			std::max<size_t>(line.size() * area.width() / page.rows.front().width, 1));
		line.back().character = U'…';
		page = set(line, area.height());
	}
	paste(image, paintPage(page, area.size(), look), area.left, area.top);
}

bool Lettering::run(Image &image, const Area &area, std::string_view text, const TextLook &look,
                    Clock::time_point since)
{
	if (text.empty() || area.isEmpty())
		return false;

	const Size size = area.size();
	const TextPage page = set(firstLineOf(text), size.height);
	const MarqueePace pace = look.obeysColors ? kTftMarquee : kMonoMarquee;
	paste(image, paintPage(page, size, look, pace.tickAt(Clock::now()) - pace.tickAt(since)),
	      area.left, area.top);
	return hasMarquee(page, size);
}

} // namespace glcd
