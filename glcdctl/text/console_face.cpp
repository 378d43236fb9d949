// SPDX-License-Identifier: MIT
#include <optional>

#include <fribidi.h>

#include "base/error.h"
#include "console/font.h"
#include "console/glyph_drawing.h"
#include "text/face.h"

namespace glcd {

namespace {

constexpr Size kAnyCanvas{kMaxPictureSide, kMaxPictureSide};

// For quotes, dashes and spaces, the console's similar glyph is as good as another font's own.
bool isLatinOrPunctuation(char32_t character)
{
	return character <= 0xff || (character >= 0x2000 && character <= 0x206f);
}

// It draws what the console's painter would. A glyph's number is its character.
class ConsoleFace : public Face
{
public:
	explicit ConsoleFace(Font font) : cell_(font.glyphSize), font_(std::move(font)) {}
	explicit ConsoleFace(Size spleenCell) : cell_(spleenCell) {}

	unsigned height() const override { return cell_.height; }

	// A PSF file does not say where its baseline is, but an H stands on it.
	int ascent() override
	{
		if (!ascent_) {
			const Glyph letter = glyphOf(U'H');
			const auto last = std::find_if(letter.rbegin(), letter.rend(),
			                               [](uint8_t dots) { return dots != 0; });
			ascent_ = divideUp(letter.rend() - last, font().bytesPerRow());
		}
		return *ascent_;
	}

	bool covers(char32_t character) override
	{
		if (character < 0x7f)
			return true;
		if (hasStandIn(character))
			return isLatinOrPunctuation(character) || drawGlyph(character, font());
		return font().glyphOf.contains(character) || drawGlyph(character, font());
	}

	bool hasStandIn(char32_t character) override
	{
		return font().borrowers.find(character) != std::u32string::npos;
	}

	std::vector<GlyphCluster> shape(std::u32string_view run, bool rightToLeft) override
	{
		std::vector<GlyphCluster> clusters;
		for (FriBidiChar character : run) {
			if (rightToLeft)
				fribidi_get_mirror_char(character, &character);
			clusters.push_back(
				{clusters.size(), static_cast<int>(cell_.width), {{character}}});
		}
		return clusters;
	}

	const GlyphImage &image(unsigned glyph) override
	{
		return images_.find(glyph, [&] { return render(glyph); });
	}

private:
	GlyphImage render(unsigned glyph)
	{
		GlyphImage image{.top = -ascent(), .size = cell_};
		const Glyph dots = glyphOf(glyph);
		const unsigned stride = font().bytesPerRow();
		for (unsigned y = 0; y < cell_.height; y++)
			for (unsigned x = 0; x < cell_.width; x++)
				image.coverage.push_back(
					dots[y * stride + x / 8] & 0x80 >> x % 8 ? 255 : 0);
		return image;
	}

	const Font &font()
	{
		if (!font_)
			font_ = loadFont(fmt::format("spleen-{}x{}", cell_.width, cell_.height),
			                 kAnyCanvas);
		return *font_;
	}

	std::optional<Glyph> storedGlyph(char32_t character)
	{
		const auto found = font().glyphOf.find(character);
		if (found == font().glyphOf.end())
			return std::nullopt;
		const auto bitmap = font().bitmap(found->second);
		return Glyph(bitmap.begin(), bitmap.end());
	}

	Glyph glyphOf(char32_t character)
	{
		std::optional<Glyph> glyph = storedGlyph(character);
		if (!glyph)
			glyph = drawGlyph(character, font());
		if (!glyph)
			glyph = storedGlyph(U'\ufffd');
		return glyph && character != U' ' ? *glyph : Glyph(font().bytesPerGlyph());
	}

	Size cell_;
	std::optional<Font> font_;
	std::optional<int> ascent_;
	GlyphCache images_;
};

} // namespace

std::unique_ptr<Face> openConsoleFace(const std::string &name)
{
	return std::make_unique<ConsoleFace>(loadFont(name, kAnyCanvas));
}

std::unique_ptr<Face> openSpleenFace(Size cell)
{
	return std::make_unique<ConsoleFace>(cell);
}

} // namespace glcd
