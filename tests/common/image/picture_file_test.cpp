// SPDX-License-Identifier: MIT
// Files that netpbm's converters wrote, and a few of the kinds that they cannot write.

#include "image/decode.h"

#include <gmock/gmock.h>

#include "base/text.h"
#include "image/exif.h"
#include "image/gif.h"
#include "support/images.h"
#include "support/process.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

// Its sides are no multiple of any format's padding.
Image speckles(const std::vector<Color> &colors)
{
	std::mt19937 random(1);
	Image image({37, 21});
	for (Color &pixel : image.pixels)
		pixel = colors[random() % colors.size()];
	return image;
}

std::string converted(const Image &image, const std::string &converter)
{
	const TempDir folder;
	folder.write("in.ppm", toPpm(image));
	return outputOf("<in.ppm " + converter, folder.path());
}

Image pixelsIn(const std::string &bytes)
{
	return decodePicture({bytes, "the file"});
}

Image opaque(const Image &image)
{
	return mapColors(image, [](Color color) { return color | kOpaque; });
}

TEST(PictureFiles, EveryKindOfPngKeepsEveryPixel)
{
	const std::vector<std::pair<std::vector<Color>, std::string>> kinds{
		{{kBlack, kWhite}, "ppmtopgm | pamdepth 1 | pnmtopng -force"},
		{{kBlack, 0x555555, kWhite}, "ppmtopgm | pamdepth 3 | pnmtopng -force"},
		{{0x111111, 0xeeeeee}, "ppmtopgm | pamdepth 15 | pnmtopng -force"},
		{{0x121212, 0x808080}, "ppmtopgm | pnmtopng -force"},
		{{0x121212, 0x808080}, "ppmtopgm | pamdepth 65535 | pnmtopng -force"},
		{{0x123456, 0xfedcba}, "pnmtopng"},
		{{kConsoleColors.begin(), kConsoleColors.end()}, "pnmtopng"},
		{{0x123456, 0xfedcba}, "pnmtopng -force"},
		{{0x123456, 0xfedcba}, "pamdepth 65535 | pnmtopng -force"},
	};
	for (const auto &[colors, converter] : kinds) {
		const Image image = speckles(colors);
		for (const char *interlace : {"", " -interlace"})
			EXPECT_TRUE(sameImage(pixelsIn(converted(image, converter + interlace)),
			                      opaque(image)))
				<< converter << interlace;
	}
}

constexpr const char *kToWebp = "pnmtopng >in.png; cwebp -quiet -lossless -exact -o - in.png";

TEST(PictureFiles, GifWebpBmpAndXbmKeepEveryPixel)
{
	const Image art = speckles({kBlack, kWhite});
	for (const char *converter : {"ppmtobmp -bpp 1", "ppmtobmp -os2 -bpp 1", "pamtogif",
	                              "ppmtopgm | pgmtopbm -threshold | pbmtoxbm",
	                              "ppmtopgm | pgmtopbm -threshold | pbmtoxbm -x10"})
		EXPECT_TRUE(sameImage(pixelsIn(converted(art, converter)), opaque(art)))
			<< converter;

	const Image colors = speckles({kConsoleColors.begin(), kConsoleColors.end()});
	for (const char *converter :
	     {"ppmtobmp -bpp 4", "ppmtobmp -bpp 8", "ppmtobmp -bpp 24", "ppmtobmp -os2 -bpp 4",
	      "pamtogif", "pamtogif -interlace", kToWebp})
		EXPECT_TRUE(sameImage(pixelsIn(converted(colors, converter)), opaque(colors)))
			<< converter;
}

TEST(PictureFiles, TransparencySurvives)
{
	const Image image = speckles({kBlack, kWhite});
	for (const char *converter :
	     {"pamtogif -transparent =white", "pnmtopng -transparent =white",
	      "pamdepth 65535 | pnmtopng -force -interlace -transparent =white",
	      "ppmtopgm | pnminvert >mask; pnmtopng -force -alpha mask in.ppm",
	      "ppmtopgm >grey; pnminvert grey >mask; pnmtopng -force -alpha mask grey"})
		EXPECT_TRUE(
			sameImage(mapColors(pixelsIn(converted(image, converter)), alphaOf),
		                  mapColors(image, [](Color color) { return color ? 0 : 255; })))
			<< converter;
}

// The table is the palette or the masks, and lies between a Windows header and the pixels.
std::string bmpOf(int width, int height, unsigned depth, uint32_t compression,
                  const std::vector<uint32_t> &table, const std::string &pixels)
{
	std::vector<uint32_t> words{0,
	                            0,
	                            uint32_t(54 + 4 * table.size()),
	                            40,
	                            uint32_t(width),
	                            uint32_t(height),
	                            1 | depth << 16,
	                            compression,
	                            0,
	                            0,
	                            0,
	                            0,
	                            0};
	for (const uint32_t entry : table)
		words.push_back(entry);
	return "BM" + std::string(reinterpret_cast<const char *>(words.data()), 4 * words.size()) +
	       pixels;
}

TEST(PictureFiles, BmpMayHaveRunsMasksAndAlpha)
{
	constexpr Color a = kOpaque | 0xaa0000;
	constexpr Color b = kOpaque | 0x00bb00;
	constexpr Color c = kOpaque | 0x0000cc;
	const std::vector<uint32_t> palette{0xaa0000, 0x00bb00, 0x0000cc};

	// From the bottom: a run and three plain pixels; then a move past two, and a run.
	EXPECT_THAT(pixelsIn(bmpOf(5, 2, 8, 1, palette, "\2\1\0\3\2\0\2\0\0\0\0\2\2\0\3\2\0\1"s))
	                    .pixels,
	            ElementsAre(a, a, c, c, c, b, b, c, a, c));
	EXPECT_THAT(pixelsIn(bmpOf(6, 1, 4, 2, palette, "\3\x12\0\3\x20\x10\0\1"s)).pixels,
	            ElementsAre(b, c, b, c, a, b));

	EXPECT_THAT(pixelsIn(bmpOf(1, -2, 16, 3, {0xf800, 0x07e0, 0x001f}, "\0\xf8\0\0\xe0\7\0\0"s))
	                    .pixels,
	            ElementsAre(0xffff0000, 0xff00ff00));
	EXPECT_THAT(
		mapColors(pixelsIn(bmpOf(1, 3, 32, 0, {}, "\1\2\3\0\4\5\6\x80\1\2\3\0"s)), alphaOf)
			.pixels,
		ElementsAre(0, 0x80, 0));
	EXPECT_THAT(pixelsIn(bmpOf(2, 1, 32, 0, {}, "\1\2\3\0\4\5\6\0"s)).pixels,
	            ElementsAre(0xff030201, 0xff060504));
	EXPECT_THAT(pixelsIn(bmpOf(2, 1, 32, 0, {}, "\1\2\3\0\4\5\6\x80"s)).pixels,
	            ElementsAre(0x00030201, 0x80060504));
}

TEST(PictureFiles, AnXbmMayComeFromASketch)
{
	const Image image =
		pixelsIn("// My {logo}\r\n#define LOGO_WIDTH 3\r\n#define LOGO_HEIGHT 1\r\n"
	                 "static const uint8_t logo[] PROGMEM = { /* 1 */ 0X06, };");
	EXPECT_THAT(image.pixels, ElementsAre(kOpaque | kWhite, kOpaque, kOpaque));
}

TEST(PictureFiles, AFileThatIsCutOffOrTooLargeIsRefused)
{
	const Image image = speckles({kBlack, kWhite});
	for (const char *converter :
	     {"pnmtopng", "pnmtojpeg", "pnmtojpeg | jpegtran -progressive", "pamtogif", "ppmtobmp",
	      kToWebp, "ppmtopgm | pgmtopbm -threshold | pbmtoxbm"}) {
		const std::string bytes = converted(image, converter);
		EXPECT_THROW(pixelsIn(bytes.substr(0, bytes.size() * 3 / 4)), InputError)
			<< converter;
		EXPECT_THAT(messageOf<InputError>([&] {
				    decodePicture({bytes, "it", 36});
			    }),
		            HasSubstr("it is 37x21; scale it to sides up to 36"))
			<< converter;
	}
}

// The segments of one kind are taken out. Each is FFh, a marker, and a length that counts itself.
std::string withoutSegments(std::string jpeg, const char *marker)
{
	for (size_t at = 0; (at = jpeg.find(marker)) != std::string::npos;)
		jpeg.erase(at, 2 + (uint8_t(jpeg[at + 2]) << 8 | uint8_t(jpeg[at + 3])));
	return jpeg;
}

TEST(PictureFiles, AWebcamsJpegNeedsNoStandardTablesAndNoFinalMarker)
{
	const std::string jpeg = converted(speckles({kBlack, 0xff8000}), "pnmtojpeg");
	const std::string bare = withoutSegments(jpeg, "\xff\xc4");
	ASSERT_LT(bare.size(), jpeg.size());
	EXPECT_TRUE(sameImage(pixelsIn(bare), pixelsIn(jpeg)));
	EXPECT_TRUE(sameImage(pixelsIn(bare.substr(0, bare.size() - 2)), pixelsIn(jpeg)));
}

TEST(PictureFiles, AJpegThatLacksATableOfItsOwnIsRefused)
{
	const Image image = speckles({kBlack, 0xff8000});
	for (const char *converter : {"pnmtojpeg", "pnmtojpeg | jpegtran -progressive"}) {
		std::string jpeg = converted(image, converter);
		EXPECT_EQ(pixelsIn(jpeg).size, image.size) << converter;

		// The first component of the first scan asks for Huffman tables that are not there.
		jpeg.at(jpeg.find("\xff\xda") + 6) = 0x33;
		EXPECT_THROW(pixelsIn(jpeg), InputError) << converter;
	}
}

TEST(PictureFiles, APhotographsOrientationIsRead)
{
	const std::string jpeg = converted(speckles({kBlack, kWhite}), "pnmtojpeg");
	const auto orientationWith = [&jpeg](const std::string &tiff) {
		const std::string segment =
			"\xff\xe1\0"s + char(8 + tiff.size()) + "Exif\0\0"s + tiff;
		const size_t afterJfif = 20;
		const Image shown = pixelsIn(std::string(jpeg).insert(afterJfif, segment));
		unsigned orientation = 8;
		while (orientation && shown != upright(pixelsIn(jpeg), orientation))
			orientation--;
		return orientation;
	};

	EXPECT_EQ(orientationWith("MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\6\0\0"s), 6);
	EXPECT_EQ(orientationWith("II*\0\x08\0\0\0\2\0\0\1\3\0\1\0\0\0\5\0\0\0"
	                          "\x12\1\3\0\1\0\0\0\x08\0\0\0"s),
	          8);
	EXPECT_EQ(orientationWith("II*\0\xff\xff\xff\xff"s), 1);
}

constexpr Color kGifRed = kOpaque | 0xff0000;
constexpr Color kGifBlue = kOpaque | 0x0000ff;
constexpr char kGifClearCode = '\x80';
constexpr char kGifEndCode = '\x81';

// With 128 colours, each code is a byte. Colour 1 is red and 2 is blue.
std::string gifHeader(char width, char height)
{
	return "GIF89a"s + width + '\0' + height + "\0\xf6\0\0"s + "\0\0\0\xff\0\0\0\0\xff"s +
	       std::string(size_t{3} * 125, '\0');
}

std::string gifFrame(char left, char width, char height, const std::string &codes)
{
	return ","s + left + "\0\0\0"s + width + '\0' + height + "\0\0\7"s + char(codes.size()) +
	       codes + '\0';
}

TEST(PictureFiles, AGifMayHaveTheLooseEndsThatBrowsersForgive)
{
	const std::string whole = kGifClearCode + "\1\1\2\2"s + kGifEndCode;
	const std::string frame = gifFrame(0, 2, 2, whole);
	for (const auto &[what, gif] : std::map<std::string, std::string>{
		     {"nothing wrong", gifHeader(2, 2) + frame + ';'},
		     {"no clear code", gifHeader(2, 2) + gifFrame(0, 2, 2, whole.substr(1)) + ';'},
		     {"no end code", gifHeader(2, 2) + gifFrame(0, 2, 2, whole.substr(0, 5)) + ';'},
		     {"spare pixels", gifHeader(2, 2) + gifFrame(0, 2, 2, "\1\1\2\2\1\1") + ';'},
		     {"no trailer", gifHeader(2, 2) + frame},
		     {"no end of block", gifHeader(2, 2) + frame.substr(0, frame.size() - 1)},
		     {"a stray byte", gifHeader(2, 2) + '\0' + frame + ';'},
		     {"a small screen", gifHeader(1, 1) + frame + ';'},
		     {"no screen", gifHeader(0, 0) + frame + ';'}})
		EXPECT_THAT(pixelsIn(gif).pixels, ElementsAre(kGifRed, kGifRed, kGifBlue, kGifBlue))
			<< what;

	EXPECT_THAT(
		pixelsIn(gifHeader(2, 2) + gifFrame(0, 2, 2, "\1\1"s + kGifEndCode) + ';').pixels,
		ElementsAre(kGifRed, kGifRed, 0, 0));
}

TEST(PictureFiles, TheFramesOfAGifAreLaidOverEachOtherAsTheyAsk)
{
	const auto control = [](int disposal, char hundredths) {
		return "!\xf9\4"s + char(disposal << 2 | 1) + hundredths + "\0\0\0"s;
	};
	PictureFile file(gifHeader(2, 1) + "!\xff\x0bNETSCAPE2.0\3\1\2\0\0"s + control(1, 5) +
	                         gifFrame(0, 2, 1, "\1\1") + control(3, 0) +
	                         gifFrame(1, 1, 1, "\2") + control(2, 2) + gifFrame(0, 1, 1, "\2") +
	                         control(1, 2) + gifFrame(0, 3, 1, "\0\0\2"s) + ';',
	                 "it");
	GifFrames frames(file);
	EXPECT_EQ(frames.plays(), 3);
	EXPECT_EQ(frames.delay(), 50ms);
	EXPECT_THAT(frames.image().pixels, ElementsAre(kGifRed, kGifRed));
	ASSERT_TRUE(frames.next());
	EXPECT_EQ(frames.delay(), 100ms);
	EXPECT_THAT(frames.image().pixels, ElementsAre(kGifRed, kGifBlue));
	ASSERT_TRUE(frames.next());
	EXPECT_THAT(frames.image().pixels, ElementsAre(kGifBlue, kGifRed));
	ASSERT_TRUE(frames.next());
	EXPECT_THAT(frames.image().pixels, ElementsAre(0, kGifRed));
	EXPECT_FALSE(frames.next());
}

TEST(PictureFiles, TheFramesOfAWebpLieOnItsCanvas)
{
	const TempDir folder;
	const std::string webp = outputOf(
		"for color in red blue; do ppmmake $color 2 1 | pnmtopng >in.png; cwebp -quiet "
		"-lossless -o $color in.png; done; "
		"webpmux -frame red +50+2+0 -frame blue +0+0+0 -loop 3 -o film 2>log; cat film",
		folder.path());
	EXPECT_THAT(pixelsIn(webp).pixels, ElementsAre(0, 0, kGifRed, kGifRed));

	PictureFile file(webp, "it");
	const auto frames = openAnimation(file);
	ASSERT_TRUE(frames);
	EXPECT_EQ(frames->plays(), 3);
	EXPECT_EQ(frames->delay(), 50ms);
	ASSERT_TRUE(frames->next());
	EXPECT_EQ(frames->delay(), 100ms);
	EXPECT_THAT(frames->image().pixels, ElementsAre(kGifBlue, kGifBlue, kGifRed, kGifRed));
	EXPECT_FALSE(frames->next());

	EXPECT_THROW(pixelsIn(webp.substr(0, 60)), InputError);
	EXPECT_THROW(decodePicture({webp, "it", 3}), InputError);
}

TEST(PictureFiles, TheLaterFramesOfALargeGifAreReducedInTheirPlace)
{
	const std::string screen = "GIF89a\0\x08\0\x08"s + gifHeader(0, 0).substr(10);
	PictureFile file(screen + gifFrame(0, 4, 2, "\1\1\1\1\1\1\1\1") +
	                         gifFrame(2, 2, 2, "\2\2\2\2") + ';',
	                 "it");
	GifFrames frames(file);
	ASSERT_EQ(frames.image().size, (Size{1024, 1024}));
	ASSERT_TRUE(frames.next());
	EXPECT_THAT(windowOf(frames.image(), 0, 0, {3, 2}).pixels,
	            ElementsAre(kGifRed, kGifBlue, 0, 0, 0, 0));
}

TEST(PictureFiles, ALargePictureIsReducedToTheAveragesOfItsPixels)
{
	// Stripes of one pixel, which a reduction by leaving pixels out would lose.
	const std::string stripes = "printf 'P1 2 1 0 1 ' | pnmtile 2049 1600 | ";
	for (const char *converter : {"pnmtopng", "pnmtopng -interlace", "pnmtojpeg", kToWebp,
	                              "cat", "pnmtoplainpnm", "ppmtobmp", "pamtogif", "pbmtoxbm"}) {
		const TempDir folder;
		const Image image = readPicture(
			folder.write("file", outputOf(stripes + converter, folder.path())));
		ASSERT_EQ(image.size, (Size{1025, 800})) << converter;
		EXPECT_EQ(alphaOf(image.pixels.back()), 255) << converter;
		EXPECT_NEAR(brightness(image.at(4, 700)), 128, 8) << converter;
	}

	const Image veiled = pixelsIn(outputOf(stripes + "pnmtopng -transparent =black"));
	EXPECT_EQ(veiled.at(4, 700), 0x7f000000 | kWhite);
}

TEST(PictureFiles, AFileThatIsHeldCanBeReadAgainWhateverItsSize)
{
	for (const char *size : {"3", "17M"}) {
		const TempDir folder;
		outputOf(fmt::format("printf abc >file; truncate -s {} file", size), folder.path());
		PictureFile file = PictureFile::open(folder / "file");
		file.hold();
		for (unsigned round = 0; round < 2; round++) {
			file.skip(1);
			EXPECT_EQ(file.peek(2).substr(0, 2), "bc") << size;
			file.skip(SIZE_MAX);
			EXPECT_EQ(file.peek(1), "") << size;
			file.rewind();
		}
	}
}

} // namespace
} // namespace glcd::test
