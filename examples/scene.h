// SPDX-License-Identifier: MIT
// What the examples draw.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <vector>

constexpr uint32_t kWhite = 0xffffff;
constexpr uint32_t kCyan = 0x40e0ff;
constexpr uint32_t kAmber = 0xffb000;
constexpr uint32_t kGreen = 0x40ff60;

struct Canvas {
	int width;
	int height;
	std::vector<uint32_t> pixels; // XRGB8888

	void fill(int left, int top, int columns, int rows, uint32_t color)
	{
		for (int y = std::max(top, 0); y < std::min(top + rows, height); y++)
			for (int x = std::max(left, 0); x < std::min(left + columns, width); x++)
				pixels[y * width + x] = color;
	}

	void line(double x0, double y0, double x1, double y1, uint32_t color)
	{
		const int steps =
			1 + static_cast<int>(std::max(std::abs(x1 - x0), std::abs(y1 - y0)));
		for (int i = 0; i <= steps; i++)
			fill(static_cast<int>(std::lround(x0 + (x1 - x0) * i / steps)),
			     static_cast<int>(std::lround(y0 + (y1 - y0) * i / steps)), 1, 1,
			     color);
	}
};

inline void drawTitle(Canvas &canvas, int left, int top, int scale)
{
	constexpr std::array<std::string_view, 9> title{
		"     #         #    #", //
		"     #         #    #", //
		" ### #  ###  ###  ###", //
		"#  # # #    #  # #  #", //
		"#  # # #    #  # #  #", //
		"#  # # #    #  # #  #", //
		" ### #  ###  ###  ###", //
		"   #                 ", //
		"###                  ",
	};
	for (int y = 0; y < static_cast<int>(title.size()); y++)
		for (int x = 0; x < static_cast<int>(title[y].size()); x++)
			if (title[y][x] == '#')
				canvas.fill(left + x * scale, top + y * scale, scale, scale,
				            kWhite);
}

inline void drawCube(Canvas &canvas, double centreX, double centreY, double radius, double time)
{
	// Bits 0 to 2 of a corner's number are its side on each axis.
	const auto project = [&](int corner) {
		const auto side = [corner](int bit) { return corner & bit ? 1.0 : -1.0; };
		const double x = side(1) * std::cos(time) - side(4) * std::sin(time);
		const double z = side(1) * std::sin(time) + side(4) * std::cos(time);
		const double y = side(2) * std::cos(time * 0.7) - z * std::sin(time * 0.7);
		return std::pair(centreX + x * radius / 1.8, centreY + y * radius / 1.8);
	};

	for (int corner = 0; corner < 8; corner++) {
		for (const int axis : {1, 2, 4}) {
			const auto [x0, y0] = project(corner);
			const auto [x1, y1] = project(corner | axis);
			canvas.line(x0, y0, x1, y1, kCyan);
		}
	}
}

inline void drawBars(Canvas &canvas, int left, int bottom, int width, int height, double time)
{
	constexpr int count = 8;
	const int pitch = width / count;
	for (int bar = 0; bar < count; bar++) {
		const int level =
			static_cast<int>(height * (0.55 + 0.45 * std::sin(2 * time + bar * 0.8)));
		canvas.fill(left + bar * pitch, bottom - level, pitch - 2, level, kGreen);
	}
}

inline void drawScene(Canvas &canvas, double seconds)
{
	const double time = 0.6 + seconds;
	const int width = canvas.width;
	const int height = canvas.height;
	const int margin = width / 24;

	canvas.fill(0, 0, width, height, kAmber);
	canvas.fill(1, 1, width - 2, height - 2, 0);
	drawTitle(canvas, margin, margin, std::max(1, width / 48));
	drawBars(canvas, margin, height - margin, width / 2 - margin, height * 2 / 5, time);
	drawCube(canvas, width * 0.75, height * 0.5, std::min(width / 4, height / 2) - 3, time);
}
