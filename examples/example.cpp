// SPDX-License-Identifier: MIT
// An application for glcdd. It maps a framebuffer and draws into it, and knows
// nothing of panels.
//
//     glcdd --module wg12864b &
//     glcdd-example /dev/glcd-wg12864b 128 64

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <thread>
#include <unistd.h>

#include "scene.h"

int main(int argc, char **argv)
{
	const auto number = [&](int index) {
		return index < argc ? static_cast<int>(std::strtol(argv[index], nullptr, 10)) : 0;
	};
	Canvas canvas{.width = number(2), .height = number(3)};
	const int frames = number(4);
	if (canvas.width <= 0 || canvas.height <= 0) {
		std::fputs("usage: glcdd-example FRAMEBUFFER WIDTH HEIGHT [FRAMES]\n", stderr);
		return 2;
	}

	const size_t count = static_cast<size_t>(canvas.width) * canvas.height;
	const size_t bytes = count * sizeof(uint32_t);
	const int fd = open(argv[1], O_RDWR | O_CLOEXEC);
	struct stat status = {};
	void *memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (fd < 0 || memory == MAP_FAILED || fstat(fd, &status) < 0 ||
	    (S_ISREG(status.st_mode) && static_cast<size_t>(status.st_size) != bytes)) {
		std::fprintf(stderr,
		             "%s is no %dx%d framebuffer that we may write to; start glcdd first\n",
		             argv[1], canvas.width, canvas.height);
		return 1;
	}
	close(fd);

	// Drawing elsewhere and copying keeps half-drawn pictures off the panel.
	canvas.pixels.resize(count);
	for (int64_t frame = 0; frames == 0 || frame < frames; frame++) {
		drawScene(canvas, static_cast<double>(frame) / 30);
		std::ranges::copy(canvas.pixels, static_cast<uint32_t *>(memory));
		std::this_thread::sleep_for(std::chrono::milliseconds(33));
	}
	return 0;
}
