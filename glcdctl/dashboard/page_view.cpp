// SPDX-License-Identifier: MIT
#include "dashboard/page_view.h"

#include <numeric>

#include <fmt/core.h>

#include "base/text.h"

namespace glcd {

namespace {

// A font must leave room for this much text, so that an address fits beside or below its label.
constexpr unsigned kLeastColumns = 20;
constexpr unsigned kLeastStackedColumns = 16;
constexpr unsigned kLeastLines = 5;

// A menu scrolls, but the font is chosen so that this many of its controls are in view.
constexpr size_t kControlsInView = 3;

constexpr Color kBarColor = 0x1e3a5f;
constexpr Color kCardColor = 0x161c26;
constexpr Color kSelectedColor = 0x27476e;
constexpr Color kLabelColor = 0xa3b3c7;
constexpr Color kFaultColor = 0xf87171;
constexpr std::array<Color, 5> kAccents{0x38bdf8, 0x4ade80, 0xfbbf24, 0xf472b6, 0xa78bfa};

// The room that is left over on a page is shared in these proportions.
unsigned appetiteOf(WidgetKind kind)
{
	if (kind == WidgetKind::Graph || kind == WidgetKind::Picture)
		return 8;
	return kind == WidgetKind::Big ? 6 : 1;
}

// Leaving out its corners makes it look round.
void fillCard(Image &image, const Area &area, Color color)
{
	fillArea(image, area.shrunkBy(1, 0), color);
	drawOutline(image, area, color);
}

} // namespace

PageView::PageView(const DashboardFile &file, Size size, Glass glass)
	: size_(size), inColor_(glass == Glass::Tft)
{
	const auto fits = [this](const PageSpec &page) {
		return !shortageOf(page, kControlsInView);
	};
	for (const unsigned height : kFontHeights) {
		const unsigned columns = size.width / letterWidth(height);
		const bool isLast = height == kSmallestFont;
		for (const bool isStacked : {true, false}) {
			const bool suits =
				isStacked ? size.height > size.width &&
						    (isLast || columns >= kLeastStackedColumns)
					  : isLast || columns >= kLeastColumns;
			setFont(height, isStacked);
			if (suits && size.height / height >= kLeastLines &&
			    std::ranges::all_of(file.pages, fits))
				return;
		}
	}

	for (const PageSpec &page : file.pages)
		if (const unsigned shortage = shortageOf(page, 1))
			misfits_.push_back(
				fmt::format("{}: the page {} does not fit on {}x{} dots, since it "
			                    "needs {} more in "
			                    "height; move some of its rows to a new [page]",
			                    page.title.origin, quote(page.title.label), size.width,
			                    size.height, shortage));
}

void PageView::setFont(unsigned height, bool isStacked)
{
	look_ = {.chart = {.hasShades = inColor_},
	         .labelHeight = inColor_ || isStacked ? smallerFont(height) : height,
	         .valueHeight = height,
	         .isStacked = isStacked};
	gap_ = inColor_ ? height / 6 : height / 8;
	padding_ = inColor_ ? Size{height / 4, height / 8} : Size{height / 8 + 1, 0};
	titleHeight_ = height + (inColor_ ? 2 * gap_ : height == kSmallestFont ? 1 : 0);
}

unsigned PageView::heightOf(const Widget &widget) const
{
	return look_.leastHeightOf(widget) + 2 * padding_.height + gap_;
}

bool PageView::standsBeside(WidgetKind kind, size_t rowCount) const
{
	return kind == WidgetKind::Picture && rowCount > 1 && size_.width > size_.height;
}

// Each row has its gap above it.
Area PageView::bodyOf(bool hasTitle) const
{
	const Area below =
		Area{0, hasTitle ? titleHeight_ : 0, size_.width, size_.height}.within(size_);
	Area body = below.shrunkBy(inColor_ ? gap_ : 0, 0);
	body.bottom -= std::min(inColor_ ? gap_ : 0, body.height());
	return body;
}

Area PageView::insideOf(const Area &cell) const
{
	return cell.shrunkBy(padding_.width, padding_.height);
}

unsigned PageView::shortageOf(const PageSpec &page, size_t controlsInView) const
{
	unsigned needed = 0;
	size_t controls = 0;
	bool hasSide = false;
	for (const RowSpec &row : page.rows) {
		if (!hasSide && standsBeside(row.kind, page.rows.size()))
			hasSide = true;
		else if (!row.isControl() || ++controls <= controlsInView)
			needed += heightOf({row.kind, row.label});
	}
	const bool hasTitle =
		!page.title.label.empty() || page.title.source.kind != ValueSource::Kind::None;
	return needed - std::min(needed, bodyOf(hasTitle).height());
}

unsigned PageView::usedHeight() const
{
	return std::accumulate(cells_.begin(), cells_.end(), 0U,
	                       [](unsigned sum, const Cell &cell) { return sum + cell.height; });
}

// If the rows are too many, this keeps those around the selected one, and draws a scrollbar.
void PageView::chooseRows(const PageContent &page, Area &body)
{
	const auto endFrom = [&](size_t first) {
		size_t end = first + 1;
		for (unsigned used = cells_[first].height;
		     end < cells_.size() && used + cells_[end].height <= body.height(); end++)
			used += cells_[end].height;
		return end;
	};
	const size_t count = cells_.size();
	if (count == 0 || endFrom(0) == count)
		return;

	// Where it can, the row on either side of the selected one stays in view.
	if (const auto selected = std::ranges::find(cells_, page.selected, &Cell::row);
	    selected != cells_.end()) {
		const size_t index = selected - cells_.begin();
		firstRow_ = std::min(firstRow_, index - std::min<size_t>(index, 1));
		while (firstRow_ < index && endFrom(firstRow_) < std::min(index + 2, count))
			firstRow_++;
	}
	firstRow_ = std::min(firstRow_, count - 1);
	while (firstRow_ > 0 && endFrom(firstRow_ - 1) == count)
		firstRow_--;
	const size_t end = endFrom(firstRow_);
	cells_.erase(cells_.begin() + end, cells_.end());
	cells_.erase(cells_.begin(), cells_.begin() + firstRow_);

	const unsigned width =
		std::min(inColor_ ? look_.valueHeight : look_.valueHeight / 2, body.width());
	scrollbar_ = {body.right - width, std::min(body.top + gap_, body.bottom), body.right,
	              body.bottom};
	body.right = scrollbar_.left;
	const Area track{scrollbar_.right - std::min(look_.valueHeight / 4 + 1, width),
	                 scrollbar_.top, scrollbar_.right, scrollbar_.bottom};
	const auto placeOf = [&](size_t row) {
		return unsigned(track.top + track.height() * row / count);
	};
	fillArea(image_, track.shrunkBy(inColor_ ? 0 : (track.width() - 1) / 2, 0),
	         inColor_ ? kCardColor : kWhite);
	fillArea(image_, {track.left, placeOf(firstRow_), track.right, placeOf(end)},
	         inColor_ ? kLabelColor : kWhite);
}

void PageView::addFurtherLines(const PageContent &page, unsigned room)
{
	for (size_t at = 0; at < cells_.size(); at++) {
		const size_t row = cells_[at].row;
		for (const Widget &widget : std::span(page.rows[row].widgets).subspan(1)) {
			if (usedHeight() + heightOf(widget) > room) {
				Widget &last = cells_[at].widget;
				(last.isParagraph ? last.value : last.label) += " …";
				break;
			}
			cells_.insert(cells_.begin() + ++at, {row, widget, heightOf(widget)});
		}
	}
}

// A line of text grows only a little, so that a page with few rows keeps them together.
void PageView::placeCells(const Area &body)
{
	unsigned spare = body.height() - std::min(usedHeight(), body.height());
	unsigned appetite = 0;
	for (const Cell &cell : cells_)
		appetite += appetiteOf(cell.widget.kind);

	for (const bool isModest : {true, false}) {
		for (Cell &cell : cells_) {
			const unsigned own = appetiteOf(cell.widget.kind);
			if ((own == 1) != isModest)
				continue;
			const unsigned most = inColor_ ? cell.height : cell.height / 2;
			const unsigned share =
				std::min(spare * own / appetite, isModest ? most : spare);
			cell.height += share;
			spare -= share;
			appetite -= own;
		}
	}

	unsigned top = body.top;
	for (Cell &cell : cells_) {
		cell.area = {body.left, top + gap_, body.right, top + cell.height};
		top += cell.height;
	}
}

const Image &PageView::draw(const PageContent &page)
{
	image_ = Image(size_);
	cells_.clear();
	scrollbar_ = confirmation_ = {};
	if (!page.title.empty())
		drawTitle(page);

	Area body = bodyOf(!page.title.empty());
	const unsigned left = body.left;
	for (size_t row = 0; row < page.rows.size(); row++) {
		const Widget &widget = page.rows[row].widgets.front();
		if (body.left == left && standsBeside(widget.kind, page.rows.size())) {
			Area side = body.shrunkBy(0, gap_);
			side.right = left + std::min(body.height(), body.width() * 2 / 5);
			drawPicture(page.rows[row], side);
			body.left = std::min(side.right + gap_, body.right);
		} else {
			cells_.push_back({row, widget, heightOf(widget)});
		}
	}
	chooseRows(page, body);
	addFurtherLines(page, body.height());
	placeCells(body);

	WidgetLook shared = look_;
	for (const PageContent::Entry &row : page.rows)
		for (const Widget &widget : row.widgets)
			shared.makeRoomFor(widget, lettering_);
	for (Cell &cell : cells_) {
		cell.look = shared;
		drawCell(cell, page);
	}
	if (page.asks)
		drawQuestion(page.rows[*page.selected].widgets.front().label);
	return image_;
}

// The clock and the pages' dots give way to a long title.
void PageView::drawTitle(const PageContent &page)
{
	const unsigned height = look_.valueHeight;
	const unsigned letter = letterWidth(height);
	const TextLook look{Alignment::Left, inColor_ ? kWhite : kBlack,
	                    inColor_ ? kBarColor : kWhite};
	const Area bar{0, 0, size_.width, titleHeight_};
	fillArea(image_, bar, look.paper);
	Area line = bar.shrunkBy(padding_.width + (inColor_ ? gap_ : 0), 0);
	line = middleOf({line.left, titleHeight_ % 2, line.right, line.bottom}, height);

	const unsigned title = lettering_.widthOf(page.title, height) + letter;
	const unsigned clock = lettering_.widthOf(page.clock, height);
	if (std::min(title, size_.width * 2 / 3) + clock <= line.width()) {
		line.right -= clock;
		lettering_.write(image_, {line.right, line.top, line.right + clock, line.bottom},
		                 page.clock, look);
		line.right -= letter / 2;
	}

	const unsigned dot = std::max(height / 4, 3U);
	const unsigned pitch = dot * 5 / 3;
	if (page.pageCount > 1 && title + page.pageCount * pitch <= line.width()) {
		line.right -= page.pageCount * pitch;
		for (unsigned number = 0; number < page.pageCount; number++) {
			const unsigned x = line.right + number * pitch;
			const Area place = middleOf({x, 0, x + dot, titleHeight_}, dot);
			const unsigned less = number == page.number ? 0 : (dot + 2) / 4;
			fillArea(image_, place.shrunkBy(less, less), look.ink);
		}
	}
	lettering_.write(image_, line, page.title, look);
}

// On mono glass a selected row is inverted, and a gauge that is being set has a frame instead.
void PageView::drawCell(Cell &cell, const PageContent &page)
{
	if (cell.widget.kind == WidgetKind::Picture)
		return drawPicture(page.rows[cell.row], cell.area);

	const bool isSelected = page.selected == cell.row;
	const bool isAdjusted = isSelected && page.isAdjusting;
	WidgetLook &look = cell.look;
	if (inColor_) {
		look.chart.ink = isAdjusted
		                         ? kWhite
		                         : kAccents.at((page.number + cell.row) % kAccents.size());
		look.chart.paper = isSelected ? kSelectedColor : kCardColor;
		look.labelInk = kLabelColor;
		look.valueInk = cell.widget.isFault && cell.widget.kind != WidgetKind::Button
		                        ? kFaultColor
		                        : kWhite;
	} else if (isSelected && !isAdjusted) {
		look.chart = {kBlack, kWhite};
		look.labelInk = look.valueInk = kBlack;
	}

	// Mono rows have no padding, so their marks reach into the gap.
	Area card = cell.area;
	card.top -= inColor_ ? 0 : 1;
	if (look.chart.paper != kBlack)
		fillCard(image_, card, look.chart.paper);
	cell.runs = drawWidget(image_, insideOf(cell.area), cell.widget, look, lettering_);
	if (isAdjusted || (isSelected && inColor_))
		drawOutline(image_, card, look.chart.ink);
}

void PageView::drawPicture(const PageContent::Entry &row, const Area &area)
{
	if (area.isEmpty())
		return;
	if (const Image *picture = row.picture(area.size()))
		return paste(image_, *picture, area.left, area.top);

	const Color ink = inColor_ ? kLabelColor : kWhite;
	drawOutline(image_, area, ink);
	lettering_.write(image_, middleOf(area.shrunkBy(2, 0), look_.labelHeight),
	                 row.widgets.front().isFault ? row.widgets.front().value : "failed",
	                 {Alignment::Center, ink});
}

void PageView::drawQuestion(const std::string &label)
{
	const unsigned height = look_.valueHeight;
	const Color paper = inColor_ ? kBarColor : kBlack;
	const Area box =
		middleOf(kEverything.within(size_).shrunkBy(size_.width / 16, 0), 4 * height);
	fillArea(image_, box.grownBy(2), kBlack);
	fillCard(image_, box, paper);
	drawOutline(image_, box, kWhite);

	const Area inside = box.shrunkBy(height / 2, height / 2);
	lettering_.write(image_, {inside.left, inside.top, inside.right, inside.top + height},
	                 label + "?", {Alignment::Center, kWhite, paper});
	const Area no{inside.left, inside.bottom - height * 3 / 2, inside.left + inside.width() / 2,
	              inside.bottom};
	confirmation_ = {no.right, no.top, inside.right, no.bottom};
	fillCard(image_, confirmation_, kWhite);
	lettering_.write(image_, middleOf(no, height), "No", {Alignment::Center, kWhite, paper});
	lettering_.write(image_, middleOf(confirmation_, height), "OK",
	                 {Alignment::Center, kBlack, kWhite});
	for (Cell &cell : cells_)
		cell.runs = false;
}

bool PageView::hasMarquees() const
{
	return std::ranges::any_of(cells_, &Cell::runs);
}

const Image &PageView::advanceMarquees()
{
	for (const Cell &cell : cells_)
		if (cell.runs)
			drawWidget(image_, insideOf(cell.area), cell.widget, cell.look, lettering_);
	return image_;
}

PageView::Hit PageView::touch(unsigned x, unsigned y)
{
	if (!confirmation_.isEmpty())
		return {confirmation_.contains(x, y) ? Hit::Part::Confirmation
		                                     : Hit::Part::Nothing};
	if (scrollbar_.contains(x, y)) {
		const bool isUp = y < scrollbar_.top + scrollbar_.height() / 2;
		firstRow_ = isUp ? firstRow_ - std::min(firstRow_, cells_.size())
		                 : firstRow_ + cells_.size();
		return {Hit::Part::Scrollbar};
	}
	for (const Cell &cell : cells_) {
		if (!cell.area.contains(x, y))
			continue;
		const Area bar = cell.look.columnsOfBar(insideOf(cell.area));
		return {Hit::Part::Row, cell.row,
		        Scale{double(bar.left), double(bar.right)}.fractionOf(x)};
	}
	return {};
}

} // namespace glcd
