// SPDX-License-Identifier: MIT
// JPEG, by libjpeg-turbo, which can leave out the fine detail of a large photograph as it decodes.

#include <array>
#include <bit>
#include <csetjmp>
#include <cstdio>
#include <new>

#include <jpeglib.h>

#include <jerror.h>

#include "image/exif.h"
#include "image/formats.h"
#include "image/reducer.h"

namespace glcd {

namespace {

class JpegReader
{
public:
	explicit JpegReader(PictureFile &file) : file_(file)
	{
		jpeg_.err = jpeg_std_error(&errors_);
		jpeg_.client_data = this;
		errors_.error_exit = fail;
		errors_.emit_message = warn;
	}

	JpegReader(const JpegReader &) = delete;
	JpegReader &operator=(const JpegReader &) = delete;
	~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

	Image decode()
	{
		require([this] {
			jpeg_create_decompress(&jpeg_);
			jpeg_.src = &source_;
			jpeg_.progress = &progress_;
			jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xffff);
			jpeg_read_header(&jpeg_, TRUE);
		});
		const Size size{jpeg_.image_width, jpeg_.image_height};
		file_.checkSize(size);

		const bool hasInks = jpeg_.num_components == 4;
		jpeg_.out_color_space = hasInks ? JCS_CMYK : JCS_EXT_BGRA;
		jpeg_.scale_denom = std::bit_ceil(reductionFor(size));
		require([this] { jpeg_start_decompress(&jpeg_); });

		Image image({jpeg_.output_width, jpeg_.output_height});
		require([&] {
			while (jpeg_.output_scanline < jpeg_.output_height) {
				auto *row = reinterpret_cast<JSAMPROW>(
					&image.at(0, jpeg_.output_scanline));
				jpeg_read_scanlines(&jpeg_, &row, 1);
			}
		});
		if (hasInks)
			std::ranges::transform(image.pixels, image.pixels.begin(), fromInks);
		return upright(std::move(image), orientation());
	}

private:
	// Exif comes early. Later segments of its kind may fill the file, and are not kept.
	static constexpr unsigned kPiecesWithExif = 256;

	template<typename Info>
	static JpegReader &of(Info *jpeg)
	{
		return *static_cast<JpegReader *>(jpeg->client_data);
	}

	static void fail(j_common_ptr jpeg) { std::longjmp(of(jpeg).failure_, 1); }

	// Damage in the middle spoils only a part. A picture that ends early is not shown.
	static void warn(j_common_ptr jpeg, int level)
	{
		if (level < 0 && of(jpeg).hasEnded_)
			ERREXIT(jpeg, JERR_INPUT_EOF);
	}

	// Each scan of a progressive file goes over the whole picture. Encoders write about ten.
	static void limitScans(j_common_ptr jpeg)
	{
		if (of(jpeg).jpeg_.input_scan_number > 500)
			ERREXIT(jpeg, JERR_BAD_LENGTH);
	}

	// Some cameras leave out the final marker. Without it, only a file of one scan is known to
	// be whole.
	static boolean refill(j_decompress_ptr jpeg)
	{
		JpegReader &self = of(jpeg);
		size_t count = self.file_.take(self.piece_);
		if (++self.pieces_ == kPiecesWithExif)
			jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0);
		if (!count) {
			if (self.hasEnded_ || jpeg->progressive_mode)
				ERREXIT(jpeg, JERR_INPUT_EOF);
			self.hasEnded_ = true;
			self.piece_[count++] = 0xff;
			self.piece_[count++] = JPEG_EOI;
		}
		self.source_.next_input_byte = self.piece_.data();
		self.source_.bytes_in_buffer = count;
		return TRUE;
	}

	static void skip(j_decompress_ptr jpeg, long count)
	{
		jpeg_source_mgr &source = *jpeg->src;
		for (; count > 0; count--) {
			if (!source.bytes_in_buffer)
				refill(jpeg);
			source.next_input_byte++;
			source.bytes_in_buffer--;
		}
	}

	// The inks are cyan, magenta, yellow and black, from the lowest byte up. Adobe stores them
	// inverted.
	static Color fromInks(uint32_t inks)
	{
		const auto part = [inks](unsigned shift) {
			return ((inks >> shift & 0xff) * (inks >> 24) + 127) / 255;
		};
		return kOpaque | rgb(part(0), part(8), part(16));
	}

	// libjpeg leaves the step by longjmp, so the step must own nothing.
	template<typename Step>
	void require(const Step &step)
	{
		if (setjmp(failure_))
			throwFailure();
		step();
	}

	[[noreturn]] void throwFailure()
	{
		if (errors_.msg_code == JERR_OUT_OF_MEMORY)
			throw std::bad_alloc();
		std::array<char, JMSG_LENGTH_MAX> cause{};
		errors_.format_message(reinterpret_cast<j_common_ptr>(&jpeg_), cause.data());
		throw file_.damaged("JPEG", cause.data());
	}

	unsigned orientation() const
	{
		for (const auto *marker = jpeg_.marker_list; marker; marker = marker->next) {
			const std::string_view data(reinterpret_cast<const char *>(marker->data),
			                            marker->data_length);
			if (data.starts_with(kExifSignature))
				return exifOrientation(data);
		}
		return 1;
	}

	PictureFile &file_;
	std::array<uint8_t, 16 << 10> piece_{};
	unsigned pieces_ = 0;
	bool hasEnded_ = false;
	std::jmp_buf failure_{};
	jpeg_error_mgr errors_{};
	jpeg_progress_mgr progress_{.progress_monitor = limitScans};
	jpeg_source_mgr source_{.init_source = [](j_decompress_ptr) {},
	                        .fill_input_buffer = refill,
	                        .skip_input_data = skip,
	                        .resync_to_restart = jpeg_resync_to_restart};
	jpeg_decompress_struct jpeg_{};
};

} // namespace

Image decodeJpeg(PictureFile &file)
{
	return JpegReader(file).decode();
}

} // namespace glcd
