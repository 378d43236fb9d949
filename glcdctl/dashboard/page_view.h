// SPDX-License-Identifier: MIT
// Lays a page's rows out for any glass, and draws them.
#pragma once

#include <functional>

#include "dashboard/dashboard_file.h"
#include "image/layout.h"

namespace glcd {

// This is all that a page shows at one moment.
struct PageContent {
	struct Entry {
		std::vector<Widget> widgets; // Those after the first are shown if there is room.
		std::function<const Image *(Size)> picture;
	};

	std::string title; // Without one, the page has no bar at its top.
	std::string clock;
	size_t number = 0;
	size_t pageCount = 1;
	std::vector<Entry> rows;

	std::optional<size_t> selected;
	bool isAdjusting = false;
	bool asks = false; // The selected button waits to be confirmed.
};

// All pages share one font, which is the largest that suits the glass and that they all fit.
class PageView
{
public:
	PageView(const DashboardFile &file, Size size, Glass glass);

	// Returns a message for each page that does not fit even in the smallest font.
	const std::vector<std::string> &misfits() const { return misfits_; }

	const Image &draw(const PageContent &page);

	// Values that are too long run as marquees. The second function draws only those anew.
	bool hasMarquees() const;
	const Image &advanceMarquees();

	struct Hit {
		enum class Part { Nothing, Row, Confirmation, Scrollbar };

		Part part = Part::Nothing;
		size_t row = 0;
		double fraction = 0; // This says how far along a gauge's bar the point lies.
	};

	// Says what the last picture had at this point. A hit on the scrollbar scrolls.
	Hit touch(unsigned x, unsigned y);
	void scrollToTop() { firstRow_ = 0; }

private:
	struct Cell {
		size_t row;
		Widget widget;
		unsigned height;
		Area area;
		WidgetLook look;
		bool runs = false;
	};

	void setFont(unsigned height, bool isStacked);
	unsigned heightOf(const Widget &widget) const;
	unsigned shortageOf(const PageSpec &page, size_t controlsInView) const;
	bool standsBeside(WidgetKind kind, size_t rowCount) const;
	Area bodyOf(bool hasTitle) const;
	Area insideOf(const Area &cell) const;

	void chooseRows(const PageContent &page, Area &body);
	void addFurtherLines(const PageContent &page, unsigned room);
	void placeCells(const Area &body);
	unsigned usedHeight() const;

	void drawTitle(const PageContent &page);
	void drawCell(Cell &cell, const PageContent &page);
	void drawPicture(const PageContent::Entry &row, const Area &area);
	void drawQuestion(const std::string &label);

	Size size_;
	bool inColor_;
	std::vector<std::string> misfits_;
	Lettering lettering_;

	WidgetLook look_;
	unsigned titleHeight_ = 0;
	unsigned gap_ = 0; // This parts the rows.
	Size padding_;

	Image image_;
	std::vector<Cell> cells_;
	size_t firstRow_ = 0;
	Area scrollbar_;
	Area confirmation_;
};

} // namespace glcd
