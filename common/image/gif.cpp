// SPDX-License-Identifier: MIT
// giflib reads the blocks and expands the pixels. It is stricter than the programs that people
// check their files with, so this forgives what those do.
#include "image/gif.h"

#include <gif_lib.h>

#include "image/reducer.h"

namespace glcd {

namespace {

// Lists the rows in the order in which the file has them.
std::vector<unsigned> rowsOf(const GifImageDesc &frame)
{
	using Pass = std::pair<int, int>; // the first row, and the step
	const auto passes = frame.Interlace ? std::vector<Pass>{{0, 8}, {4, 8}, {2, 4}, {1, 2}}
	                                    : std::vector<Pass>{{0, 1}};
	std::vector<unsigned> rows;
	for (const auto &[first, step] : passes)
		for (int y = first; y < frame.Height; y += step)
			rows.push_back(frame.Top + y);
	return rows;
}

// A file need not have a palette.
Color colorOf(const ColorMapObject *palette, unsigned index)
{
	if (!palette)
		return rgb(index, index, index);
	if (index >= unsigned(palette->ColorCount))
		return kBlack;
	const GifColorType &color = palette->Colors[index];
	return rgb(color.Red, color.Green, color.Blue);
}

} // namespace

bool isGif(PictureFile &file)
{
	return file.peek(4).starts_with("GIF8");
}

void GifFrames::Closer::operator()(GifFileType *gif) const
{
	DGifCloseFile(gif, nullptr);
}

// A file may lack the zero that ends its last block.
int GifFrames::read(GifFileType *gif, uint8_t *buffer, int size)
{
	GifFrames &self = *static_cast<GifFrames *>(gif->UserData);
	const int count = int(self.file_.take({buffer, size_t(size)}));
	if (count == size || self.hasEnded_)
		return count;
	self.hasEnded_ = true;
	buffer[count] = 0;
	return size == 1 ? 1 : count;
}

GifFrames::GifFrames(PictureFile &file) : file_(file), gif_(DGifOpen(this, read, nullptr))
{
	if (!gif_ || !findFrame())
		throw file.damaged("GIF", "it has no frame");

	// The first frame is shown whole, even if it is larger than the screen that is declared.
	size_ = {std::max(unsigned(gif_->SWidth), area_.right),
	         std::max(unsigned(gif_->SHeight), area_.bottom)};
	file.checkSize(size_);
	reduction_ = reductionFor(size_);

	Reducer reducer(size_);
	if (control_.disposal == DISPOSE_PREVIOUS)
		before_ = Image(reducedSize(size_, reduction_));
	if (!readRows([&](const Color *row, unsigned y) { reducer.add(row, y); }))
		throw file.damaged("GIF", hasEnded_ ? "it is cut off" : "its pixels are missing");
	image_ = reducer.finish();
}

bool GifFrames::next()
{
	dispose();
	if (!findFrame())
		return false;
	if (control_.disposal == DISPOSE_PREVIOUS)
		before_ = image_;
	return readRows([this](const Color *row, unsigned y) { overlay(row, y); });
}

bool GifFrames::findFrame()
{
	control_ = {};
	delay_ = {};
	for (GifRecordType type = UNDEFINED_RECORD_TYPE; type != IMAGE_DESC_RECORD_TYPE;) {
		// A stray byte between blocks is passed over.
		if (!DGifGetRecordType(gif_.get(), &type) && gif_->Error != D_GIF_ERR_WRONG_RECORD)
			return false;
		if (type == TERMINATE_RECORD_TYPE)
			return false;
		if (type == EXTENSION_RECORD_TYPE && !readExtension())
			return false;
	}
	// DGifGetImageDesc() would keep a record of every frame.
	if (!DGifGetImageHeader(gif_.get()))
		return false;

	const GifImageDesc &frame = gif_->Image;
	area_ = {unsigned(frame.Left), unsigned(frame.Top), unsigned(frame.Left + frame.Width),
	         unsigned(frame.Top + frame.Height)};
	return !area_.isEmpty();
}

// Each block begins with its length.
bool GifFrames::readExtension()
{
	int code = 0;
	GifByteType *block = nullptr;
	if (!DGifGetExtension(gif_.get(), &code, &block))
		return false;

	GraphicsControlBlock control{};
	if (code == GRAPHICS_EXT_FUNC_CODE && block &&
	    DGifExtensionToGCB(block[0], block + 1, &control)) {
		control_ = {control.DisposalMode, control.TransparentColor};
		delay_ = control.DelayTime * 10ms;
	}

	const bool statesLoops =
		code == APPLICATION_EXT_FUNC_CODE && block &&
		std::string_view(reinterpret_cast<char *>(block + 1), block[0]) == "NETSCAPE2.0";
	while (block) {
		if (!DGifGetExtensionNext(gif_.get(), &block))
			return false;
		if (statesLoops && block && block[0] == 3 && block[1] == 1) {
			const unsigned repeats = block[2] | block[3] << 8;
			plays_ = repeats ? repeats + 1 : 0;
		}
	}
	return true;
}

// Returns the pixels of the reduced image that the frame reaches.
Area GifFrames::reducedArea() const
{
	return Area{divideUp(area_.left, reduction_), divideUp(area_.top, reduction_),
	            divideUp(area_.right, reduction_), divideUp(area_.bottom, reduction_)}
	        .within(image_.size);
}

void GifFrames::dispose()
{
	if (control_.disposal == DISPOSE_PREVIOUS)
		image_ = before_;
	else if (control_.disposal == DISPOSE_BACKGROUND)
		fillArea(image_, reducedArea(), 0);
}

// Gives each row as wide as the screen, and transparent where the frame does not draw. Pixels that
// end early leave the other rows as they were, unless the file is cut off there.
bool GifFrames::readRows(const std::function<void(const Color *, unsigned)> &take)
{
	const ColorMapObject *palette =
		gif_->Image.ColorMap ? gif_->Image.ColorMap : gif_->SColorMap;
	std::vector<uint8_t> indices(area_.width());
	std::vector<Color> row(size_.width);
	bool hasRows = false;
	for (const unsigned y : rowsOf(gif_->Image)) {
		if (!DGifGetLine(gif_.get(), indices.data(), int(indices.size())))
			return hasRows && !hasEnded_;
		hasRows = true;
		for (unsigned x = area_.left; x < std::min(area_.right, size_.width); x++) {
			const int index = indices[x - area_.left];
			row[x] = index == control_.transparentIndex
			                 ? 0
			                 : kOpaque | colorOf(palette, index);
		}
		if (y < size_.height)
			take(row.data(), y);
	}
	return true;
}

// A later frame may change only some pixels of a square, and the others are no longer known. So one
// pixel stands for the square, since an average would leave traces of earlier frames.
void GifFrames::overlay(const Color *row, unsigned y)
{
	const Area area = reducedArea();
	for (unsigned x = area.left; x < area.right && y % reduction_ == 0; x++)
		if (const Color color = row[size_t{x} * reduction_])
			image_.at(x, y / reduction_) = color;
}

} // namespace glcd
