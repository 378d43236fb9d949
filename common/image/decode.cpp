// SPDX-License-Identifier: MIT
#include "image/decode.h"

#include <new>

#include "image/formats.h"
#include "image/gif.h"
#include "image/netpbm.h"
#include "image/reducer.h"

namespace glcd {

namespace {

Image decodeNetpbm(PictureFile &file)
{
	NetpbmDecoder decoder(file.name());
	bool hasEnded = false;
	const auto feed = [&] {
		// A picture that is not whole by now never will be, so this throws.
		if (hasEnded)
			decoder.finish();
		const std::string_view piece = file.peek(1).substr(0, 64 << 10);
		hasEnded = piece.empty();
		if (hasEnded)
			decoder.endInput();
		decoder.feed({reinterpret_cast<const uint8_t *>(piece.data()), piece.size()});
		file.skip(piece.size());
	};

	while (!decoder.nextSize())
		feed();
	const Size size = *decoder.nextSize();
	file.checkSize(size);

	Reducer reducer(size);
	std::vector<Color> row(size.width);
	for (unsigned y = 0; y < size.height; y++) {
		while (!decoder.nextRow(row.data()))
			feed();
		for (Color &pixel : row)
			pixel |= kOpaque;
		reducer.add(row.data(), y);
	}
	return reducer.finish();
}

Image decodeByContent(PictureFile &file)
{
	if (const auto animation = openAnimation(file))
		return animation->image();

	const std::string start(file.peek(4).substr(0, 4));
	if (start.starts_with("\x89PNG"))
		return decodePng(file);
	if (start.starts_with("\xff\xd8"))
		return decodeJpeg(file);
	if (isWebp(file))
		return decodeStillWebp(file);
	if (start.starts_with("BM"))
		return decodeBmp(file);
	if (start.starts_with('P'))
		return decodeNetpbm(file);
	if (looksLikeXbm(file))
		return decodeXbm(file);
	throw InputError(
		"{} is not a PNG, JPEG, GIF, WebP, BMP, XBM or netpbm picture; convert it to one",
		file.name());
}

} // namespace

std::unique_ptr<Animation> openAnimation(PictureFile &file)
{
	if (isGif(file))
		return std::make_unique<GifFrames>(file);
	return isWebp(file) ? openWebpAnimation(file) : nullptr;
}

Image decodePicture(PictureFile file)
{
	try {
		return decodeByContent(file);
	} catch (const std::bad_alloc &) {
		throw RuntimeError("there is not enough memory to decode {}; scale it down, or "
		                   "save it as a PNG",
		                   file.name());
	}
}

Image readPicture(const std::string &path)
{
	return decodePicture(PictureFile::open(path));
}

} // namespace glcd
