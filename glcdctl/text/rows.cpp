// SPDX-License-Identifier: MIT
#include "text/rows.h"

#include <algorithm>
#include <map>
#include <span>

namespace glcd {

namespace {

using Clusters = std::span<Cluster>;

// A space in reverse video can be seen, and so it stays.
Clusters withoutEndSpaces(Clusters clusters)
{
	while (!clusters.empty() && isSpaceOrTab(clusters.back().character) &&
	       !clusters.back().style.reversed)
		clusters = clusters.first(clusters.size() - 1);
	return clusters;
}

size_t countThatFit(Clusters clusters, unsigned width)
{
	size_t count = 0;
	for (; count < clusters.size() && clusters[count].width <= width; count++)
		width -= clusters[count].width;
	return count;
}

std::optional<size_t> lastBreakUpTo(Clusters clusters, size_t limit)
{
	for (size_t at = limit + 1; at-- > 0;)
		if (isSpaceOrTab(clusters[at].character) ||
		    (at > 0 && mayBreakBetween(clusters[at - 1].character, clusters[at].character)))
			return at;
	return std::nullopt;
}

// The hyphen looks like the letter before it.
Cluster hyphenAfter(const Cluster &letter, FontSet &fonts, size_t size)
{
	const Grapheme hyphen{.characters = U"-", .style = letter.style, .level = letter.level};
	return shapeParagraph({.graphemes = {hyphen}}, fonts, size).at(0);
}

// Takes as much of a word as fits a row, up to its last seam if it has one.
std::vector<Cluster> takeStartOfWord(Clusters &word, FontSet &fonts, size_t size, unsigned width)
{
	const size_t fitting = countThatFit(word, width);
	size_t length = std::max<size_t>(fitting, 1);
	std::optional<Cluster> hyphen;
	for (size_t at = fitting; at > 0; at--) {
		if (word[at].seam == Seam::NeedsHyphen) {
			Cluster shaped = hyphenAfter(word[at - 1], fonts, size);
			if (shaped.width > width || countThatFit(word, width - shaped.width) < at)
				continue;
			hyphen = std::move(shaped);
		}
		if (word[at].seam != Seam::None) {
			length = at;
			break;
		}
	}

	std::vector<Cluster> start(word.begin(), word.begin() + length);
	if (hyphen)
		start.push_back(std::move(*hyphen));
	word = word.subspan(length);
	return start;
}

// This is rule L2 of the bidirectional algorithm: from the highest level down, reverse each stretch
// that has at least that level.
void putInVisualOrder(std::vector<Cluster> &clusters)
{
	uint8_t highest = 0;
	for (const Cluster &cluster : clusters)
		highest = std::max(highest, cluster.level);

	for (uint8_t level = highest; level > 0; level--) {
		const auto reaches = [level](const Cluster &one) { return one.level >= level; };
		for (auto end = clusters.begin(); end != clusters.end();) {
			const auto first = std::find_if(end, clusters.end(), reaches);
			end = std::find_if_not(first, clusters.end(), reaches);
			std::reverse(first, end);
		}
	}
}

TextRow takeRow(Clusters clusters, ScaledFace primary, bool rightToLeft)
{
	TextRow row{.tallest = primary, .rightToLeft = rightToLeft};
	for (Cluster &cluster : clusters) {
		row.width += cluster.width;
		if (cluster.font.height() > row.tallest.height())
			row.tallest = cluster.font;
		row.clusters.push_back(std::move(cluster));
	}
	putInVisualOrder(row.clusters);
	return row;
}

} // namespace

Wrapped wrap(const Paragraph &paragraph, FontSet &fonts, size_t size, unsigned width)
{
	std::vector<Cluster> clusters = shapeParagraph(paragraph, fonts, size);
	const ScaledFace primary = fonts.primary(size);

	Wrapped wrapped;
	Clusters rest = withoutEndSpaces(clusters);
	for (size_t fitting = countThatFit(rest, width); fitting < rest.size();
	     fitting = countThatFit(rest, width)) {
		if (const std::optional<size_t> gap = lastBreakUpTo(rest, fitting)) {
			// An indent that leaves no room for the first word is dropped.
			if (const Clusters row = withoutEndSpaces(rest.first(*gap)); !row.empty())
				wrapped.rows.push_back(
					takeRow(row, primary, paragraph.rightToLeft));
			rest = rest.subspan(*gap);
		} else {
			std::vector<Cluster> row = takeStartOfWord(rest, fonts, size, width);
			wrapped.rows.push_back(takeRow(row, primary, paragraph.rightToLeft));
			wrapped.splitsWord = true;
		}
		while (!rest.empty() && isSpaceOrTab(rest.front().character))
			rest = rest.subspan(1);
	}
	if (!rest.empty() || wrapped.rows.empty())
		wrapped.rows.push_back(takeRow(rest, primary, paragraph.rightToLeft));
	return wrapped;
}

// All fonts share the baseline, unless the ink of one would then leave the row.
void placeBaselines(TextRow &row)
{
	struct Reach {
		int above = 0;
		int below = 0;
	};
	std::map<const Face *, Reach> reaches;
	int height = static_cast<int>(row.tallest.height());
	for (const Cluster &cluster : row.clusters) {
		const auto [face, scale] = cluster.font;
		Reach &reach = reaches[face];
		for (const PlacedGlyph &glyph : cluster.glyphs) {
			const GlyphImage &ink = face->image(glyph.id);
			if (ink.coverage.empty())
				continue;
			const int top = glyph.y + ink.top;
			reach.above = std::max(reach.above, -top * scale);
			reach.below = std::max(reach.below,
			                       (top + static_cast<int>(ink.size.height)) * scale);
		}
		height = std::max(height, reach.above + reach.below);
	}

	const auto nearest = [&](int baseline, const Face *face) {
		const Reach &reach = reaches[face];
		return std::clamp(baseline, reach.above, height - reach.below);
	};
	const int shared =
		nearest(row.tallest.face->ascent() * row.tallest.scale, row.tallest.face);
	for (Cluster &cluster : row.clusters)
		cluster.baseline = nearest(shared, cluster.font.face);
	row.height = height;
}

} // namespace glcd
