// SPDX-License-Identifier: MIT
#include "text/page_painter.h"

#include <map>
#include <utility>

namespace glcd {

namespace {

constexpr unsigned kRestingTicks = 2s / kMarqueeTick;

Color blend(Color under, Color over, unsigned coverage)
{
	const auto mix = [&](auto channel) {
		return (channel(under) * (255 - coverage) + channel(over) * coverage) / 255;
	};
	return coverage == 255 ? over : rgb(mix(redOf), mix(greenOf), mix(blueOf));
}

// Ink and paper.
std::pair<Color, Color> colorsOf(const TextStyle &style, const TextLook &look)
{
	const Color paper = look.obeysColors ? style.paper.value_or(look.paper) : look.paper;
	Color ink = look.obeysColors ? style.ink.value_or(look.ink) : look.ink;

	// Black text is meant for a white terminal, and must not vanish here.
	if (ink == paper && style.ink)
		ink ^= kWhite;
	return style.reversed ? std::pair(paper, ink) : std::pair(ink, paper);
}

// Draws one row, and nothing outside its strip of the image.
class RowPainter
{
public:
	RowPainter(Image &image, const TextRow &row, int top, const TextLook &look)
		: image_(image), row_(row), look_(look), top_(top),
		  bottom_(top + static_cast<int>(row.height))
	{}

	// The paper goes first, since a glyph may reach over its neighbour.
	void paint(int left)
	{
		forVisibleClusters(left, [this](const Cluster &cluster, int x) {
			const Color paper = colorsOf(cluster.style, look_).second;
			if (paper != look_.paper)
				fill(x, top_, cluster.width, bottom_ - top_, paper, 255);
		});
		forVisibleClusters(left, [this](const Cluster &cluster, int x) {
			for (const PlacedGlyph &glyph : cluster.glyphs)
				paintGlyph(cluster, glyph, x);
		});
	}

private:
	template<typename Function>
	void forVisibleClusters(int x, Function function)
	{
		const int reach = bottom_ - top_;
		for (const Cluster &cluster : row_.clusters) {
			const int end = x + static_cast<int>(cluster.width);
			if (end > -reach && x < static_cast<int>(image_.size.width) + reach)
				function(cluster, x);
			x = end;
		}
	}

	void paintGlyph(const Cluster &cluster, const PlacedGlyph &glyph, int pen)
	{
		const int scale = cluster.font.scale;
		const int baseline = top_ + cluster.baseline;
		const GlyphImage &ink = cluster.font.face->image(glyph.id);
		const Color color = colorsOf(cluster.style, look_).first;

		const uint8_t *coverage = ink.coverage.data();
		for (int y = 0; y < static_cast<int>(ink.size.height); y++)
			for (int x = 0; x < static_cast<int>(ink.size.width); x++, coverage++)
				if (*coverage)
					fill(pen + (glyph.x + ink.left + x) * scale,
					     baseline + (glyph.y + ink.top + y) * scale, scale,
					     scale, color, *coverage);
	}

	void fill(int left, int top, int width, int height, Color color, unsigned coverage)
	{
		const int right = std::min<int>(left + width, image_.size.width);
		const int bottom = std::min<int>(
			{top + height, bottom_, static_cast<int>(image_.size.height)});
		for (int y = std::max({top, top_, 0}); y < bottom; y++)
			for (int x = std::max(left, 0); x < right; x++)
				image_.at(x, y) = blend(image_.at(x, y), color, coverage);
	}

	Image &image_;
	const TextRow &row_;
	const TextLook &look_;
	int top_;
	int bottom_;
};

// Larger letters take larger steps, so that every size passes about three letters a second.
void paintMarquee(RowPainter &painter, const TextRow &row, unsigned visible, uint64_t now)
{
	const unsigned stride = std::max(row.tallest.height() / 8, 1U);
	const unsigned ticks = divideUp(row.width + 2 * row.tallest.height(), stride);
	const unsigned tick = (now - row.firstTick) % (kRestingTicks + ticks);
	const int travelled = static_cast<int>((tick - std::min(tick, kRestingTicks)) * stride);

	for (const int offset : {-travelled, static_cast<int>(ticks * stride) - travelled})
		painter.paint(row.rightToLeft ? static_cast<int>(visible - row.width) - offset
		                              : offset);
}

std::u32string withoutDigits(const TextRow &row)
{
	std::u32string text;
	for (const Cluster &cluster : row.clusters)
		if (cluster.character < U'0' || cluster.character > U'9')
			text += cluster.character;
	return text;
}

unsigned offsetFor(Alignment alignment, unsigned spare)
{
	if (alignment == Alignment::Left)
		return 0;
	return alignment == Alignment::Center ? spare / 2 : spare;
}

} // namespace

bool hasMarquee(const TextPage &page, Size canvas)
{
	return std::any_of(page.rows.begin(), page.rows.end(), [canvas](const TextRow &row) {
		return row.width > canvas.width && row.clusters.size() > 1;
	});
}

void continueMarquees(TextPage &page, const TextPage &before, uint64_t tick)
{
	std::map<std::u32string, uint64_t> firstTicks;
	for (const TextRow &row : before.rows)
		firstTicks.emplace(withoutDigits(row), row.firstTick);
	for (TextRow &row : page.rows)
		row.firstTick = firstTicks.emplace(withoutDigits(row), tick).first->second;
}

Image paintPage(const TextPage &page, Size canvas, const TextLook &look, uint64_t tick)
{
	int spare = static_cast<int>(canvas.height);
	for (const TextRow &row : page.rows)
		spare -= static_cast<int>(row.height);
	int top = look.alignment == Alignment::Center || spare < 0 ? spare / 2 : 0;

	Image image(canvas, look.paper);
	for (const TextRow &row : page.rows) {
		RowPainter painter(image, row, top, look);
		if (row.width > canvas.width)
			paintMarquee(painter, row, canvas.width, tick);
		else
			painter.paint(static_cast<int>(
				offsetFor(look.alignment, canvas.width - row.width)));
		top += static_cast<int>(row.height);
	}
	return image;
}

} // namespace glcd
