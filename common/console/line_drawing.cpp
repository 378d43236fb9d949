// SPDX-License-Identifier: MIT
#include "console/line_drawing.h"

#include <array>

namespace glcd {

namespace {

// These lists hold the characters that have an arm towards each side. Heavy, double, dashed and
// rounded lines all become plain ones.
struct Shape {
	std::u32string_view characters;
	bool left, right, up, down;
};

constexpr std::array<Shape, 15> kShapes{{
	{U"─━┄┅┈┉╌╍═╼╾", true, true, false, false},
	{U"│┃┆┇┊┋╎╏║╽╿", false, false, true, true},
	{U"┌┍┎┏╒╓╔╭", false, true, false, true},
	{U"┐┑┒┓╕╖╗╮", true, false, false, true},
	{U"└┕┖┗╘╙╚╰", false, true, true, false},
	{U"┘┙┚┛╛╜╝╯", true, false, true, false},
	{U"├┝┞┟┠┡┢┣╞╟╠", false, true, true, true},
	{U"┤┥┦┧┨┩┪┫╡╢╣", true, false, true, true},
	{U"┬┭┮┯┰┱┲┳╤╥╦", true, true, false, true},
	{U"┴┵┶┷┸┹┺┻╧╨╩", true, true, true, false},
	{U"┼┽┾┿╀╁╂╃╄╅╆╇╈╉╊╋╪╫╬", true, true, true, true},
	{U"╴╸", true, false, false, false},
	{U"╶╺", false, true, false, false},
	{U"╵╹", false, false, true, false},
	{U"╷╻", false, false, false, true},
}};

std::optional<bool> lineDot(char32_t character, Size cell, unsigned x, unsigned y)
{
	const unsigned middleX = (cell.width - 1) / 2;
	const unsigned middleY = (cell.height - 1) / 2;
	for (const Shape &shape : kShapes) {
		if (shape.characters.find(character) == std::u32string_view::npos)
			continue;
		if (x == middleX)
			return y == middleY || (y < middleY ? shape.up : shape.down);
		return y == middleY && (x < middleX ? shape.left : shape.right);
	}
	return std::nullopt;
}

std::optional<bool> blockDot(char32_t character, Size cell, unsigned x, unsigned y)
{
	// Unicode's blocks go in eighths: they rise from the bottom, and then shrink to the left.
	if (character >= U'▁' && character <= U'█')
		return (cell.height - 1 - y) * 8 < (character - U'▀') * cell.height;
	if (character >= U'▉' && character <= U'▏')
		return x * 8 < (U'▐' - character) * cell.width;

	switch (character) {
	case U'▀':
		return !*blockDot(U'▄', cell, x, y);
	case U'▐':
		return !*blockDot(U'▌', cell, x, y);
	case U'░':
		return x % 2 == 0 && y % 2 == 0;
	case U'▒':
		return (x + y) % 2 == 0;
	case U'▓':
		return x % 2 == 0 || y % 2 == 0;
	default:
		return std::nullopt;
	}
}

} // namespace

std::optional<bool> lineDrawingDot(char32_t character, Size cell, unsigned x, unsigned y)
{
	return character < U'▀' ? lineDot(character, cell, x, y) : blockDot(character, cell, x, y);
}

std::u32string_view linesLike(char32_t character)
{
	for (const Shape &shape : kShapes)
		if (shape.characters.find(character) != std::u32string_view::npos)
			return shape.characters;
	return {};
}

} // namespace glcd
