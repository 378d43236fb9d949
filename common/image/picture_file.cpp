// SPDX-License-Identifier: MIT
#include "image/picture_file.h"

#include <array>
#include <fcntl.h>
#include <unistd.h>
#include <utility>

#include "base/text.h"

namespace glcd {

PictureFile PictureFile::open(const std::string &path)
{
	PictureFile picture("", path == "-" ? "standard input" : quote(path));
	picture.file_ = UniqueFd(path == "-" ? dup(STDIN_FILENO)
	                                     : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
	picture.error_ = picture.file_ ? 0 : errno;
	if (regularFileSize(picture.file_).value_or(0) > off_t{kLargestPictureFile})
		picture.error_ = EFBIG;
	picture.hasEnded_ = false;
	picture.peek(1);
	return picture;
}

PictureFile::PictureFile(std::string bytes, std::string name, unsigned largestSide)
	: name_(std::move(name)), largestSide_(largestSide), buffered_(std::move(bytes)),
	  length_(buffered_.size())
{}

size_t PictureFile::readSome(std::span<uint8_t> buffer) noexcept
{
	if (hasEnded_ || error_)
		return 0;
	const ssize_t count = TEMP_FAILURE_RETRY(read(file_.get(), buffer.data(), buffer.size()));
	if (count < 0) {
		error_ = errno;
		return 0;
	}
	hasEnded_ = count == 0;
	length_ += count;
	if (length_ > kLargestPictureFile)
		error_ = EFBIG;
	return error_ ? 0 : count;
}

std::string_view PictureFile::peek(size_t count)
{
	std::array<uint8_t, 64 << 10> piece;
	while (buffered_.size() - taken_ < count && !hasEnded_) {
		buffered_.erase(0, std::exchange(taken_, 0));
		const size_t size = readSome(piece);
		if (error_)
			throw unreadable();
		buffered_.append(reinterpret_cast<const char *>(piece.data()), size);
	}
	return std::string_view(buffered_).substr(taken_);
}

std::string_view PictureFile::rest()
{
	if (!hasEnded_)
		buffered_.reserve(std::min<off_t>(
			regularFileSize(file_).value_or(kLargestPictureFile), kLargestPictureFile));
	return peek(SIZE_MAX);
}

void PictureFile::skip(size_t count)
{
	while (const size_t size = count ? std::min(count, peek(1).size()) : 0) {
		taken_ += size;
		count -= size;
	}
}

void PictureFile::hold()
{
	constexpr off_t kLargestHeld = 16 << 20;

	if (regularFileSize(file_).value_or(0) <= kLargestHeld)
		rest();
}

void PictureFile::rewind()
{
	taken_ = 0;
	if (buffered_.size() == length_)
		return;
	if (lseek(file_.get(), -static_cast<off_t>(std::exchange(length_, 0)), SEEK_CUR) < 0)
		error_ = errno;
	buffered_.clear();
	hasEnded_ = false;
}

size_t PictureFile::take(std::span<uint8_t> buffer) noexcept
{
	size_t filled =
		buffered_.copy(reinterpret_cast<char *>(buffer.data()), buffer.size(), taken_);
	taken_ += filled;
	while (filled < buffer.size()) {
		const size_t count = readSome(buffer.subspan(filled));
		if (!count)
			break;
		filled += count;
	}
	return filled;
}

void PictureFile::checkSize(Size size) const
{
	if (std::min(size.width, size.height) == 0)
		throw InputError("{} has no pixels; save it again", name_);
	if (std::max(size.width, size.height) > largestSide_)
		throw InputError("{} is {}x{}; scale it to sides up to {}", name_, size.width,
		                 size.height, largestSide_);
}

InputError PictureFile::unreadable() const
{
	if (error_ == EFBIG)
		return InputError("{} is larger than {} MiB; scale it down", name_,
		                  kLargestPictureFile >> 20);
	return InputError("cannot read {}: {}; check the name", name_, errorText(error_));
}

InputError PictureFile::damaged(std::string_view format, std::string_view cause) const
{
	if (error_)
		return unreadable();
	return InputError("{} is a damaged {} ({}); save it again", name_, format, cause);
}

} // namespace glcd
