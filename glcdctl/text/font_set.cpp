// SPDX-License-Identifier: MIT
#include "text/font_set.h"

#include <array>

#include "base/error.h"
#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "console/font.h"
#include "text/font_search.h"

namespace glcd {

struct FontSet::Fallback {
	const char *path;
	const char *package;
	unsigned height;
	bool isScalable;

	// It is not worth opening for a character outside this range.
	char32_t first;
	char32_t last;
};

namespace {

constexpr std::array<Size, 6> kSpleenCells{
	{{32, 64}, {16, 32}, {12, 24}, {8, 16}, {6, 12}, {5, 8}}};

// Outlines are not legible below this size.
constexpr unsigned kSmallestOutline = 8;
constexpr unsigned kOutlineOfLog = 11;

// Ranks a fallback font, and lower is better. Fonts that can fill the height come first, the finest
// at their head. Those that exceed it follow, the lowest at their head.
std::pair<unsigned, unsigned> misfit(unsigned own, unsigned height)
{
	if (own > height)
		return {own, 0};
	return {own < 12 && height >= 12 ? height : height % own, height / own};
}

} // namespace

FontSet::FontSet(const FontChoice &choice, Size canvas) : canvas_(canvas)
{
	if (!choice.name.empty())
		addSizesOfFile(choice);
	else if (choice.isForLog && !choice.size)
		addSpleenSizes(loadFont("", canvas).glyphSize.height);
	else
		addSpleenSizes(choice.size);
}

void FontSet::addSpleenSizes(unsigned wanted)
{
	for (const Size cell : kSpleenCells)
		if (wanted || (cell.width <= canvas_.width && cell.height <= canvas_.height))
			sizes_.push_back({.face = openSpleenFace(cell)});
	if (sizes_.empty())
		throw InputError("{}x{} dots are too few for text, whose smallest letters are 5x8; "
		                 "give a larger --area, or --font 4x6",
		                 canvas_.width, canvas_.height);
	if (!wanted)
		return;

	const auto reached = [wanted](const PrimarySize &size) {
		return wanted - wanted % size.face->height();
	};
	PrimarySize best = std::move(*std::max_element(
		sizes_.begin(), sizes_.end(),
		[&](const auto &one, const auto &other) { return reached(one) < reached(other); }));
	if (reached(best) == 0)
		best.face = openSpleenFace(kSpleenCells.back());
	best.scale = std::max(wanted / best.face->height(), 1U);
	sizes_.clear();
	sizes_.push_back(std::move(best));
}

void FontSet::addSizesOfFile(const FontChoice &choice)
{
	const FoundFont file = searchFont(choice.name);
	const unsigned wanted = choice.size ? choice.size : file.size;
	if (file.format == FontFormat::Scalable) {
		const unsigned fixed = !wanted && choice.isForLog ? kOutlineOfLog : wanted;
		const unsigned smallest = fixed ? fixed : kSmallestOutline;
		const unsigned largest = fixed ? fixed : canvas_.height;
		std::vector<unsigned> sizes;
		for (unsigned size = std::max(largest, smallest); size >= smallest; size--)
			sizes.push_back(size);
		for (auto &face : openFreeTypeFaces(file, sizes, choice.rendering))
			sizes_.push_back({.face = std::move(face)});
		return;
	}

	const unsigned height = wanted ? wanted : std::min(canvas_.height, 16U);
	auto face =
		file.format == FontFormat::Console
			? openConsoleFace(file.path)
			: std::move(openFreeTypeFaces(file, {height}, Rendering::Sharp).front());
	if (face->height() > canvas_.height)
		throw InputError(
			"the font {} is larger than the panel or its --area; choose one of "
			"up to {} dots",
			quote(choice.name), canvas_.height);
	const int scale = std::max(wanted / face->height(), 1U);
	sizes_.push_back({.face = std::move(face), .scale = scale});
}

ScaledFace FontSet::covering(size_t size, std::u32string_view characters)
{
	// The fonts of 13 dots rarely use their top row, so they pass for 12.
	static constexpr std::array<Fallback, 6> kFallbacks{{
		{"X11/misc/5x8.pcf.gz", "xfonts-base", 8, false, 0, 0x2fff},
		{"X11/misc/6x12.pcf.gz", "xfonts-base", 12, false, 0, 0x2fff},
		{"X11/misc/6x13.pcf.gz", "xfonts-base", 12, false, 0, 0x1fff},
		{"X11/misc/12x13ja.pcf.gz", "xfonts-base", 12, false, 0x3000, 0xffff},
		{"opentype/unifont/unifont.otf", "fonts-unifont", 16, true, 0, 0xffff},
		{"opentype/unifont/unifont_upper.otf", "fonts-unifont", 16, true, 0x10000,
	         0x10ffff},
	}};

	const auto coversAll = [characters](ScaledFace candidate) {
		return candidate.face &&
		       std::all_of(characters.begin(), characters.end(), [&](char32_t character) {
			       return candidate.face->covers(character);
		       });
	};
	const ScaledFace own = primary(size);
	if (coversAll(own))
		return own;

	const char32_t highest = *std::max_element(characters.begin(), characters.end());
	const unsigned height = std::min(own.height(), canvas_.height);
	std::multimap<std::pair<unsigned, unsigned>, const Fallback *> ranked;
	for (const Fallback &fallback : kFallbacks)
		if (highest >= fallback.first && highest <= fallback.last)
			ranked.emplace(misfit(fallback.height, height), &fallback);

	for (const auto &[rank, fallback] : ranked)
		if (const ScaledFace candidate = open(*fallback, height); coversAll(candidate))
			return candidate;
	return {};
}

// Where the canvas is too low for Unifont, it is shrunk, which is better than no letter at all.
ScaledFace FontSet::open(const Fallback &fallback, unsigned height)
{
	if (fallback.height > canvas_.height && !fallback.isScalable)
		return {};

	if (!fallbacks_.contains(&fallback)) {
		const std::string path = fmt::format("/usr/share/fonts/{}", fallback.path);
		std::unique_ptr<Face> &face = fallbacks_[&fallback];
		if (pathExists(path))
			face = std::move(
				openFreeTypeFaces({path},
			                          {std::min(fallback.height, canvas_.height)},
			                          Rendering::Pixels)
					.front());
		else
			logWarning(fmt::format("the font {} is missing, and the text may need it; "
			                       "install the package {}",
			                       quote(path), fallback.package));
	}
	return {fallbacks_[&fallback].get(),
	        static_cast<int>(std::max(height / fallback.height, 1U))};
}

} // namespace glcd
