// SPDX-License-Identifier: MIT
// fb:DEVICE mirrors a Linux framebuffer. The mode is read anew for every
// picture, so panning, page flips and mode changes are followed.

#include <fcntl.h>
#include <sys/ioctl.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "sources/fb_pixels.h"
#include "sources/polled_source.h"

namespace glcd {

namespace {

UniqueFd openDevice(const std::string &path)
{
	UniqueFd device = openFile(path, O_RDONLY);
	if (device)
		return device;

	const int error = errno;
	const char *fix = "see /proc/fb for the framebuffers that exist, or use --source file:PATH";
	if (error == EACCES)
		fix = "join the group 'video'";
	else if (error == EBUSY)
		fix = "stop the program that holds it";
	throw RuntimeError("cannot open the framebuffer {}: {}; {}", quote(path), errorText(error),
	                   fix);
}

class FbSource final : public PolledSource
{
public:
	FbSource(EventLoop &loop, const SourceOptions &options)
		: PolledSource(loop, options), device_(openDevice(options.path))
	{
		if (ioctl(device_.get(), FBIOGET_FSCREENINFO, &mode_.fix) < 0)
			throw InputError(
				"{} is not a framebuffer; give a device such as /dev/fb0, or use "
				"file:PATH for a file",
				quote(options.path));

		readMode();
		if (!readRows())
			throw failure();
	}

private:
	RuntimeError failure() const
	{
		return RuntimeError("cannot read the framebuffer {}: {}", quote(options().path),
		                    errorText());
	}

	void query(unsigned long request, void *answer) const
	{
		if (ioctl(device_.get(), request, answer) < 0)
			throw failure();
	}

	void readMode()
	{
		// The kernel's two answers disagree if the mode changes between them.
		std::string obstacle;
		for (int attempt = 0; attempt < 2; attempt++) {
			query(FBIOGET_VSCREENINFO, &mode_.var);
			query(FBIOGET_FSCREENINFO, &mode_.fix);
			obstacle = mode_.obstacle();
			if (obstacle.empty())
				return;
		}
		throw InputError("cannot mirror {}: {}; choose another mode with fbset",
		                 quote(options().path), obstacle);
	}

	void readPalette()
	{
		std::array<uint16_t, 256> red{};
		std::array<uint16_t, 256> green{};
		std::array<uint16_t, 256> blue{};
		fb_cmap map{.len = 1U << mode_.var.bits_per_pixel,
		            .red = red.data(),
		            .green = green.data(),
		            .blue = blue.data()};
		query(FBIOGETCMAP, &map);

		for (size_t i = 0; i < mode_.palette.size(); i++)
			mode_.palette[i] = rgb(red[i] >> 8, green[i] >> 8, blue[i] >> 8);
	}

	// If the device shrinks or goes away, read() gives an error where a mapping gives SIGBUS.
	bool readRows()
	{
		const fb_var_screeninfo &var = mode_.var;
		const size_t stride = mode_.stride();
		rows_.resize(var.yres * stride);

		// A panned picture may wrap round to the top of the memory.
		const unsigned height = std::max(var.yres_virtual, var.yres);
		const unsigned top = var.yoffset % height;
		const size_t beforeWrap = std::min(var.yres, height - top) * stride;
		return readAt(device_, static_cast<off_t>(top * stride),
		              std::span(rows_).first(beforeWrap)) &&
		       readAt(device_, 0, std::span(rows_).subspan(beforeWrap));
	}

	// The number of a device that has gone stays taken while it is open.
	void reopen() override
	{
		device_ = UniqueFd();
		device_ = openDevice(options().path);
	}

	Grab grab(Picture &picture) override
	{
		readMode();
		if (mode_.usesPalette())
			readPalette();

		// Reads fail for a moment during suspend. A device that is gone fails readMode().
		if (!readRows())
			return Grab::Missed;
		decodeFbPixels(mode_, rows_, picture);
		return Grab::Picture;
	}

	UniqueFd device_;
	FbMode mode_{};
	std::vector<uint8_t> rows_;
};

} // namespace

std::unique_ptr<Source> openFbSource(EventLoop &loop, const SourceOptions &options)
{
	return std::make_unique<FbSource>(loop, options);
}

} // namespace glcd
