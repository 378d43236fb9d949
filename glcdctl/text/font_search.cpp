// SPDX-License-Identifier: MIT
#include "text/font_search.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fcntl.h>
#include <optional>
#include <sys/stat.h>

#include <fontconfig/fontconfig.h>

#include "base/error.h"
#include "base/file.h"
#include "base/handle.h"
#include "base/log.h"
#include "base/text.h"
#include "console/font.h"

namespace glcd {

namespace {

using FontPattern = Handle<FcPattern, FcPatternDestroy>;

// Debian hides bitmap fonts from fontconfig, and they are the ones that suit a panel best.
std::optional<std::string> searchFolder(const std::string &folder, const std::string &name,
                                        unsigned depth)
{
	for (const char *ending : {"", ".ttf", ".otf", ".ttc", ".otb", ".pcf.gz", ".pcf", ".bdf"})
		if (std::string path = fmt::format("{}/{}{}", folder, name, ending);
		    regularFileSize(openFile(path, O_RDONLY)))
			return path;
	if (depth > 0)
		for (const std::string &entry : listFolder(folder))
			if (auto path = searchFolder(entry, name, depth - 1))
				return path;
	return std::nullopt;
}

std::vector<std::string> stringsOf(const FcPattern *pattern, const char *property)
{
	std::vector<std::string> values;
	FcChar8 *value = nullptr;
	while (FcPatternGetString(pattern, property, values.size(), &value) == FcResultMatch)
		values.emplace_back(reinterpret_cast<const char *>(value));
	return values;
}

// Fontconfig ignores case and spaces in names.
std::string comparable(const std::string &name)
{
	std::string letters = lowerCase(name);
	std::erase(letters, ' ');
	return letters;
}

bool isGenericFamily(const std::string &family)
{
	constexpr std::array<std::string_view, 6> kGeneric{"emoji", "sans", "sans-serif",
	                                                   "serif", "mono", "monospace"};
	return std::find(kGeneric.begin(), kGeneric.end(), family) != kGeneric.end();
}

const FcChar8 *asFcText(const std::string &text)
{
	return reinterpret_cast<const FcChar8 *>(text.c_str());
}

FontPattern parseProperties(const std::string &text)
{
	FontPattern pattern(FcNameParse(asFcText(text)));
	if (!pattern)
		throw InputError(
			"{} in the font's name is not valid; write it as in ':bold:size=12'",
			quote(text));
	return pattern;
}

int numberOf(const FcPattern *pattern, const char *property)
{
	int number = 0;
	FcPatternGetInteger(pattern, property, 0, &number);
	return number;
}

bool hasName(const FcPattern *font, const char *property, const std::string &name)
{
	return std::ranges::any_of(stringsOf(font, property), [&name](const std::string &own) {
		return comparable(own) == comparable(name);
	});
}

FontFile fileOf(const FcPattern *font)
{
	return {stringsOf(font, FC_FILE).at(0), numberOf(font, FC_INDEX)};
}

bool hasStyle(const FcPattern *font, const FcPattern *wanted)
{
	const auto lacks = [&](const char *property, int least) {
		return numberOf(wanted, property) >= least && numberOf(font, property) < least;
	};
	const std::vector<std::string> styles = stringsOf(wanted, FC_STYLE);
	return !lacks(FC_WEIGHT, FC_WEIGHT_DEMIBOLD) && !lacks(FC_SLANT, FC_SLANT_ITALIC) &&
	       (styles.empty() || hasName(font, FC_STYLE, styles.front()));
}

// Fontconfig always finds something, so its answer counts only if it is of the family asked for.
std::optional<FontFile> matchFamily(FcConfig *config, const FontName &name)
{
	const std::string &family = name.family;
	const FontPattern properties = parseProperties(name.properties);
	const FontPattern pattern(FcPatternDuplicate(properties.get()));
	FcPatternAddString(pattern.get(), FC_FAMILY, asFcText(comparable(family)));
	FcConfigSubstitute(config, pattern.get(), FcMatchPattern);
	FcDefaultSubstitute(pattern.get());

	// FcFontMatch() would claim the style that was asked for, and leave us to fake it.
	FcResult result{};
	const Handle<FcFontSet, FcFontSetDestroy> fonts(
		FcFontSort(config, pattern.get(), FcFalse, nullptr, &result));
	const FcPattern *font = fonts && fonts->nfont > 0 ? fonts->fonts[0] : nullptr;
	if (!font || !(hasName(font, FC_FAMILY, family) || isGenericFamily(comparable(family))))
		return std::nullopt;
	if (!hasStyle(font, properties.get()))
		logWarning(fmt::format("the font {} is not installed in that style, so the nearest "
		                       "one stands in; fc-list shows the styles",
		                       quote(family)));
	return fileOf(font);
}

// The instances of a variable font have no full names of their own, only a family and a style.
std::optional<FontFile> matchFullName(FcConfig *config, const std::string &name)
{
	const FcFontSet *fonts = FcConfigGetFonts(config, FcSetSystem);
	for (int index = 0; fonts && index < fonts->nfont; index++) {
		const FcPattern *font = fonts->fonts[index];
		if (hasName(font, FC_FULLNAME, name))
			return fileOf(font);
		for (const std::string &family : stringsOf(font, FC_FAMILY))
			if (const std::string start = comparable(family);
			    comparable(name).starts_with(start) &&
			    hasName(font, FC_STYLE, comparable(name).substr(start.size())))
				return fileOf(font);
	}
	return std::nullopt;
}

// A point counts as a dot, so that "size" and "pixelsize" both mean what --font-size does.
unsigned sizeIn(const std::string &text)
{
	const FontPattern properties = parseProperties(text);
	double size = 0;
	if (FcPatternGetDouble(properties.get(), FC_PIXEL_SIZE, 0, &size) != FcResultMatch &&
	    FcPatternGetDouble(properties.get(), FC_SIZE, 0, &size) != FcResultMatch)
		return 0;
	if (size >= kSmallestFontSize && size <= kLargestFontSize)
		return std::lround(size);
	throw InputError("the size in the font's name is not valid; use from {} to {}",
	                 kSmallestFontSize, kLargestFontSize);
}

std::optional<FoundFont> searchInstalledFonts(const std::string &name)
{
	const auto found = [](const FontFile &file, unsigned size) {
		return FoundFont{file, fontFormatOf(file), size};
	};
	for (const char *folder : {"/usr/local/share/fonts", "/usr/share/fonts"})
		if (const auto path = searchFolder(folder, name, 2))
			return found({*path}, 0);

	const Handle<FcConfig, FcConfigDestroy> config(FcInitLoadConfigAndFonts());
	if (!config)
		return std::nullopt;
	for (const FontName &reading : readingsOf(name)) {
		if (const auto file = matchFamily(config.get(), reading))
			return found(*file, reading.size);
		if (const auto file = matchFullName(config.get(), reading.family))
			return found(*file, reading.size);
	}
	return std::nullopt;
}

} // namespace

std::vector<FontName> readingsOf(const std::string &name)
{
	const size_t colon = std::min(name.find(':'), name.size());
	const std::string family = name.substr(0, colon);
	const std::string properties = name.substr(colon);
	std::vector<FontName> readings{{family, properties, sizeIn(properties)}};

	const size_t hyphen = family.rfind('-');
	const unsigned size = parseUnsigned(family.substr(hyphen + 1)).value_or(0);
	if (hyphen != std::string::npos && size >= kSmallestFontSize && size <= kLargestFontSize)
		readings.push_back({family.substr(0, hyphen), properties, size});
	return readings;
}

FoundFont searchFont(const std::string &name)
{
	const std::string path = findFont(name);
	struct stat file {
	};
	if (stat(path.c_str(), &file) == 0 && !S_ISDIR(file.st_mode)) {
		// A pipe can be read only once, and FreeType could not seek in it. The format comes
		// first because GCC 12 destroys a nested aggregate twice if a later member throws.
		const FontFormat format =
			S_ISREG(file.st_mode) ? fontFormatOf({path}) : FontFormat::Console;
		return {{path}, format};
	}

	if (name.find('/') == std::string::npos)
		if (const auto installed = searchInstalledFonts(name))
			return *installed;
	throw InputError(
		"the font {} cannot be found; give a path, or the name of an installed font "
		"such as spleen-8x16, 9x15B or 'DejaVu Sans:bold'",
		quote(name));
}

} // namespace glcd
