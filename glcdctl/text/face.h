// SPDX-License-Identifier: MIT
// One font file at one size. All lengths are in dots.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "text/glyph_image.h"

namespace glcd {

struct PlacedGlyph {
	unsigned id;
	int x = 0; // from the left of its cluster
	int y = 0; // from the baseline, downwards
};

// The glyphs of characters that cannot be parted, such as a letter and its accents.
struct GlyphCluster {
	size_t start; // the index of its first character
	int width = 0;
	std::vector<PlacedGlyph> glyphs;
};

class Face
{
public:
	virtual ~Face() = default;

	virtual unsigned height() const = 0;
	virtual int ascent() = 0;
	virtual bool covers(char32_t character) = 0;

	// A stand-in is a similar glyph, which the face shows for a character that it lacks.
	virtual bool hasStandIn(char32_t) { return false; }

	// The run is in one script. The clusters come in the order of their characters.
	virtual std::vector<GlyphCluster> shape(std::u32string_view run, bool rightToLeft) = 0;

	// The result is valid until the next call on any face.
	virtual const GlyphImage &image(unsigned glyph) = 0;
};

// Opens a PSF font by its name or path.
std::unique_ptr<Face> openConsoleFace(const std::string &name);

// Spleen's file is read only when a glyph or a character beyond ASCII is asked for, so that trying
// a size costs little.
std::unique_ptr<Face> openSpleenFace(Size cell);

enum class Rendering {
	Sharp,  // every dot is on or off
	Smooth, // with shades at the edges
	Pixels, // without hints, in a row of just that size, as fonts made of squares need
};

enum class FontFormat { Console, Bitmap, Scalable };

struct FontFile {
	std::string path;
	int index = 0; // of the face in a collection, and of the instance of a variable font
};

// Throws if the file is no font.
FontFormat fontFormatOf(const FontFile &file);

// Opens any font that FreeType reads, in each of these sizes. The faces share one copy of the file.
// A bitmap font takes the largest size that it has up to the one given.
std::vector<std::unique_ptr<Face>>
openFreeTypeFaces(const FontFile &file, const std::vector<unsigned> &sizes, Rendering rendering);

} // namespace glcd
