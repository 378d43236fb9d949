// SPDX-License-Identifier: MIT
// Several programs at once do to the kernel module whatever a member of "video" can, with sizes
// and offsets at and beyond every limit. The guest's slub_debug, vmalloc's guard pages and the
// kernel's own warnings are the judges. The seed fixes each program's steps, but not how they
// interleave.

#include <atomic>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <random>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <thread>
#include <unistd.h>

#include <drm_fourcc.h>
#include <xf86drmMode.h>

#include "base/handle.h"
#include "guest.h"
#include "kernel/glcd_uapi.h"

namespace glcd::test {
namespace {

// Each step may fail. The counts show that those which matter have also succeeded.
struct Successes {
	std::atomic<unsigned> displays, fetches, pans, reads, writes, mappings, modeSets, switches,
		fonts, moves;
};

class Stressor
{
public:
	Stressor(unsigned seed, Successes &successes) : random_(seed), successes_(successes) {}

	void actAsDaemon();
	void actOnFramebuffer();
	void actOnCard();
	void actOnConsole();

private:
	uint32_t below(uint32_t limit) { return random_() % limit; }

	uint32_t oneOf(std::initializer_list<uint32_t> values)
	{
		return values.begin()[below(values.size())];
	}

	// It mostly returns the usual value, and otherwise one near it or near the end of a type.
	uint32_t around(uint32_t usual)
	{
		return below(5) ? usual
		                : oneOf({0, 1, usual - 1, usual + 1, 2 * usual, below(4100), 0xffff,
		                         0x10000, 0x7fffffff, 0x80000000, ~usual, ~0U});
	}

	// The numbers of the cards climb while programs hold on to those that have gone.
	UniqueFd openAnyCard()
	{
		const std::vector<std::string> cards = listFolder("/dev/dri");
		return cards.empty() ? UniqueFd() : openFile(cards[below(cards.size())], O_RDWR);
	}

	void changeMode(const UniqueFd &device, fb_var_screeninfo mode);
	void mapAndWrite(const UniqueFd &device, off_t start, size_t size);
	uint32_t addFramebuffer(const UniqueFd &card, const drmModeModeInfo &mode);

	std::mt19937 random_;
	Successes &successes_;
	std::vector<uint8_t> bytes_ = std::vector<uint8_t>(size_t{1} << 20, 0x5a);

	// These outlive the display that they belong to.
	std::array<Mapping, 4> mappings_;
	std::array<UniqueFd, 4> descriptors_;
};

void Stressor::actAsDaemon()
{
	const UniqueFd control = openFile("/dev/glcd", O_RDWR);
	glcd_attach display{.name = {static_cast<char>('a' + below(2))},
	                    .width = oneOf({1, 7, 9, 128, 128, 241, GLCD_MAX_SIDE}),
	                    .height = oneOf({1, 6, 8, 17, 64, 64}),
	                    .fbdev_bpp = oneOf({16, 32})};
	if (!below(4))
		std::swap(display.width, display.height);
	if (ioctl(control.get(), GLCD_IOCTL_ATTACH, &display) < 0)
		return;
	successes_.displays++;

	for (unsigned count = below(20); count > 0; count--) {
		glcd_fetch fetch{.pixels = reinterpret_cast<uintptr_t>(bytes_.data()),
		                 .size = std::min<uint32_t>(around(bytes_.size()), bytes_.size()),
		                 .pitch = around(4 * display.width)};
		successes_.fetches += ioctl(control.get(), GLCD_IOCTL_FETCH, &fetch) == 0;
		std::this_thread::sleep_for(5ms);
	}
}

void Stressor::changeMode(const UniqueFd &device, fb_var_screeninfo mode)
{
	for (uint32_t *field : {&mode.xres, &mode.yres, &mode.xres_virtual, &mode.yres_virtual,
	                        &mode.xoffset, &mode.yoffset, &mode.rotate, &mode.vmode})
		if (!below(3))
			*field = around(*field);
	mode.bits_per_pixel = around(oneOf({16, 32}));
	mode.activate = oneOf({FB_ACTIVATE_NOW, FB_ACTIVATE_TEST, FB_ACTIVATE_ALL,
	                       FB_ACTIVATE_FORCE, FB_ACTIVATE_INV_MODE});
	ioctl(device.get(), FBIOPUT_VSCREENINFO, &mode);
}

// The kernel does the writing, so that a page beyond the buffer gives EFAULT and no SIGBUS.
void Stressor::mapAndWrite(const UniqueFd &device, off_t start, size_t size)
{
	Mapping &mapping = mappings_[below(mappings_.size())];
	mapping = Mapping(device, start + off_t{4096} * around(0), around(size) % (1 << 24) + 1,
	                  Access::ReadWrite);
	if (!mapping)
		return;

	const UniqueFd zeros = openFile("/dev/zero", O_RDONLY);
	const std::span<uint8_t> part = mapping.bytes().subspan(below(mapping.bytes().size()));
	successes_.mappings +=
		read(zeros.get(), part.data(), std::min<size_t>(part.size(), 20000)) > 0;
}

void Stressor::actOnFramebuffer()
{
	UniqueFd device = openFile(fmt::format("/dev/fb{}", below(2)), O_RDWR);
	fb_var_screeninfo mode{};
	if (ioctl(device.get(), FBIOGET_VSCREENINFO, &mode) < 0)
		return;
	const uint32_t size = mode.xres * mode.yres_virtual * mode.bits_per_pixel / 8;
	const size_t length = around(below(size)) % bytes_.size();
	fb_var_screeninfo corner{.xoffset = around(0), .yoffset = around(mode.yres)};
	fb_con2fbmap entry{.console = 1 + below(4), .framebuffer = below(2)};

	for (unsigned count = 0; count < 4; count++) {
		switch (below(8)) {
		case 0:
			changeMode(device, mode);
			break;
		case 1:
			successes_.pans += ioctl(device.get(), FBIOPAN_DISPLAY, &corner) == 0;
			break;
		case 2:
			successes_.writes += pwrite(device.get(), bytes_.data(), length,
			                            around(below(size))) > 0;
			successes_.reads +=
				pread(device.get(), bytes_.data(), length, around(below(size))) > 0;
			break;
		case 3:
			mapAndWrite(device, 0, size);
			break;
		case 4:
			ioctl(device.get(), FBIOBLANK, oneOf({0, 0, 0, 1, 4}));
			break;
		case 5:
			successes_.moves += ioctl(device.get(), FBIOPUT_CON2FBMAP, &entry) == 0;
			break;
		case 6:
			ioctl(device.get(), FBIO_WAITFORVSYNC, bytes_.data());
			break;
		default:
			descriptors_[0] = UniqueFd(
				below(3) ? -1 : ioctl(device.get(), GLCD_FBIO_HOLD_CONSOLE));
		}
	}
	descriptors_[1 + below(descriptors_.size() - 1)] = std::move(device);
}

// Returns 0 if the kernel refuses it.
uint32_t Stressor::addFramebuffer(const UniqueFd &card, const drmModeModeInfo &mode)
{
	const uint32_t width = mode.hdisplay + below(9);
	const uint32_t height = mode.vdisplay + below(9);
	drm_mode_create_dumb dumb{.height = height, .width = width, .bpp = 32};
	if (ioctl(card.get(), DRM_IOCTL_MODE_CREATE_DUMB, &dumb) < 0)
		return 0;

	drm_mode_map_dumb map{.handle = dumb.handle};
	drm_prime_handle shared{.handle = dumb.handle, .flags = DRM_CLOEXEC | DRM_RDWR};
	if (below(2) && ioctl(card.get(), DRM_IOCTL_MODE_MAP_DUMB, &map) == 0)
		mapAndWrite(card, static_cast<off_t>(map.offset), dumb.size - 1);
	else if (ioctl(card.get(), DRM_IOCTL_PRIME_HANDLE_TO_FD, &shared) == 0)
		mapAndWrite(descriptors_[0] = UniqueFd(shared.fd), 0, dumb.size - 1);

	// The last buffer that was shared may be another card's, or one that has gone.
	drm_prime_handle imported{.fd = descriptors_[0].get()};
	if (below(3) || ioctl(card.get(), DRM_IOCTL_PRIME_FD_TO_HANDLE, &imported) < 0)
		imported.handle = dumb.handle;

	drm_mode_fb_cmd2 layout{.width = around(width),
	                        .height = around(height),
	                        .pixel_format = oneOf({DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888,
	                                               DRM_FORMAT_RGB565}),
	                        .handles = {imported.handle},
	                        .pitches = {around(dumb.pitch)},
	                        .offsets = {around(0)}};
	return ioctl(card.get(), DRM_IOCTL_MODE_ADDFB2, &layout) == 0 ? layout.fb_id : 0;
}

void Stressor::actOnCard()
{
	const UniqueFd card = openAnyCard();
	const Handle<drmModeRes, drmModeFreeResources> parts(drmModeGetResources(card.get()));
	const Handle<drmModeConnector, drmModeFreeConnector> connector(
		parts ? drmModeGetConnector(card.get(), parts->connectors[0]) : nullptr);
	if (!connector || !connector->count_modes)
		return;

	const uint32_t crtc = parts->crtcs[0];
	for (unsigned count = below(5); count > 0; count--) {
		drmModeModeInfo mode = connector->modes[0];
		const uint32_t buffer = addFramebuffer(card, mode);
		for (uint16_t *field : {&mode.hdisplay, &mode.vdisplay, &mode.vtotal, &mode.vscan})
			if (!below(4))
				*field = around(*field);
		successes_.modeSets += drmModeSetCrtc(card.get(), crtc, buffer, around(0),
		                                      around(0), parts->connectors, 1, &mode) == 0;

		std::array<uint16_t, 4> corners{};
		std::ranges::generate(corners, [this] { return around(below(64)); });
		drmModeClip area{corners[0], corners[1], corners[2], corners[3]};
		drmModeDirtyFB(card.get(), buffer, &area, 1);
		drmModePageFlip(card.get(), crtc, addFramebuffer(card, connector->modes[0]),
		                oneOf({0, DRM_MODE_PAGE_FLIP_EVENT}), nullptr);
		if (!below(3))
			drmModeRmFB(card.get(), buffer);
	}
}

// Somebody who is logged in on the panel can do all of this.
void Stressor::actOnConsole()
{
	const unsigned number = 1 + below(4);
	const UniqueFd terminal = openFile(fmt::format("/dev/tty{}", number), O_RDWR | O_NOCTTY);
	successes_.switches += ioctl(terminal.get(), VT_ACTIVATE, number) == 0;

	console_font_op font{.op = KD_FONT_OP_SET,
	                     .width = oneOf({1, 5, 8, 12, 32}),
	                     .height = oneOf({4, 8, 16, 32}),
	                     .charcount = oneOf({256, 512}),
	                     .data = bytes_.data()};
	if (!below(3))
		successes_.fonts += ioctl(terminal.get(), KDFONTOP, &font) == 0;

	winsize size{.ws_row = uint16_t(below(30)), .ws_col = uint16_t(below(90))};
	if (!below(4))
		ioctl(terminal.get(), TIOCSWINSZ, &size);
	ioctl(terminal.get(), KDSETMODE, below(8) ? KD_TEXT : KD_GRAPHICS);

	const std::string text = fmt::format(
		"\x1b[{};{}H\x1b[4{}m{}", below(40), below(100), below(8),
		std::array{"text\n\n", "\x1b[2J", "\x1b[3L", "\x1b[5@x", "\x1bM"}[below(5)]);
	dprintf(terminal.get(), "%s", text.c_str());
}

unsigned numberFromEnvironment(const char *name, unsigned usual)
{
	const char *text = std::getenv(name);
	return text ? std::stoul(text) : usual;
}

// They run until the one in the daemon's place has had its turns.
void runStressors(unsigned seed, unsigned rounds, Successes &successes)
{
	std::vector<std::jthread> others;
	for (const auto act : {&Stressor::actOnFramebuffer, &Stressor::actOnFramebuffer,
	                       &Stressor::actOnCard, &Stressor::actOnConsole})
		others.emplace_back([&successes, act, own = size_t{100} * seed + others.size() + 1](
					    const std::stop_token &stop) {
			for (Stressor stressor(own, successes); !stop.stop_requested();) {
				(stressor.*act)();
				std::this_thread::sleep_for(2ms);
			}
		});

	Stressor daemon(100 * seed, successes);
	for (unsigned round = 0; round < rounds; round++)
		daemon.actAsDaemon();
}

// It needs a guest of its own, since fbcon remembers for good where each terminal last was.
// There is no other screen, so fbcon has only the module's framebuffers.
class Stress : public Guest
{
protected:
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Guest::SetUp());
		ASSERT_THAT(contentOf("/proc/cmdline"), testing::HasSubstr("slub_debug=FZP"));
		loadShim();
	}

	// The fixture then unloads the module, which a leak would prevent.
	void expectWorkingPanel()
	{
		outputOf("setterm --blank poke --term linux </dev/tty1 >/dev/tty1");
		for (const unsigned terminal : {1, 2, 3, 4})
			controlTerminal(terminal, KDSETMODE, KD_TEXT);
		start("--module wg12864b --console tty1");
		EXPECT_TRUE(showsTyped("still here", 1));
		outputOf("for cache in /sys/kernel/slab/kmalloc-*; do echo 1 >$cache/validate; "
		         "done");
	}

	static unsigned rounds() { return numberFromEnvironment("GLCDD_STRESS_ROUNDS", 100); }
};

// Moves a terminal to the first framebuffer again and again, and counts how often it could.
std::jthread keepMovingTerminal(std::atomic<unsigned> &moves)
{
	return std::jthread([&moves](const std::stop_token &stop) {
		for (UniqueFd device; !stop.stop_requested();) {
			fb_con2fbmap entry{.console = 1, .framebuffer = 0};
			if (ioctl(device.get(), FBIOPUT_CON2FBMAP, &entry) == 0)
				moves++;
			else
				device = openFile("/dev/fb0", O_RDONLY);
			std::this_thread::sleep_for(2ms);
		}
	});
}

// The mover interrupts a daemon of low priority, and then waits for the lock that fbcon may drop.
TEST_F(Stress, ATerminalMayBeMovedWhileReloadsTurnTheDisplay)
{
	start("--module wg12864b --control socket --config " + folder_.write("conf", ""),
	      "nice -n 19");
	std::atomic<unsigned> moves = 0;
	for (unsigned round = 0; round < rounds() / 4; round++) {
		folder_.write("conf", round % 2 ? "rotate = 0\n" : "rotate = 90\n");
		const std::jthread mover = keepMovingTerminal(moves);
		kill(daemon_->pid(), SIGHUP);
		ASSERT_TRUE(eventuallyTrue([&] {
			return readAttribute("/sys/class/graphics/fb0/virtual_size") ==
			       (round % 2 ? "128,64" : "64,128");
		}));
	}
	EXPECT_GT(moves, 0);
	stop();
	expectWorkingPanel();
}

TEST_F(Stress, ATerminalMayBeMovedWhileDisplaysGoUnused)
{
	std::atomic<unsigned> moves = 0;
	std::jthread mover = keepMovingTerminal(moves);
	std::jthread([] {
		setpriority(PRIO_PROCESS, gettid(), 19);
		for (unsigned round = 0; round < rounds() / 4; round++) {
			glcd_attach display{"unused", 128, 64, 32};
			EXPECT_EQ(ioctl(openFile("/dev/glcd", O_RDWR).get(), GLCD_IOCTL_ATTACH,
			                &display),
			          0);
		}
	}).join();
	mover = {};
	EXPECT_GT(moves, 0);
	expectWorkingPanel();
}

// Leaves a display of this size behind, in the place of any other of that name.
void leaveDisplay(char name, unsigned width)
{
	const UniqueFd control = openFile("/dev/glcd", O_RDWR);
	glcd_attach display{{name}, width, 64, 32};
	std::vector<uint32_t> pixels(size_t{width} * display.height);
	glcd_fetch fetch{.pixels = reinterpret_cast<uintptr_t>(pixels.data()),
	                 .size = 4 * width * display.height,
	                 .pitch = 4 * width};
	EXPECT_EQ(ioctl(control.get(), GLCD_IOCTL_ATTACH, &display), 0);
	EXPECT_EQ(ioctl(control.get(), GLCD_IOCTL_FETCH, &fetch), 0);
}

TEST_F(Stress, EitherOfTwoDisplaysMayBeReplacedWhileFbconIsUnbound)
{
	leaveDisplay('a', 128);
	leaveDisplay('b', 128);
	std::mt19937 random(numberFromEnvironment("GLCDD_STRESS_SEED", 1));
	for (unsigned round = 0; round < rounds(); round++) {
		ASSERT_TRUE(writeAttribute("/sys/class/vtconsole/vtcon1/bind", "0"));
		for (unsigned count = 1 + random() % 3; count > 0; count--)
			leaveDisplay(random() % 2 ? 'a' : 'b', 64 + 4 * (round % 100) + count);

		// Either of these binds it again.
		fb_con2fbmap entry{.console = 1 + uint32_t(random() % 2),
		                   .framebuffer = uint32_t(random() % 2)};
		if (random() % 2)
			ioctl(openFile("/dev/fb0", O_RDONLY).get(), FBIOPUT_CON2FBMAP, &entry);
		ASSERT_TRUE(writeAttribute("/sys/class/vtconsole/vtcon1/bind", "1"));
		entry.framebuffer ^= 1;
		ioctl(openFile("/dev/fb0", O_RDONLY).get(), FBIOPUT_CON2FBMAP, &entry);
		controlTerminal(1, VT_ACTIVATE, 1 + int(random() % 2));
	}
	expectWorkingPanel();
}

TEST_F(Stress, TheModuleSurvivesRandomUseBySeveralPrograms)
{
	Successes done{};
	runStressors(numberFromEnvironment("GLCDD_STRESS_SEED", 1), rounds(), done);

	EXPECT_EQ(done.displays, rounds());
	for (const auto *count :
	     {&done.fetches, &done.pans, &done.writes, &done.mappings, &done.modeSets,
	      &done.switches, &done.fonts, &done.reads, &done.moves}) {
		EXPECT_GT(*count, 0) << count - &done.displays;
	}
	fmt::print("Succeeded: {} fetches, {} pans, {} writes, {} mappings, {} mode sets, {} "
	           "fonts, {} moves\n",
	           done.fetches.load(), done.pans.load(), done.writes.load(), done.mappings.load(),
	           done.modeSets.load(), done.fonts.load(), done.moves.load());
	expectWorkingPanel();
}

} // namespace
} // namespace glcd::test
