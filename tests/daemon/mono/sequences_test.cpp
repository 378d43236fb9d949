// SPDX-License-Identifier: MIT
// What earlier pictures may and may not do to the dots of `--mono auto`.

#include <gmock/gmock.h>

#include "support/dots.h"
#include "support/images.h"

namespace glcd::test {
namespace {

// The pictures are small so that many sequences take little time.
constexpr Size kStage{96, 48};

// Makes seeded pages, and the ways in which an application goes from one to the next.
class PageSequence
{
public:
	explicit PageSequence(unsigned seed) : random_(seed), frames_{page(anyColor())} {}

	const std::vector<Image> &frames() const { return frames_; }
	unsigned below(unsigned limit) { return random_() % limit; }
	Color anyColor() { return below(2) ? plainColor() : random_() & kWhite; }

	Color plainColor()
	{
		const Color grey = below(48) * rgb(1, 1, 1);
		const Color dark = grey + (random_() & 0x0f0f0f);
		return below(2) ? dark : dark ^ kWhite;
	}

	// The colour is plainly light or dark by its brightness, but may be vivid.
	Color lightOrDarkColor()
	{
		for (;;)
			if (const Color color = random_() & kWhite;
			    brightness(color) < 80 || brightness(color) >= 176)
				return color;
	}

	Image page(Color color, std::optional<Color> title = {})
	{
		Image image(kStage, color);
		if (title)
			fill(image, 0, 0, {kStage.width, 10}, *title);
		fill(image, 6 + below(40), 28, {36, 14}, anyColor());
		for (unsigned x = 6; x < 60; x += 4)
			fill(image, x, 15, {1, 8}, color ^ 0x808080);
		return image;
	}

	void fadeTo(const Image &target)
	{
		const Image from = frames_.back();
		const unsigned steps = 2 + below(50);
		for (unsigned step = 1; step <= steps; step++) {
			Image &frame = frames_.emplace_back(kStage);
			for (size_t at = 0; at < frame.pixels.size(); at++) {
				const auto mixed = [&](auto channel) {
					return (channel(from.pixels[at]) * (steps - step) +
					        channel(target.pixels[at]) * step) /
					       steps;
				};
				frame.pixels[at] = rgb(mixed(redOf), mixed(greenOf), mixed(blueOf));
			}
		}
	}

	void slideTo(const Image &target)
	{
		const Image from = frames_.back();
		const bool isSideways = below(2);
		const unsigned steps = 2 + below(24);
		for (unsigned step = 1; step <= steps; step++) {
			const unsigned right = isSideways ? kStage.width * step / steps : 0;
			const unsigned down = isSideways ? 0 : kStage.height * step / steps;
			Image &frame = frames_.emplace_back(kStage);
			for (unsigned at = 0; at < kStage.area(); at++) {
				const unsigned x = at % kStage.width + right;
				const unsigned y = at / kStage.width + down;
				const Image &source =
					x < kStage.width && y < kStage.height ? from : target;
				frame.pixels[at] = source.at(x % kStage.width, y % kStage.height);
			}
		}
	}

	// The page dims behind the dialog, which then gives way to the target.
	void openDialogBefore(const Image &target)
	{
		Image dialog = mapColors(frames_.back(),
		                         [](Color color) { return color >> 1 & 0x7f7f7f; });
		const unsigned margin = 3 + below(12);
		fill(dialog, margin, margin,
		     {kStage.width - 2 * margin, kStage.height - 2 * margin}, anyColor());
		fadeTo(dialog);
		fadeTo(target);
	}

	void goTo(const Image &target)
	{
		constexpr std::array ways{&PageSequence::fadeTo, &PageSequence::slideTo,
		                          &PageSequence::openDialogBefore};
		(this->*ways.at(below(ways.size())))(target);
	}

private:
	std::mt19937 random_;
	std::vector<Image> frames_;
};

// Its title bar has the colour of the page before, which is what a growing bar would leave.
TEST(MonoSequence, APlainPageLooksAsItDoesAloneAfterAnyPictures)
{
	for (unsigned seed = 0; seed < 30; seed++) {
		PageSequence sequence(seed);
		const Color before = sequence.anyColor();
		const Color color = sequence.plainColor();
		sequence.goTo(sequence.page(before));
		const Image last = sequence.page(color, before);
		sequence.goTo(last);
		const Image dots = monoStream(sequence.frames()).back();
		ASSERT_TRUE(sameImage(dots, mono(last))) << seed;
		ASSERT_EQ(dots.at(94, 46) == kWhite, brightness(color) >= 128) << seed;
	}
}

TEST(MonoSequence, AVividPageThatIsLightOrDarkDoesSoOnceTheLastHasGone)
{
	for (unsigned seed = 0; seed < 30; seed++) {
		PageSequence sequence(seed);
		const Image last = sequence.page(sequence.lightOrDarkColor());
		sequence.goTo(last);
		ASSERT_TRUE(sameImage(monoStream(sequence.frames()).back(), mono(last))) << seed;
	}
}

TEST(MonoSequence, AFadeFlipsThePageAtMostOnce)
{
	for (unsigned seed = 0; seed < 20; seed++) {
		PageSequence sequence(seed);
		sequence.fadeTo(sequence.page(sequence.anyColor()));
		ASSERT_LE(countFlashes(monoStream(sequence.frames())), 1) << seed;
	}
}

TEST(MonoSequence, APageThatWaversAroundMiddleGreyDoesNotFlash)
{
	std::vector<Image> frames;
	for (const unsigned grey : {126, 130, 125, 131, 127})
		frames.emplace_back(kStage, grey * rgb(1, 1, 1));
	EXPECT_EQ(countFlashes(monoStream(frames)), 0);
}

TEST(MonoSequence, ABarThatGrowsAndShrinksFlipsNothingAfterAnyPictures)
{
	constexpr std::array<Color, 8> bars{0x0d6efd, 0x4caf50, 0xe67e22, 0xffc107,
	                                    0xff0000, 0x00ffff, 0x9c27b0, 0x808080};
	for (unsigned seed = 0; seed < 24; seed++) {
		PageSequence sequence(seed);
		const Image page(kStage, sequence.plainColor());
		sequence.goTo(page);
		std::vector<Image> frames = sequence.frames();
		const size_t first = frames.size();
		for (int step = -10; step <= 10; step++)
			fill(frames.emplace_back(page), 0, 0,
			     {unsigned(90 - 8 * std::abs(step)), kStage.height},
			     bars.at(seed % bars.size()));

		const std::vector<Image> shown = monoStream(frames);
		for (size_t at = first; at < shown.size(); at++) {
			ASSERT_EQ(shown[at].at(94, 24), shown[first - 1].at(94, 24)) << seed;
			ASSERT_EQ(shown[at].at(4, 24), shown[first].at(4, 24)) << seed;
		}
	}
}

TEST(MonoSequence, ABarThatFillsTheScreenDoesNotLookEmpty)
{
	std::vector<Image> frames;
	for (unsigned width = 0; width <= kStage.width; width += 8)
		fill(frames.emplace_back(kStage, 0x202020), 0, 0, {width, kStage.height}, 0x308cc6);
	EXPECT_TRUE(sameImage(monoStream(frames).back(), Image(kStage, kWhite)));
}

} // namespace
} // namespace glcd::test
