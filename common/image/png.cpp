// SPDX-License-Identifier: MIT
// PNG, by libpng's full interface. Its simplified one loses rows of interlaced 16-bit files.

#include <new>

#include <png.h>

#include "image/exif.h"
#include "image/formats.h"
#include "image/reducer.h"

namespace glcd {

namespace {

class PngReader
{
public:
	explicit PngReader(PictureFile &file)
		: file_(file),
		  png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail, ignore)),
		  info_(png_create_info_struct(png_))
	{}

	PngReader(const PngReader &) = delete;
	PngReader &operator=(const PngReader &) = delete;
	~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

	Image decode()
	{
		if (!info_)
			throw std::bad_alloc();
		png_set_read_fn(png_, this, read);
		require([this] {
			// A small file can hold gigabytes of packed text, which libpng would keep.
			const auto *unwanted =
				reinterpret_cast<png_const_bytep>("tEXt\0zTXt\0iTXt\0sPLT");
			png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, unwanted, 4);
			png_read_info(png_, info_);
		});

		const Size size{png_get_image_width(png_, info_),
		                png_get_image_height(png_, info_)};
		file_.checkSize(size);
		Reducer reducer(size);
		std::vector<Color> row(size.width);
		require([&] {
			askForBgra();
			readRows(size, row.data(), reducer);
		});

		// An Exif chunk may follow the pixels. Damage there is no reason to refuse them.
		attempt([this] { png_read_end(png_, info_); });
		return upright(reducer.finish(), orientation());
	}

private:
	static void read(png_structp png, png_bytep buffer, size_t size)
	{
		if (static_cast<PngReader *>(png_get_io_ptr(png))->file_.take({buffer, size}) <
		    size)
			png_error(png, "it is cut off");
	}

	static void fail(png_structp png, png_const_charp message)
	{
		static_cast<PngReader *>(png_get_error_ptr(png))->error_ = message;
		png_longjmp(png, 1);
	}

	static void ignore(png_structp /*png*/, png_const_charp /*warning*/) {}

	// libpng leaves the step by longjmp, so the step must own nothing.
	template<typename Step>
	bool attempt(const Step &step)
	{
		if (setjmp(png_jmpbuf(png_)))
			return false;
		step();
		return true;
	}

	template<typename Step>
	void require(const Step &step)
	{
		if (!attempt(step))
			throw file_.damaged("PNG", error_);
	}

	// libpng converts from any colour type and depth. A file that states no gamma is sRGB.
	void askForBgra()
	{
		png_set_alpha_mode(png_, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
		png_set_expand(png_);
		png_set_scale_16(png_);
		png_set_gray_to_rgb(png_);
		png_set_bgr(png_);
		png_set_add_alpha(png_, 0xff, PNG_FILLER_AFTER);
		png_read_update_info(png_, info_);
	}

	// An interlaced file holds seven smaller pictures. libpng would join them in a whole one.
	void readRows(Size size, Color *row, Reducer &reducer)
	{
		const auto readPass = [&](unsigned left, unsigned across, unsigned top,
		                          unsigned down) {
			for (unsigned y = top; y < size.height && left < size.width; y += down) {
				png_read_row(png_, reinterpret_cast<png_bytep>(row), nullptr);
				reducer.add(row, y, left, across);
			}
		};
		if (png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE)
			return readPass(0, 1, 0, 1);
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			readPass(PNG_PASS_START_COL(pass), PNG_PASS_COL_OFFSET(pass),
			         PNG_PASS_START_ROW(pass), PNG_PASS_ROW_OFFSET(pass));
	}

	unsigned orientation() const
	{
		png_uint_32 length = 0;
		png_bytep exif = nullptr;
		if (!png_get_eXIf_1(png_, info_, &length, &exif))
			return 1;
		return exifOrientation({reinterpret_cast<const char *>(exif), length});
	}

	PictureFile &file_;
	std::string error_;
	png_structp png_;
	png_infop info_;
};

} // namespace

Image decodePng(PictureFile &file)
{
	return PngReader(file).decode();
}

} // namespace glcd
