// SPDX-License-Identifier: MIT
// Runs the pages of one file: which of them shows, and what the keys do there.
#pragma once

#include <deque>

#include "dashboard/page_view.h"
#include "dashboard/row.h"

namespace glcd {

// After a key, the panel stays lit and the page stays as it is for this long.
constexpr Duration kAttentionTime = 30s;

class Dashboard
{
public:
	// `changed` is called whenever draw() may give another picture.
	Dashboard(EventLoop &loop, DashboardFile file, std::string folder,
	          std::function<void()> changed);

	// Without a key for `previous`, `ok` also turns the direction in which a gauge is set.
	void press(unsigned key, bool hasPrevious);
	void tap(unsigned x, unsigned y);

	// Moves the clock and the graphs on. Call it at least once a second.
	void passTime();

	// A picture on the page needs dithering on mono glass, which leaves the rest as it is.
	const Image &draw(Size size, Glass glass);
	bool showsPicture() const;

private:
	enum class Mode { Selecting, Raising, Lowering, Asking };

	struct Page {
		std::optional<Row> title;
		std::deque<Row> rows;
	};

	Row &selectedRow() { return pages_[page_].rows[*selected_]; }
	void invalidate();
	void attend();
	void turnTo(size_t page);
	void turnBy(int direction);
	void select(std::optional<size_t> row);
	void move(int direction);
	void work(bool hasPrevious);
	void pressBoundKey(unsigned key, bool hasPrevious);
	PageContent contentOf(Page &page, Glass glass);

	DashboardFile file_;
	RowContext context_;
	std::function<void()> changed_;
	std::deque<Page> pages_;

	size_t page_ = 0;
	Clock::time_point shownAt_;
	std::optional<size_t> selected_;
	Mode mode_ = Mode::Selecting;
	std::string clock_;

	std::optional<PageView> view_;
	Size size_;
	Glass glass_ = Glass::Positive;
	bool isDrawn_ = false; // Only marquees have moved since the last picture.
	Timer turnTimer_;
	Timer marqueeTimer_;
};

} // namespace glcd
