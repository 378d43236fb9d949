// SPDX-License-Identifier: MIT
#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_BITMAP_H
#include <fribidi.h>
#include <hb-ft.h>
#include <zlib.h>

#include "base/error.h"
#include "base/handle.h"
#include "base/text.h"
#include "text/face.h"

namespace glcd {

namespace {

constexpr size_t kLargestUnpackedFont = 32 << 20;

// A file that is not gzipped is read as it is.
std::string readUnpacked(const std::string &path, size_t limit)
{
	const Handle<gzFile_s, gzclose> file(gzopen(path.c_str(), "rbe"));
	if (!file)
		throw InputError("the font {} cannot be read: {}; choose another", quote(path),
		                 errorText());

	std::string bytes;
	std::array<char, 1 << 16> chunk{};
	while (bytes.size() < limit) {
		const int count = gzread(file.get(), chunk.data(),
		                         std::min(chunk.size(), limit - bytes.size()));
		if (count <= 0)
			break;
		bytes.append(chunk.data(), count);
	}
	return bytes;
}

class FreeTypeFile
{
public:
	explicit FreeTypeFile(const FontFile &file)
	{
		const auto &[path, index] = file;
		FT_Library library = nullptr;
		if (FT_Init_FreeType(&library))
			throw std::bad_alloc();
		library_.reset(library);

		// FreeType could unpack it too, but would start again for each glyph.
		if (path.ends_with(".gz"))
			unpacked_ = readUnpacked(path, kLargestUnpackedFont);
		const auto *bytes = reinterpret_cast<const FT_Byte *>(unpacked_.data());
		if (unpacked_.empty()
		            ? FT_New_Face(library, path.c_str(), index, &face_)
		            : FT_New_Memory_Face(library, bytes, unpacked_.size(), index, &face_))
			throw InputError(
				"the font {} is damaged, or not a PSF, TTF, OTF, BDF or PCF "
				"file; choose another",
				quote(path));
	}

	FT_Library library() const { return library_.get(); }
	FT_Face face() const { return face_; }

private:
	std::string unpacked_;
	Handle<FT_LibraryRec_, FT_Done_FreeType> library_;
	FT_Face face_ = nullptr; // The library owns it.
};

// The usual emoji font has one large picture for each glyph, which we scale to any size.
bool isMadeOfPictures(FT_Face face)
{
	return FT_HAS_COLOR(face) && !FT_IS_SCALABLE(face);
}

// Chooses the largest size up to that height, or else the smallest.
int bitmapSizeFor(FT_Face face, int height)
{
	const auto distance = [&](int index) {
		const int own = face->available_sizes[index].height;
		return own <= height ? height - own : own + height;
	};
	int best = 0;
	for (int index = 1; index < face->num_fixed_sizes; index++)
		if (distance(index) < distance(best))
			best = index;
	return best;
}

// The font's codes agree with Unicode up to this one. A bitmap font that names no character set,
// such as ProFont, is taken for Latin-1.
char32_t lastCharacterOf(FT_Face face)
{
	if (face->charmap && face->charmap->encoding == FT_ENCODING_UNICODE)
		return U'\U0010ffff';
	const char *encoding = nullptr;
	const char *registry = nullptr;
	return FT_Get_BDF_Charset_ID(face, &encoding, &registry) == 0 && !registry ? U'\xff' : U'~';
}

FT_Int32 loadFlagsFor(Rendering rendering)
{
	if (rendering == Rendering::Smooth)
		return FT_LOAD_COLOR | FT_LOAD_TARGET_LIGHT;
	return FT_LOAD_COLOR | FT_LOAD_TARGET_MONO |
	       (rendering == Rendering::Pixels ? FT_LOAD_NO_HINTING : 0);
}

// Bitmap fonts fill their cells with empty rows, which are left out so that they do not count as
// ink.
GlyphImage inkOf(const FT_Bitmap &bitmap, int left, int top)
{
	const auto rowAt = [&](unsigned y) { return bitmap.buffer + size_t{y} * bitmap.pitch; };
	const auto isEmpty = [&](unsigned y) {
		return std::all_of(rowAt(y), rowAt(y) + bitmap.width,
		                   [](uint8_t level) { return level == 0; });
	};
	unsigned first = 0;
	unsigned end = bitmap.width ? bitmap.rows : 0;
	while (first < end && isEmpty(first))
		first++;
	while (first < end && isEmpty(end - 1))
		end--;

	GlyphImage image{left, top + static_cast<int>(first), {bitmap.width, end - first}, {}};
	const unsigned step = 255 / std::max(bitmap.num_grays - 1, 1);
	image.coverage.resize(image.size.area());
	auto next = image.coverage.begin();
	for (unsigned y = first; y < end; y++)
		next = std::transform(rowAt(y), rowAt(y) + bitmap.width, next,
		                      [step](uint8_t level) { return level * step; });
	return image;
}

GlyphImage colorInkOf(const FT_GlyphSlotRec &slot, double zoom)
{
	Image picture({slot.bitmap.width, slot.bitmap.rows});
	if (picture.pixels.empty())
		return {};
	for (unsigned y = 0; y < picture.size.height; y++)
		std::memcpy(&picture.at(0, y), slot.bitmap.buffer + size_t{y} * slot.bitmap.pitch,
		            picture.size.width * sizeof(Color));

	const auto zoomed = [zoom](unsigned length) {
		return static_cast<unsigned>(
			std::clamp<long>(std::lround(length * zoom), 1, kMaxPictureSide));
	};
	GlyphImage image =
		scaleColorGlyph(picture, {zoomed(picture.size.width), zoomed(picture.size.height)});
	image.left = std::lround(slot.bitmap_left * zoom);
	image.top = -std::lround(slot.bitmap_top * zoom);
	return image;
}

// A pixel font has no rules for Arabic, but it has a character for each joined form. HarfBuzz
// could choose among those too, but its version 6.0 puts ligatures in the place of single letters.
void joinArabic(std::vector<uint32_t> &run)
{
	const std::vector<FriBidiLevel> levels(run.size(), 1);
	std::vector<FriBidiCharType> types(run.size());
	std::vector<FriBidiArabicProp> joins(run.size());
	fribidi_get_bidi_types(run.data(), run.size(), types.data());
	fribidi_get_joining_types(run.data(), run.size(), joins.data());
	fribidi_join_arabic(types.data(), run.size(), levels.data(), joins.data());
	fribidi_shape_arabic(FRIBIDI_FLAGS_ARABIC, levels.data(), run.size(), joins.data(),
	                     run.data());
}

// All the sizes of a font share this, and take turns in setting FreeType's face to their own.
class SharedFont
{
public:
	SharedFont(const FontFile &file, Rendering rendering)
		: path_(file.path), file_(file), rendering_(rendering)
	{
		// An old font with a table of its own still has ASCII in the usual place.
		if (!face()->charmap && face()->num_charmaps > 0)
			FT_Set_Charmap(face(), face()->charmaps[0]);

		shaper_.reset(hb_ft_font_create(face(), nullptr));
		hb_ft_font_set_load_flags(shaper_.get(), loadFlagsFor(rendering));
	}

	FT_Face face() const { return file_.face(); }

	void setSize(unsigned size)
	{
		if (size == size_)
			return;
		const unsigned bitmapHeight = isMadeOfPictures(face()) ? kMaxPictureSide : size;
		if (FT_IS_SCALABLE(face())
		            ? FT_Set_Pixel_Sizes(face(), 0, size)
		            : FT_Select_Size(face(), bitmapSizeFor(face(), bitmapHeight)))
			throw InputError("the font {} has no size of {} dots; choose another",
			                 quote(path_), size);
		size_ = size;
	}

	// FreeType's lengths must be multiplied by this.
	double zoom() const
	{
		const unsigned own = face()->size->metrics.y_ppem;
		return isMadeOfPictures(face()) && own ? static_cast<double>(size_) / own : 1;
	}

	hb_font_t *shaper(unsigned size)
	{
		setSize(size);
		if (std::exchange(shaperSize_, size) != size)
			hb_ft_font_changed(shaper_.get());
		return shaper_.get();
	}

	const GlyphImage &image(unsigned glyph, unsigned size)
	{
		return images_.find(uint64_t{size} << 32 | glyph,
		                    [&] { return render(glyph, size); });
	}

private:
	// A glyph that is damaged stays empty.
	GlyphImage render(unsigned glyph, unsigned size)
	{
		setSize(size);
		if (FT_Load_Glyph(face(), glyph, loadFlagsFor(rendering_) | FT_LOAD_RENDER))
			return {};
		const FT_GlyphSlotRec &slot = *face()->glyph;
		if (slot.bitmap.pixel_mode == FT_PIXEL_MODE_BGRA) {
			GlyphImage image = colorInkOf(slot, zoom());
			return rendering_ == Rendering::Smooth ? image
			                                       : withoutColors(std::move(image));
		}

		FT_Bitmap bytes;
		FT_Bitmap_Init(&bytes);
		GlyphImage image;
		if (FT_Bitmap_Convert(file_.library(), &slot.bitmap, &bytes, 1) == 0)
			image = inkOf(bytes, slot.bitmap_left, -slot.bitmap_top);
		FT_Bitmap_Done(file_.library(), &bytes);
		return image;
	}

	std::string path_;
	FreeTypeFile file_;
	Rendering rendering_;
	Handle<hb_font_t, hb_font_destroy> shaper_;
	unsigned size_ = 0;
	unsigned shaperSize_ = 0;
	GlyphCache images_;
};

class FreeTypeFace : public Face
{
public:
	FreeTypeFace(std::shared_ptr<SharedFont> font, unsigned size, Rendering rendering)
		: font_(std::move(font)), face_(font_->face()), size_(size),
		  lastCharacter_(lastCharacterOf(face_)),
		  isPixelFont_(rendering == Rendering::Pixels || !FT_IS_SCALABLE(face_))
	{
		font_->setSize(size);
		zoom_ = font_->zoom();
		const FT_Size_Metrics &metrics = face_->size->metrics;
		height_ = rendering == Rendering::Pixels
		                  ? size
		                  : std::clamp<int>(toDots(metrics.ascender - metrics.descender), 1,
		                                    kMaxPictureSide);
		ascent_ = static_cast<int>(height_) + toDots(metrics.descender);
	}

	unsigned height() const override { return height_; }
	int ascent() override { return ascent_; }

	bool covers(char32_t character) override
	{
		// An emoji font has wide, dim digits, which are meant only to be put on keycaps.
		if (isMadeOfPictures(face_) && character <= U'9')
			return false;

		const unsigned glyph =
			character <= lastCharacter_ ? FT_Get_Char_Index(face_, character) : 0;

		// FreeType gives no dots for emoji in SVG or with gradients, so another font must.
		return glyph && !(FT_HAS_COLOR(face_) && image(glyph).coverage.empty());
	}

	std::vector<GlyphCluster> shape(std::u32string_view run, bool rightToLeft) override
	{
		std::vector<uint32_t> text(run.begin(), run.end());
		const bool joinsItself = isPixelFont_ && rightToLeft;
		if (joinsItself)
			joinArabic(text);

		const Handle<hb_buffer_t, hb_buffer_destroy> buffer(hb_buffer_create());
		hb_buffer_add_utf32(buffer.get(), text.data(), text.size(), 0, -1);
		hb_buffer_set_direction(buffer.get(),
		                        rightToLeft ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
		hb_buffer_set_flags(buffer.get(), HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
		hb_buffer_guess_segment_properties(buffer.get());
		constexpr hb_feature_t kNoLigatures{HB_TAG('r', 'l', 'i', 'g'), 0,
		                                    HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
		hb_shape(font_->shaper(size_), buffer.get(), &kNoLigatures, joinsItself ? 1 : 0);

		std::vector<GlyphCluster> clusters = clustersOf(buffer.get());
		if (rightToLeft)
			std::reverse(clusters.begin(), clusters.end());
		return clusters;
	}

	const GlyphImage &image(unsigned glyph) override { return font_->image(glyph, size_); }

private:
	// FreeType and HarfBuzz count in 64ths of a dot.
	int toDots(long units) const
	{
		return static_cast<int>(std::floor(units * zoom_ / 64 + 0.5));
	}

	// HarfBuzz gives the glyphs from left to right, whichever way the text runs.
	std::vector<GlyphCluster> clustersOf(hb_buffer_t *buffer)
	{
		unsigned count = 0;
		const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
		const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, &count);

		std::vector<GlyphCluster> clusters;
		for (unsigned first = 0, end = 0; first < count; first = end) {
			GlyphCluster cluster{.start = glyphs[first].cluster};
			for (; end < count && glyphs[end].cluster == cluster.start; end++) {
				cluster.glyphs.push_back(
					{glyphs[end].codepoint,
				         cluster.width + toDots(places[end].x_offset),
				         -toDots(places[end].y_offset)});
				cluster.width += std::max(toDots(places[end].x_advance), 0);
			}
			for (unsigned index = first; index < end && isPixelFont_; index++)
				if (places[index].x_advance == 0)
					overstrike(cluster.glyphs[index - first], cluster.width);
			clusters.push_back(std::move(cluster));
		}
		return clusters;
	}

	// A pixel font's accents are drawn where they belong in the cell, so HarfBuzz must not move
	// them. Some are drawn to reach back from the end of the letter.
	void overstrike(PlacedGlyph &accent, int letterWidth)
	{
		accent.x = image(accent.id).left < 0 ? letterWidth : 0;
		accent.y = 0;
	}

	std::shared_ptr<SharedFont> font_;
	FT_Face face_;
	unsigned size_;
	char32_t lastCharacter_;
	bool isPixelFont_;
	double zoom_ = 1;
	unsigned height_ = 0;
	int ascent_ = 0;
};

} // namespace

std::vector<std::unique_ptr<Face>>
openFreeTypeFaces(const FontFile &file, const std::vector<unsigned> &sizes, Rendering rendering)
{
	const auto font = std::make_shared<SharedFont>(file, rendering);
	std::vector<std::unique_ptr<Face>> faces;
	faces.reserve(sizes.size());
	for (const unsigned size : sizes)
		faces.push_back(std::make_unique<FreeTypeFace>(font, size, rendering));
	return faces;
}

FontFormat fontFormatOf(const FontFile &file)
{
	const std::string magic = readUnpacked(file.path, 4);
	if (magic.starts_with("\x36\x04") || magic == "\x72\xb5\x4a\x86")
		return FontFormat::Console;
	const FreeTypeFile font(file);
	return FT_IS_SCALABLE(font.face()) || isMadeOfPictures(font.face()) ? FontFormat::Scalable
	                                                                    : FontFormat::Bitmap;
}

} // namespace glcd
