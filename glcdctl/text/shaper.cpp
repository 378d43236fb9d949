// SPDX-License-Identifier: MIT
#include "text/shaper.h"

namespace glcd {

namespace {

constexpr unsigned kTabWidth = 8;

// What a font will be asked to draw for a grapheme.
struct Casting {
	ScaledFace font;
	std::u32string characters;
};

// Joiners steer the shaping, and need no glyph.
std::u32string drawnCharacters(const Grapheme &grapheme)
{
	std::u32string characters = grapheme.characters == U"\t" ? U" " : grapheme.characters;
	std::erase_if(characters, [](char32_t one) { return one == 0x200c || one == 0x200d; });
	return characters;
}

// All the letters of a script should look alike. Spleen has only those Cyrillic letters that Latin
// has too, for example, and a word would otherwise change its font at every other letter.
std::map<uint32_t, ScaledFace> fontsOfScripts(const Paragraph &paragraph, FontSet &fonts,
                                              size_t size)
{
	std::map<uint32_t, std::u32string> letters;
	for (const Grapheme &grapheme : paragraph.graphemes)
		if (grapheme.script != kNoScript)
			letters[grapheme.script] += drawnCharacters(grapheme);

	std::map<uint32_t, ScaledFace> chosen;
	for (const auto &[script, characters] : letters)
		if (const ScaledFace font = fonts.covering(size, characters); font.face)
			chosen[script] = font;
	return chosen;
}

Casting castAlone(const Grapheme &grapheme, FontSet &fonts, size_t size)
{
	std::u32string characters = drawnCharacters(grapheme);
	ScaledFace font = fonts.covering(size, characters);
	if (!font.face) {
		characters.resize(1);
		font = fonts.covering(size, characters);
	}

	// A symbol is not worth a taller row if there is a similar one.
	const ScaledFace primary = fonts.primary(size);
	if (!font.face ||
	    (font.height() > primary.height() && primary.face->hasStandIn(characters.front())))
		return {primary, characters.substr(0, 1)};
	return {font, characters};
}

std::vector<Casting> castAll(const Paragraph &paragraph, FontSet &fonts, size_t size)
{
	const auto ofScript = fontsOfScripts(paragraph, fonts, size);
	std::vector<Casting> castings;
	for (const Grapheme &grapheme : paragraph.graphemes) {
		const auto found = ofScript.find(grapheme.script);
		castings.push_back(found == ofScript.end()
		                           ? castAlone(grapheme, fonts, size)
		                           : Casting{found->second, grapheme.characters});
	}
	return castings;
}

void widenTabs(std::vector<Cluster> &clusters)
{
	unsigned pen = 0;
	for (Cluster &cluster : clusters) {
		const unsigned stop = kTabWidth * cluster.width;
		if (cluster.character == U'\t' && stop)
			cluster.width = stop - pen % stop;
		pen += cluster.width;
	}
}

} // namespace

std::vector<Cluster> shapeParagraph(const Paragraph &paragraph, FontSet &fonts, size_t size)
{
	const std::vector<Grapheme> &graphemes = paragraph.graphemes;
	const std::vector<Casting> castings = castAll(paragraph, fonts, size);
	const auto shareRun = [&](size_t one, size_t other) {
		return castings[one].font == castings[other].font &&
		       graphemes[one].script == graphemes[other].script &&
		       graphemes[one].level == graphemes[other].level;
	};

	std::vector<Cluster> clusters;
	for (size_t first = 0, end = 0; first < graphemes.size(); first = end) {
		std::u32string run;
		std::vector<const Grapheme *> owners;
		for (; end < graphemes.size() && shareRun(first, end); end++) {
			run += castings[end].characters;
			owners.resize(run.size(), &graphemes[end]);
		}

		const ScaledFace font = castings[first].font;
		for (GlyphCluster &shaped : font.face->shape(run, graphemes[first].level % 2)) {
			const Grapheme &owner = *owners.at(shaped.start);
			clusters.push_back({owner.characters.front(), owner.style, owner.level,
			                    owner.seam, font,
			                    static_cast<unsigned>(shaped.width * font.scale),
			                    std::move(shaped.glyphs)});
		}
	}
	widenTabs(clusters);
	return clusters;
}

} // namespace glcd
