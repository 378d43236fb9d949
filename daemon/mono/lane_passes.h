// SPDX-License-Identifier: MIT
// The passes that turn colours into dots, written once for any of the types in simd/lanes.h.
//
// Each pass is a function of a fixed neighbourhood in the planes before it. Those of `auto` are the
// parts of its work that are the same for every pixel; README.md has the whole.
#pragma once

#include "mono/passes.h"
#include "simd/lanes.h"

namespace glcd {

template<typename Lanes>
class LanePasses : Lanes
{
public:
	static constexpr MonoPasses table()
	{
		return {hasGreys,         pass<threshold>, pass<text>,
		        pass<findGrain>,  pass<sumGrain>,  pass<findJoins>,
		        pass<measureInk>, pass<chooseInk>, pass<ditherPhoto>};
	}

private:
	using Lanes::atLeast, Lanes::equal, Lanes::max, Lanes::min, Lanes::minus, Lanes::select,
		Lanes::splat;
	using V = typename Lanes::Vector;
	using enum Plane;

	// Neighbours differ by at most this in a flat area, and in a gradient or a JPEG's noise.
	static constexpr uint8_t kFlatStep = 2;
	static constexpr uint8_t kSoftStep = 8;
	// The Grain of 28 pixels adds up to this in a photograph, and to this around a JPEG's text.
	static constexpr uint8_t kLeastGrain = 28;
	static constexpr uint8_t kLeastRipple = 24;
	// A JPEG's noise rises by at most this over three pixels, and a blurred edge by more.
	static constexpr uint8_t kLargestRise = 9;
	// A chart's grid line differs by this from its ground, and a JPEG's ripples by up to this.
	static constexpr uint8_t kFaintestInk = 8;
	static constexpr uint8_t kFaintestGrainyInk = 20;
	// The bright line inside a GTK button's border differs by at most this.
	static constexpr uint8_t kStrongestBevel = 60;
	// A caption on a photograph has this contrast, or this if it is nearly pure white or black.
	static constexpr uint8_t kCaptionContrast = 104;
	static constexpr uint8_t kPureCaptionContrast = 72;
	static constexpr uint8_t kPureWhite = 250;
	static constexpr uint8_t kPureBlack = 2;

	// A place is the pixels that one vector covers.
	struct Place {
		uint8_t *first;
		ptrdiff_t pitch;
		const uint8_t *thresholds;

		V operator()(Plane plane, int right = 0, int down = 0) const
		{
			return Lanes::load(first + (down * int(kPlanes) + int(plane)) * pitch +
			                   right);
		}

		void set(Plane plane, V value) const
		{
			Lanes::store(first + int(plane) * pitch, value);
		}
	};

	template<void (*Step)(const Place &)>
	[[gnu::flatten]] static void pass(const PlaneBlocks &blocks)
	{
		const auto [first, pitch, masks, rows, thresholds] = blocks;
		for (size_t y = 0; y < rows; y++) {
			for (BlockMask mask = masks[y]; mask; mask &= mask - 1) {
				uint8_t *block = first + y * kPlanes * pitch +
				                 size_t{kBlockWidth} * __builtin_ctzll(mask);
#pragma GCC unroll 1
				for (size_t x = 0; x < kBlockWidth; x += Lanes::kCount)
					Step({block + x, pitch,
					      thresholds + y % kThresholdRows * kBlockWidth + x});
			}
		}
	}

	// Calls visit() with each offset, to both sides.
	template<int... Offsets, typename Visit>
	static void around(Visit visit)
	{
		((visit(-Offsets), visit(Offsets)), ...);
	}

	template<typename Visit>
	static void forEachNeighbour(Visit visit)
	{
		around<1>([&](int offset) {
			visit(offset, 0);
			visit(0, offset);
			visit(offset, offset);
			visit(offset, -offset);
		});
	}

	static V difference(V one, V other)
	{
		return minus(one, other) | minus(other, one);
	}
	static V atMost(V value, uint8_t limit)
	{
		return atLeast(splat(limit), value);
	}
	static V quarter(V value)
	{
		return value >> 2 & splat(0x3f);
	}

	struct Colors {
		V luma, blueness, redness;

		V differsFrom(const Colors &other) const
		{
			return (luma ^ other.luma) | (blueness ^ other.blueness) |
			       (redness ^ other.redness);
		}

		V distanceTo(const Colors &other) const
		{
			return max(difference(luma, other.luma),
			           max(difference(blueness, other.blueness),
			               difference(redness, other.redness)));
		}
	};

	static Colors colorsAt(const Place &at, int right = 0, int down = 0)
	{
		return {at(Luma, right, down), at(Blueness, right, down), at(Redness, right, down)};
	}

	static bool hasGreys(const uint8_t *lumas, size_t count)
	{
		V greys = splat(0);
		for (size_t x = 0; x < count; x += Lanes::kCount)
			greys |= min(Lanes::load(lumas + x), Lanes::load(lumas + x) ^ splat(255));
		return Lanes::any(greys);
	}

	static void threshold(const Place &at)
	{
		at.set(Dots, atLeast(at(Luma), Lanes::load(at.thresholds)));
	}

	// Whatever is not black is on. That alone would turn white text on blue into a solid bar,
	// so away from black, the darker of two colours is off for two dots around the brighter.
	static void text(const Place &at)
	{
		// This is below the console's darkest colour, the grey 555555h. It applies to the
		// strongest channel, since by luma dark blue is almost black.
		const V lit = splat(64);
		// The console's text differs by this much in luma from any bar that it is legible
		// on.
		const V contrast = splat(32);

		V weakest = splat(255);
		V brightest = splat(0);
		for (int down = -2; down <= 2; down++) {
			brightest = max(brightest, at(Luma, 0, down));
			around<1, 2>([&](int x) { brightest = max(brightest, at(Luma, x, down)); });
		}
		for (int down = -1; down <= 1; down++) {
			weakest = min(weakest, at(Peak, 0, down));
			around<1>([&](int x) { weakest = min(weakest, at(Peak, x, down)); });
		}
		const V givesWay =
			atLeast(weakest, lit) & atLeast(minus(brightest, at(Luma)), contrast);
		at.set(Dots, atLeast(at(Peak), lit) & ~givesWay);
	}

	// A camera or a JPEG leaves small steps, which count 2, where drawn pixels have none, which
	// count 0. The large steps of an edge say neither, and count 1.
	static void findGrain(const Place &at)
	{
		const V step = difference(at(Luma), at(Luma, 1));
		const V differs = min(step, splat(1));
		at.set(Grain, differs + (differs & atMost(step, kSoftStep)));
	}

	static void sumGrain(const Place &at)
	{
		V sum = at(Grain);
		around<1, 2, 3>([&](int x) { sum += at(Grain, x); });
		at.set(RowGrain, sum);
	}

	// A gradient steps from one even line to the next.
	static V stepsBetweenLines(const Place &at, int x, int y)
	{
		V uneven = splat(0);
		around<1>([&](int side) {
			uneven |= difference(at(Luma), at(Luma, side * y, side * x)) |
			          difference(at(Luma, x, y), at(Luma, x + side * y, y + side * x));
		});
		return atMost(uneven, 1);
	}

	// Noise leads nowhere, but the small steps of a blurred edge add up. A rise that they
	// could not add up to is a sharp edge nearby.
	static V staysLevel(const Place &at, int x, int y)
	{
		const auto rise = [&](Plane plane) {
			return difference(at(plane, -x, -y), at(plane, 2 * x, 2 * y));
		};
		const V luma = rise(Luma);
		return ~atMost(luma, 3 * kSoftStep) |
		       (atMost(luma, kLargestRise) &
		        atMost(max(rise(Blueness), rise(Redness)), kLargestRise / 2));
	}

	// Finds whether the pixel is of one region with the next to its right, and the next below.
	static void findJoins(const Place &at)
	{
		V grain = at(RowGrain);
		around<1, 3>([&](int y) { grain += at(RowGrain, 0, y); });
		const V isGrainy = atLeast(grain, splat(kLeastGrain));

		const Colors own = colorsAt(at);
		const auto joins = [&](int x, int y) {
			const Colors next = colorsAt(at, x, y);
			if (!Lanes::any(own.differsFrom(next)))
				return splat(255);

			const V step = own.distanceTo(next);
			const V isSoft = atMost(step, kSoftStep);
			V joined = atLeast(splat(kFlatStep) & ~isGrainy, step);
			if (const V doubtful = isSoft & ~joined & ~isGrainy; Lanes::any(doubtful))
				joined |= doubtful & stepsBetweenLines(at, x, y);
			if (const V doubtful = isSoft & ~joined & isGrainy; Lanes::any(doubtful))
				joined |= doubtful & staysLevel(at, x, y);
			return joined;
		};
		at.set(IsGrainy, atLeast(grain, splat(kLeastRipple)));
		at.set(JoinsRight, joins(1, 0));
		at.set(JoinsDown, joins(0, 1));
	}

	static void measureInk(const Place &at)
	{
		const Colors ground{at(GroundLuma), at(GroundBlueness), at(GroundRedness)};
		V own = colorsAt(at).differsFrom(ground);
		if (Lanes::any(own))
			own = colorsAt(at).distanceTo(ground);
		const V differs = atLeast(own, splat(kFaintestInk));
		if (!Lanes::any(differs)) {
			at.set(Distance, splat(0));
			at.set(Strongest, splat(0));
			return;
		}

		Colors least = colorsAt(at);
		Colors most = least;
		forEachNeighbour([&](int x, int y) {
			const auto take = [&](Plane plane, V Colors::*channel) {
				least.*channel = min(least.*channel, at(plane, x, y));
				most.*channel = max(most.*channel, at(plane, x, y));
			};
			take(Luma, &Colors::luma);
			if (x == 0 || y == 0) {
				take(Blueness, &Colors::blueness);
				take(Redness, &Colors::redness);
			}
		});

		// A faint pixel on the far side of the ground from the ink is a bevel or a halo.
		const V lighter = minus(most.luma, ground.luma);
		const V darker = minus(ground.luma, least.luma);
		const V opposed = select(atLeast(at(Luma), ground.luma), minus(darker, lighter),
		                         minus(lighter, darker));
		const V isHalo = atLeast(opposed, splat(kSoftStep)) & atMost(own, kStrongestBevel) &
		                 equal(own, difference(at(Luma), ground.luma));

		at.set(Distance, own & differs & ~isHalo);
		at.set(Strongest, differs & max(least.distanceTo(ground), most.distanceTo(ground)));
	}

	// A JPEG ripples for some way around strong ink, by up to a quarter of its strength.
	static V isRipple(const Place &at, V strongest)
	{
		constexpr int reach = kPlaneMargin;
		forEachNeighbour([&](int x, int y) {
			strongest = max(strongest, at(Strongest, reach * x, reach * y));
		});
		return ~atLeast(at(Distance), max(quarter(strongest), splat(kFaintestGrainyInk)));
	}

	// An anti-aliased pixel is ink from 7/16 of the strongest ink beside it. At a half, a thin
	// stroke that falls evenly on two pixels would vanish.
	static void chooseInk(const Place &at)
	{
		const V own = at(Distance);
		if (!Lanes::any(own)) {
			at.set(Dots, own);
			return;
		}

		// A shadow or a bevel near a strong edge has less than 3/16 of its strength.
		V near = at(Strongest);
		forEachNeighbour([&](int x, int y) { near = max(near, at(Strongest, x, y)); });
		const V shadow = minus(quarter(near), quarter(quarter(near)));

		const V fourth = quarter(at(Strongest));
		const V edge = minus(fourth + fourth, quarter(fourth));
		V isInk = atLeast(own, max(max(edge, shadow), splat(1)));
		if (Lanes::any(isInk & at(IsGrainy)))
			isInk &= ~(at(IsGrainy) & isRipple(at, near));
		at.set(Dots, isInk);
	}

	// The dither leaves a solid border around sharp edges, so that text on it can be read. Pure
	// white or black is more likely to be text, and gets a wider one.
	static void ditherPhoto(const Place &at)
	{
		const V luma = at(Luma);
		V darkest = luma;
		V brightest = luma;
		const auto takeRing = [&](int reach) {
			forEachNeighbour([&](int x, int y) {
				darkest = min(darkest, at(Luma, reach * x, reach * y));
				brightest = max(brightest, at(Luma, reach * x, reach * y));
			});
		};
		takeRing(1);
		V isSharp = atLeast(minus(brightest, darkest), splat(kCaptionContrast));
		takeRing(kHaloReach);
		isSharp |= atLeast(minus(brightest, darkest), splat(kPureCaptionContrast)) &
		           (atLeast(brightest, splat(kPureWhite)) | atMost(darkest, kPureBlack));
		at.set(Dots, select(isSharp, ~atLeast(minus(brightest, luma), minus(luma, darkest)),
		                    atLeast(luma, Lanes::load(at.thresholds))));
	}
};

} // namespace glcd
