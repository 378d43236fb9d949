// SPDX-License-Identifier: MIT
// WebP, by libwebp.

#include <new>
#include <utility>

#include <webp/decode.h>
#include <webp/demux.h>

#include "base/handle.h"
#include "image/exif.h"
#include "image/formats.h"
#include "image/reducer.h"

namespace glcd {

namespace {

unsigned orientationOf(const WebPDemuxer *container)
{
	WebPChunkIterator exif;
	if (!WebPDemuxGetChunk(container, "EXIF", 1, &exif))
		return 1;
	return exifOrientation({reinterpret_cast<const char *>(exif.chunk.bytes), exif.chunk.size});
}

WebPData dataOf(PictureFile &file)
{
	const std::string_view bytes = file.rest();
	return {reinterpret_cast<const uint8_t *>(bytes.data()), bytes.size()};
}

// libwebp lays the frames over each other, on a canvas that it cannot reduce.
class WebpFrames : public Animation
{
public:
	WebpFrames(PictureFile &file, Size size) : size_(size)
	{
		file.checkSize(size);
		const WebPData data = dataOf(file);
		WebPAnimDecoderOptions options{};
		WebPAnimDecoderOptionsInit(&options);
		options.color_mode = MODE_BGRA;
		decoder_.reset(WebPAnimDecoderNew(&data, &options));

		WebPAnimInfo info{};
		if (!decoder_ || !WebPAnimDecoderGetInfo(decoder_.get(), &info) || !next())
			throw file.damaged("WebP",
			                   "it has no whole frame, or none that fits in memory");
		plays_ = info.loop_count;
	}

	bool next() final
	{
		uint8_t *canvas = nullptr;
		int endMs = 0;
		if (!WebPAnimDecoderGetNext(decoder_.get(), &canvas, &endMs))
			return false;
		const Duration end = std::chrono::milliseconds(endMs);
		delay_ = end - std::exchange(elapsed_, end);

		Reducer reducer(size_);
		for (unsigned y = 0; y < size_.height; y++)
			reducer.add(reinterpret_cast<const Color *>(canvas) +
			                    size_t{y} * size_.width,
			            y);
		image_ = upright(reducer.finish(),
		                 orientationOf(WebPAnimDecoderGetDemuxer(decoder_.get())));
		return true;
	}

private:
	Size size_;
	Handle<WebPAnimDecoder, WebPAnimDecoderDelete> decoder_;
	Duration elapsed_{};
};

} // namespace

bool isWebp(PictureFile &file)
{
	const std::string_view start = file.peek(12).substr(0, 12);
	return start.starts_with("RIFF") && start.find("WEBP") == 8;
}

std::unique_ptr<Animation> openWebpAnimation(PictureFile &file)
{
	const WebPData data = dataOf(file);
	WebPBitstreamFeatures features{};
	if (WebPGetFeatures(data.bytes, data.size, &features) != VP8_STATUS_OK ||
	    !features.has_animation)
		return nullptr;
	return std::make_unique<WebpFrames>(
		file, Size{unsigned(features.width), unsigned(features.height)});
}

Image decodeStillWebp(PictureFile &file)
{
	const WebPData data = dataOf(file);
	const Handle<WebPDemuxer, WebPDemuxDelete> container(WebPDemux(&data));
	WebPIterator frame;
	WebPDecoderConfig config;
	if (!container || !WebPDemuxGetFrame(container.get(), 1, &frame) ||
	    !WebPInitDecoderConfig(&config))
		throw file.damaged("WebP", "it has no whole frame");

	const Size size{unsigned(frame.width), unsigned(frame.height)};
	file.checkSize(size);
	Image image(reducedSize(size, reductionFor(size)));

	config.options.use_scaling = image.size != size;
	config.options.scaled_width = int(image.size.width);
	config.options.scaled_height = int(image.size.height);
	config.output.colorspace = MODE_BGRA;
	config.output.is_external_memory = 1;
	config.output.u.RGBA = {.rgba = reinterpret_cast<uint8_t *>(image.pixels.data()),
	                        .stride = int(image.size.width * sizeof(Color)),
	                        .size = image.pixels.size() * sizeof(Color)};

	const VP8StatusCode status = WebPDecode(frame.fragment.bytes, frame.fragment.size, &config);
	if (status == VP8_STATUS_OUT_OF_MEMORY)
		throw std::bad_alloc();
	if (status != VP8_STATUS_OK)
		throw file.damaged("WebP", "its pixels cannot be decoded");
	return upright(std::move(image), orientationOf(container.get()));
}

} // namespace glcd
