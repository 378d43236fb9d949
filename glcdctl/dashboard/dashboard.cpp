// SPDX-License-Identifier: MIT
#include "dashboard/dashboard.h"

#include "base/log.h"
#include "dashboard/keys.h"

namespace glcd {

Dashboard::Dashboard(EventLoop &loop, DashboardFile file, std::string folder,
                     std::function<void()> changed)
	: file_(std::move(file)), context_{loop, std::move(folder)}, changed_(std::move(changed)),
	  shownAt_(context_.start),
	  turnTimer_(loop,
                     [this] {
			     select(std::nullopt);
			     if (file_.turn == 0s)
				     return;
			     turnBy(1);
			     turnTimer_.armAt(context_.nextMultipleOf(file_.turn));
		     }),
	  marqueeTimer_(loop, [this] { changed_(); })
{
	for (const PageSpec &spec : file_.pages) {
		const auto rowChanged = [this, number = pages_.size()] {
			if (number == page_)
				invalidate();
		};
		Page &page = pages_.emplace_back();
		page.title.emplace(context_, spec.title, rowChanged);
		for (const RowSpec &row : spec.rows)
			page.rows.emplace_back(context_, row, rowChanged);
	}
	if (file_.turn > 0s)
		turnTimer_.armAt(context_.start + file_.turn);
	passTime();
}

void Dashboard::invalidate()
{
	isDrawn_ = false;
	changed_();
}

void Dashboard::passTime()
{
	Counters unused;
	const std::string clock = BuiltInValue::named("time").take("", unused);
	if (std::exchange(clock_, clock) != clock)
		invalidate();
	for (Row &row : pages_[page_].rows)
		row.passTime();
}

// When the user has gone, nothing stays selected, and the pages turn again.
void Dashboard::attend()
{
	turnTimer_.armAt(Clock::now() + std::max(kAttentionTime, file_.turn));
	invalidate();
}

void Dashboard::turnTo(size_t page)
{
	if (page == page_)
		return;
	select(std::nullopt);
	page_ = page;
	shownAt_ = Clock::now();
	if (view_)
		view_->scrollToTop();
	passTime();
}

void Dashboard::turnBy(int direction)
{
	turnTo((page_ + pages_.size() + direction) % pages_.size());
}

void Dashboard::select(std::optional<size_t> row)
{
	if (selected_) {
		selectedRow().release();
		if (!row && view_)
			view_->scrollToTop();
	}
	selected_ = row;
	mode_ = Mode::Selecting;
	invalidate();
}

// Selects the next control in that direction, or none if that leads past the end.
void Dashboard::move(int direction)
{
	const std::deque<Row> &rows = pages_[page_].rows;
	size_t row = selected_ ? *selected_ + direction : 0;
	while (row < rows.size() && !rows[row].spec().isControl())
		row += direction;
	select(row < rows.size() ? std::optional(row) : std::nullopt);
}

void Dashboard::work(bool hasPrevious)
{
	Row &row = selectedRow();
	if (row.spec().kind == WidgetKind::Gauge) {
		if (mode_ == Mode::Selecting)
			mode_ = Mode::Raising;
		else if (mode_ == Mode::Raising && !hasPrevious)
			mode_ = Mode::Lowering;
		else
			select(selected_);
	} else if (row.spec().confirms && mode_ != Mode::Asking) {
		mode_ = Mode::Asking;
	} else {
		mode_ = Mode::Selecting;
		row.press();
	}
}

void Dashboard::press(unsigned key, bool hasPrevious)
{
	const int direction = key == kPreviousKey ? -1 : 1;
	if (key == kOkKey)
		selected_ ? work(hasPrevious) : move(1);
	else if (key != kNextKey && key != kPreviousKey)
		return pressBoundKey(key, hasPrevious);
	else if (!selected_)
		turnBy(direction);
	else if (mode_ == Mode::Selecting)
		move(direction);
	else if (mode_ == Mode::Asking)
		mode_ = Mode::Selecting;
	else
		selectedRow().stepBy(mode_ == Mode::Lowering ? -direction : direction);
	attend();
}

// A plain button acts from wherever the user is. Any other control has to be seen.
void Dashboard::pressBoundKey(unsigned key, bool hasPrevious)
{
	for (size_t page = 0; page < pages_.size(); page++) {
		for (size_t index = 0; index < pages_[page].rows.size(); index++) {
			Row &row = pages_[page].rows[index];
			if (row.spec().key != key)
				continue;
			if (row.spec().kind == WidgetKind::Button && !row.spec().confirms)
				return row.press();
			turnTo(page);
			if (selected_ != index)
				select(index);
			work(hasPrevious);
			return attend();
		}
	}
}

// Beside the controls, the left third of the glass turns back, and the rest turns on.
void Dashboard::tap(unsigned x, unsigned y)
{
	using Part = PageView::Hit::Part;
	if (!view_)
		return;
	draw(size_, glass_);
	const PageView::Hit hit = view_->touch(x, y);
	if (mode_ == Mode::Asking) {
		if (hit.part == Part::Confirmation)
			work(true);
		mode_ = Mode::Selecting;
	} else if (hit.part == Part::Scrollbar) {
		// Unlike leaving the menu, this keeps its place.
		select(selected_);
		selected_.reset();
	} else if (hit.part == Part::Row && pages_[page_].rows[hit.row].spec().isControl()) {
		select(hit.row);
		if (selectedRow().spec().kind == WidgetKind::Button) {
			work(true);
		} else {
			selectedRow().setToFraction(hit.fraction);
			selectedRow().release();
		}
	} else {
		turnBy(x < size_.width / 3 ? -1 : 1);
	}
	attend();
}

PageContent Dashboard::contentOf(Page &page, Glass glass)
{
	const Widget title = page.title->widgets(shownAt_).front();
	const bool hasSource = page.title->spec().source.kind != ValueSource::Kind::None;
	PageContent content{.title = title.isFault || title.value.empty() ? title.label
	                                                                  : title.value,
	                    .clock = clock_,
	                    .number = page_,
	                    .pageCount = pages_.size(),
	                    .selected = selected_,
	                    .isAdjusting = mode_ == Mode::Raising || mode_ == Mode::Lowering,
	                    .asks = mode_ == Mode::Asking};
	if (hasSource && content.title.empty())
		content.title = " ";
	for (Row &row : page.rows)
		content.rows.push_back({row.widgets(shownAt_), [&row, glass](Size size) {
						return row.picture(size, glass);
					}});
	if (mode_ == Mode::Lowering)
		content.rows[*selected_].widgets.front().label.insert(0, "↓");
	return content;
}

const Image &Dashboard::draw(Size size, Glass glass)
{
	if (!view_ || size != size_ || glass != glass_) {
		view_.emplace(file_, size, glass);
		size_ = size;
		glass_ = glass;
		isDrawn_ = false;
		for (const std::string &misfit : view_->misfits())
			logWarning(misfit);
	}

	const Image &image = std::exchange(isDrawn_, true)
	                             ? view_->advanceMarquees()
	                             : view_->draw(contentOf(pages_[page_], glass));
	const MarqueePace pace = glass == Glass::Tft ? kTftMarquee : kMonoMarquee;
	if (view_->hasMarquees())
		marqueeTimer_.armAt(Clock::now() + pace.timeToNextStep(Clock::now()));
	return image;
}

bool Dashboard::showsPicture() const
{
	return std::ranges::count(file_.pages[page_].rows, WidgetKind::Picture, &RowSpec::kind) > 0;
}

} // namespace glcd
