// SPDX-License-Identifier: MIT
// "virtual" is a display of our own, with a DRM device and a /dev/fbN. The
// kernel module in drivers/kernel provides it.

#include <fcntl.h>
#include <sys/ioctl.h>
#include <thread>

#include <drm_fourcc.h>

#include "base/error.h"
#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "kernel/glcd_uapi.h"
#include "sources/console_keeper.h"
#include "sources/paced_watch.h"
#include "sources/source.h"

namespace glcd {

namespace {

// A daemon that has just been killed may not have let go yet.
constexpr Duration kHandOverTime = 1s;

UniqueFd openControl()
{
	UniqueFd control = openNewDevice("/dev/glcd", O_RDWR);
	if (control)
		return control;
	if (errno == EACCES)
		throw RuntimeError("cannot open /dev/glcd: {}; join the group 'video', and check "
		                   "that the udev rule 72-glcd.rules is installed",
		                   errorText());
	throw RuntimeError(
		"the kernel module glcd is not loaded (/dev/glcd: {}); install the package "
		"glcdd-dkms or run './dev install-module', then 'modprobe glcd'. "
		"--source console:tty1, fb:DEVICE, drm:DEVICE and file:PATH work without it",
		errorText());
}

// Returns nothing if another daemon has that display.
std::optional<glcd_attach> tryAttach(const UniqueFd &control, const std::string &name,
                                     const SourceOptions &options)
{
	glcd_attach_sized request{.attach = {.width = options.canvas.width,
	                                     .height = options.canvas.height,
	                                     .fbdev_bpp = options.depth},
	                          .width_mm = static_cast<uint16_t>(options.millimetres.width),
	                          .height_mm = static_cast<uint16_t>(options.millimetres.height)};
	name.copy(request.attach.name, sizeof(request.attach.name) - 1);

	// After an upgrade, the module of release 0.1 stays loaded until the next boot.
	if (ioctl(control.get(), GLCD_IOCTL_ATTACH_SIZED, &request) == 0 ||
	    (errno == ENOTTY && ioctl(control.get(), GLCD_IOCTL_ATTACH, &request.attach) == 0))
		return request.attach;
	if (errno == EBUSY)
		return std::nullopt;
	throw RuntimeError("cannot create the display {}: {}; {}", quote(name), errorText(),
	                   errno == ENOSPC ? "there are too many: use a --name that exists, or "
	                                     "remove them all with 'modprobe -r glcd'"
	                                   : "see dmesg, and check that the kernel module is of "
	                                     "this release");
}

glcd_attach attach(const UniqueFd &control, const SourceOptions &options)
{
	const std::string &name = options.name.empty() ? options.moduleName : options.name;
	for (const auto deadline = Clock::now() + kHandOverTime; Clock::now() < deadline;) {
		if (const auto display = tryAttach(control, name, options))
			return *display;
		std::this_thread::sleep_for(50ms);
	}

	for (unsigned number = 2; options.name.empty() && number <= GLCD_MAX_DISPLAYS; number++) {
		const std::string numbered = fmt::format("{}-{}", name, number);
		if (const auto display = tryAttach(control, numbered, options)) {
			logWarning(
				fmt::format("another glcdd has the display {}, so this is {}; give "
			                    "each a --name to keep them apart after a reboot",
			                    quote(name), quote(numbered)));
			return *display;
		}
	}
	throw RuntimeError("another glcdd has the display {}; stop it, or give another --name",
	                   quote(name));
}

class VirtualSource final : public Source
{
public:
	VirtualSource(EventLoop &loop, const SourceOptions &options)
		: control_(openControl()), display_(attach(control_, options)),
		  watch_(
			  loop, control_.get(), Readiness::Readable, options.period,
			  [this] { fetch(); }, options.sparesCpu)
	{
		picture_.reshape(options.canvas);
		if (options.boundTerminal)
			terminal_ = options.boundTerminal;
		if (display_.fbdev >= 0)
			console_.emplace(loop, display_.fbdev, options);
		else if (options.boundTerminal)
			throw RuntimeError("the display has no /dev/fbN, since this kernel's fbdev "
			                   "emulation is off; use --source console:tty1");
	}

	// A new attachment has the whole screen as its damage.
	void start(Sink &sink) override
	{
		sink_ = &sink;
		watch_.arm();
	}

	std::string name() const override
	{
		const SourceFacts devices = facts();
		return fmt::format("glcd-{} ({}{}{})", display_.name, devices.framebuffer,
		                   devices.framebuffer.empty() ? "" : ", ", devices.card);
	}

	SourceFacts facts() const override
	{
		return {.kind = SourceKind::Virtual,
		        .framebuffer =
		                display_.fbdev < 0 ? "" : fmt::format("/dev/fb{}", display_.fbdev),
		        .card = fmt::format("/dev/dri/card{}", display_.card),
		        .terminal = terminal_};
	}

private:
	void fetch()
	{
		watch_.arm();
		if (console_)
			console_->noteFrame();

		const unsigned pitch = picture_.wordsPerRow() * sizeof(uint32_t);
		glcd_fetch request{.pixels = reinterpret_cast<uintptr_t>(picture_.words(0)),
		                   .size = pitch * picture_.size().height,
		                   .pitch = pitch};
		const bool fetched = ioctl(control_.get(), GLCD_IOCTL_FETCH, &request) == 0;
		if (!fetched && !failing_)
			logWarning(fmt::format("cannot read the application's buffer: {}; have it "
			                       "draw into a dumb buffer",
			                       errorText()));
		failing_ = !fetched;
		if (!fetched)
			return;

		if (!request.format) {
			sink_->blank();
		} else if (request.height) {
			picture_.reinterpret(request.format == DRM_FORMAT_RGB565 ? PIXMAN_r5g6b5
			                                                         : PIXMAN_x8r8g8b8);
			sink_->show(picture_, {request.x, request.y, request.x + request.width,
			                       request.y + request.height});
		}
	}

	UniqueFd control_;
	glcd_attach display_;
	std::optional<unsigned> terminal_;
	PacedWatch watch_;
	std::optional<ConsoleKeeper> console_;
	Picture picture_;
	Sink *sink_ = nullptr;
	bool failing_ = false;
};

} // namespace

std::unique_ptr<Source> openVirtualSource(EventLoop &loop, const SourceOptions &options)
{
	return std::make_unique<VirtualSource>(loop, options);
}

} // namespace glcd
