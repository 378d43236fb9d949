// SPDX-License-Identifier: MIT
#include "image/reducer.h"

#include "image/decode.h"

namespace glcd {

unsigned reductionFor(Size size)
{
	unsigned factor = 1;
	while (reducedSize(size, factor).area() > kMostPixels)
		factor++;
	return factor;
}

Size reducedSize(Size size, unsigned factor)
{
	return {divideUp(size.width, factor), divideUp(size.height, factor)};
}

Reducer::Reducer(Size size)
	: size_(size), factor_(reductionFor(size)), image_(reducedSize(size, factor_)),
	  sums_(factor_ > 1 ? image_.size.area() : 0)
{}

void Reducer::add(const Color *pixels, unsigned y, unsigned left, unsigned step)
{
	for (unsigned x = left; x < size_.width; x += step) {
		const Color color = *pixels++;
		if (sums_.empty()) {
			image_.at(x, y) = color;
			continue;
		}

		const unsigned alpha = alphaOf(color);
		Sums &sums = sums_[y / factor_ * image_.size.width + x / factor_];
		sums[0] += alpha;
		sums[1] += redOf(color) * alpha / 255;
		sums[2] += greenOf(color) * alpha / 255;
		sums[3] += blueOf(color) * alpha / 255;
	}
}

Image Reducer::finish()
{
	for (unsigned i = 0; i < sums_.size(); i++) {
		const Sums &sums = sums_[i];
		const auto part = [alpha = sums[0]](unsigned sum) {
			return alpha ? (sum * 255 + alpha / 2) / alpha : 0;
		};

		// The squares along two edges may be cut short.
		const unsigned left = i % image_.size.width * factor_;
		const unsigned top = i / image_.size.width * factor_;
		const Area square = Area{left, top, left + factor_, top + factor_}.within(size_);
		const unsigned count = std::max(square.width() * square.height(), 1U);
		image_.pixels[i] =
			sums[0] / count << 24 | rgb(part(sums[1]), part(sums[2]), part(sums[3]));
	}
	sums_ = std::vector<Sums>();
	return std::move(image_);
}

} // namespace glcd
