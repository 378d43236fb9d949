// SPDX-License-Identifier: MIT
#include "text/page_painter.h"

#include <algorithm>
#include <map>
#include <span>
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

// Returns the ink and the paper.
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
				fillArea(image_, visiblePart(x, top_, {cluster.width, row_.height}),
				         paper);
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
		const GlyphImage &ink = cluster.font.face->image(glyph.id);
		const Color plain = colorsOf(cluster.style, look_).first;
		const int left = pen + (glyph.x + ink.left) * scale;
		const int top = top_ + cluster.baseline + (glyph.y + ink.top) * scale;
		const Area shown =
			visiblePart(left, top, {ink.size.width * scale, ink.size.height * scale});
		if (shown.isEmpty())
			return;

		// The Pi Zero cannot divide in hardware, so the inner loop counts instead.
		const unsigned firstColumn = (shown.left - left) / scale;
		const int firstRepeat = static_cast<int>(shown.left - left) % scale;
		for (unsigned y = shown.top; y < shown.bottom; y++) {
			size_t dot = (y - top) / scale * ink.size.width + firstColumn;
			int repeat = firstRepeat;
			for (Color &pixel : std::span(&image_.at(shown.left, y), shown.width())) {
				if (const unsigned coverage = ink.coverage[dot])
					pixel = blend(pixel,
					              ink.colors.empty() ? plain : ink.colors[dot],
					              coverage);
				if (++repeat == scale) {
					repeat = 0;
					dot++;
				}
			}
		}
	}

	Area visiblePart(int left, int top, Size size) const
	{
		const auto atLeastZero = [](int value) {
			return static_cast<unsigned>(std::max(value, 0));
		};
		return Area{atLeastZero(left), atLeastZero(std::max(top, top_)),
		            atLeastZero(left + static_cast<int>(size.width)),
		            atLeastZero(std::min(top + static_cast<int>(size.height), bottom_))}
		        .within(image_.size);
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
