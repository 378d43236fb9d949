// SPDX-License-Identifier: MIT
#include "console/glyph_drawing.h"

#include <array>
#include <string_view>

#include "console/line_drawing.h"

namespace glcd {

namespace {

// The signs and accents below are drawn for this cell, and enlarged by a whole factor for others.
constexpr Size kSignCell{5, 8};

struct SignStrip {
	std::u32string_view characters;
	std::array<std::string_view, kSignCell.height> rows;
};

// clang-format off
constexpr std::array<SignStrip, 5> kSigns{{
	{U"←→↑↓↔↕↵▲▼◀▶•●…",
	 {"..... ..... ..... ..... ..... ..#.. ..... ..... ..... ..... ..... ..... ..... .....",
	  "..#.. ..#.. ..#.. ..#.. ..... .###. ....# ..... ..... ...#. .#... ..... ..... .....",
	  ".#... ...#. .###. ..#.. .#.#. ..#.. ....# ..#.. ..... ..##. .##.. ..... .##.. .....",
	  "##### ##### #.#.# ..#.. ##### ..#.. .#..# .###. ##### .###. .###. .##.. ####. .....",
	  ".#... ...#. ..#.. #.#.# .#.#. ..#.. ##### ##### .###. ..##. .##.. .##.. ####. .....",
	  "..#.. ..#.. ..#.. .###. ..... .###. .#... ..... ..#.. ...#. .#... ..... .##.. .....",
	  "..... ..... ..#.. ..#.. ..... ..#.. ..... ..... ..... ..... ..... ..... ..... #.#.#",
	  "..... ..... ..... ..... ..... ..... ..... ..... ..... ..... ..... ..... ..... ....."}},
	{U"€✓¡¢£¤¥¦§¨©ª«¬",
	 {"..... ..... ..... ..... ..... ..... ..... ..#.. .###. #..#. .###. .##.. ..... .....",
	  "..##. ..... ..#.. ..#.. ..##. #..#. #.#.. ..#.. #.... ..... #...# #.#.. ..... .....",
	  ".#... ...#. ..... .###. .#... .##.. #.#.. ..#.. .##.. ..... #.### .##.. .#.#. .....",
	  "###.. ...#. ..#.. #.#.. ###.. #..#. .#... ..... #..#. ..... ##..# ..... #.#.. ####.",
	  "###.. #.#.. ..#.. #.#.. .#... .##.. ###.. ..#.. .##.. ..... #.### ###.. .#.#. ...#.",
	  ".#... .#... ..#.. .###. .#... #..#. .#... ..#.. ...#. ..... #...# ..... ..... .....",
	  "..##. ..... ..#.. ..#.. ####. ..... .#... ..#.. ###.. ..... .###. ..... ..... .....",
	  "..... ..... ..#.. ..... ..... ..... ..... ..... ..... ..... ..... ..... ..... ....."}},
	{U"®¯°±²³´µ¶·¸¹º»",
	 {".###. ####. .##.. ..... .##.. .###. ..#.. ..... ..... ..... ..... ..#.. .#... .....",
	  "#...# ..... #..#. ..#.. ...#. ..##. .#... ..... .###. ..... ..... .##.. #.#.. .....",
	  "###.# ..... #..#. .###. ..#.. ...#. ..... #..#. ##.#. ..... ..... ..#.. .#... #.#..",
	  "###.# ..... .##.. ..#.. .###. .###. ..... #..#. ##.#. ..... ..... ..#.. ..... .#.#.",
	  "##.## ..... ..... ..... ..... ..... ..... #..#. .#.#. ..#.. ..... ..... ###.. #.#..",
	  "#...# ..... ..... .###. ..... ..... ..... #..#. .#.#. ..... ..... ..... ..... .....",
	  ".###. ..... ..... ..... ..... ..... ..... ###.. .#.#. ..... ..#.. ..... ..... .....",
	  "..... ..... ..... ..... ..... ..... ..... #.... ..... ..... .#... ..... ..... ....."}},
	{U"¼½¾¿ÆÐ×ØÞßæð÷ø",
	 {"#.... #.... ##... ..... ..... ..... ..... ..... ..... ..... ..... .#.#. ..... .....",
	  "#.... #.... .#... ..#.. .###. ###.. ..... .###. #.... .##.. ..... ..#.. ..#.. .....",
	  "#.... #.... ##... ..... #.#.. .#.#. ..... #.##. ###.. #..#. ####. ...#. ..... .###.",
	  "..... ..... .#... ..#.. #.##. ##.#. #.#.. #.##. #..#. #.#.. ..#.# .###. .###. #.##.",
	  ".#.#. .##.. ##... .#... ###.. .#.#. .#... ##.#. #..#. #..#. .#### #..#. ..... ##.#.",
	  ".###. ...#. ..#.# #.... #.#.. .#.#. #.#.. ##.#. ###.. #..#. #.#.. #..#. ..#.. #..#.",
	  "...#. ..#.. ..### #..#. #.##. ###.. ..... ###.. #.... #.#.. .#### .##.. ..... ###..",
	  "...#. .###. ....# .##.. ..... ..... ..... ..... ..... ..... ..... ..... ..... ....."}},
	{U"þ\ufffd",
	 {"..... .....",
	  "#.... ####.",
	  "###.. #..#.",
	  "#..#. #..#.",
	  "#..#. #..#.",
	  "#..#. #..#.",
	  "###.. ####.",
	  "#.... ....."}},
}};
// clang-format on

struct Accent {
	std::u32string_view accented;
	std::u32string_view plain;
	std::array<std::string_view, 2> rows;
	bool isBelow = false;
};

constexpr std::array<Accent, 7> kAccents{{
	{U"ÀÈÌÒÙàèìòù", U"AEIOUaeiou", {".#..", "..#."}},
	{U"ÁÉÍÓÚÝáéíóúý", U"AEIOUYaeiouy", {"..#.", ".#.."}},
	{U"ÂÊÎÔÛâêîôû", U"AEIOUaeiou", {".##.", "#..#"}},
	{U"ÃÑÕãñõ", U"ANOano", {".#.#", "#.#."}},
	{U"ÄËÏÖÜäëïöüÿ", U"AEIOUaeiouy", {"#..#", "...."}},
	{U"Åå", U"Aa", {".##.", ".##."}},
	{U"Çç", U"Cc", {"....", ".#.."}, true},
}};

// While a glyph is being drawn, '#' stands for a dot that is on.
using Sketch = std::vector<std::string>;

template<typename IsOn>
Sketch sketchOf(Size size, IsOn isOn)
{
	Sketch sketch(size.height, std::string(size.width, '.'));
	for (unsigned y = 0; y < size.height; y++)
		for (unsigned x = 0; x < size.width; x++)
			sketch[y][x] = isOn(x, y) ? '#' : '.';
	return sketch;
}

std::optional<Sketch> sketchFromFont(char32_t character, const Font &font)
{
	const auto found = font.glyphOf.find(character);
	if (found == font.glyphOf.end())
		return std::nullopt;
	return sketchOf(font.glyphSize,
	                [&](unsigned x, unsigned y) { return font.isOn(found->second, x, y); });
}

size_t emptyRowsAbove(const Sketch &sketch)
{
	const auto hasDots = [](const std::string &row) {
		return row.find('#') != std::string::npos;
	};
	return std::ranges::find_if(sketch, hasDots) - sketch.begin();
}

unsigned signScale(Size cell)
{
	return std::min(cell.width / kSignCell.width, cell.height / kSignCell.height);
}

// Centres the rows from left to right.
void stamp(Sketch &sketch, std::span<const std::string_view> rows, unsigned scale, size_t top)
{
	const size_t width = rows[0].size() * scale;
	const size_t left = (sketch[0].size() - width) / 2;
	for (size_t y = 0; y < rows.size() * scale; y++)
		for (size_t x = 0; x < width; x++)
			if (rows[y / scale][x / scale] == '#')
				sketch[top + y][left + x] = '#';
}

// Makes room above a capital by moving it down into the rows for descenders. Making it shorter
// would turn an O into an o.
Sketch lowered(Sketch letter, size_t wantedRoom)
{
	while (emptyRowsAbove(letter) < wantedRoom && letter.back().find('#') == std::string::npos)
		std::rotate(letter.begin(), letter.end() - 1, letter.end());
	return letter;
}

std::optional<Sketch> sketchAccented(char32_t plain, const Accent &accent, const Font &font)
{
	auto letter = sketchFromFont(plain, font);
	if (!letter)
		return std::nullopt;

	const unsigned scale = signScale(font.glyphSize);
	const size_t height = accent.rows.size() * scale;
	if (accent.isBelow) {
		stamp(*letter, accent.rows, scale, letter->size() - height);
		return letter;
	}

	// The accent takes the place of the i's dot, which is all that stands above an n.
	if (const auto low = sketchFromFont(U'n', font); low && plain == U'i')
		std::fill_n(letter->begin(), emptyRowsAbove(*low),
		            std::string(font.glyphSize.width, '.'));

	// In some fonts a Y that is moved down is a y.
	const char32_t small = plain | 0x20;
	if (const Sketch moved = lowered(*letter, height); moved != sketchFromFont(small, font))
		letter = moved;

	const size_t room = emptyRowsAbove(*letter);
	stamp(*letter, accent.rows, scale, room - std::min(room, height + 1));
	return letter;
}

Sketch sketchSign(const SignStrip &strip, size_t index, Size cell)
{
	std::array<std::string_view, kSignCell.height> rows;
	for (size_t y = 0; y < rows.size(); y++)
		rows[y] = strip.rows[y].substr(index * (kSignCell.width + 1), kSignCell.width);

	const unsigned scale = signScale(cell);
	Sketch sign(cell.height, std::string(cell.width, '.'));
	stamp(sign, rows, scale, (cell.height - rows.size() * scale) / 2);
	return sign;
}

std::optional<Sketch> sketchCharacter(char32_t character, const Font &font)
{
	const Size cell = font.glyphSize;
	if (lineDrawingDot(character, cell, 0, 0).has_value())
		return sketchOf(cell, [&](unsigned x, unsigned y) {
			return *lineDrawingDot(character, cell, x, y);
		});
	if (signScale(cell) == 0)
		return std::nullopt;

	for (const Accent &accent : kAccents)
		if (const size_t at = accent.accented.find(character); at < accent.accented.size())
			return sketchAccented(accent.plain[at], accent, font);
	for (const SignStrip &strip : kSigns)
		if (const size_t at = strip.characters.find(character);
		    at < strip.characters.size())
			return sketchSign(strip, at, cell);
	return std::nullopt;
}

} // namespace

std::optional<Glyph> drawGlyph(char32_t character, const Font &font)
{
	const auto sketch = sketchCharacter(character, font);
	if (!sketch)
		return std::nullopt;

	Glyph glyph(font.bytesPerGlyph());
	for (size_t y = 0; y < sketch->size(); y++)
		for (size_t x = 0; x < font.glyphSize.width; x++)
			if ((*sketch)[y][x] == '#')
				glyph[y * font.bytesPerRow() + x / 8] |= 0x80 >> x % 8;
	return glyph;
}

} // namespace glcd
