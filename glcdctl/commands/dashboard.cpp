// SPDX-License-Identifier: MIT
// glcdctl dashboard: pages of values and controls, from one file.

#include "dashboard/dashboard.h"

#include <csignal>
#include <filesystem>

#include "base/error.h"
#include "base/log.h"
#include "base/text.h"
#include "commands/layer.h"
#include "commands/remote.h"
#include "dashboard/keys.h"

namespace glcd::ctl {

namespace {

const Layer::Defaults kDashboardLayer{"dashboard", -1};

constexpr Duration kHousekeepingPeriod = 500ms;

// Values that come within this time share a frame, and a flood of them gets few frames.
constexpr Duration kGatheringTime = 10ms;
constexpr Duration kShortestFrame = 60ms;

std::string fileOf(const Context &context)
{
	return context.word(0).value_or(dataFile("dashboard.conf"));
}

std::string folderOf(const Context &context)
{
	namespace fs = std::filesystem;
	const std::string given = context.value("folder").value_or("");
	std::string own = fs::absolute(fileOf(context)).parent_path();
	if (given.empty())
		return own;
	if (pathExists(given + "/."))
		return fs::absolute(given);
	logWarning(fmt::format(
		"this user cannot reach the folder {}, so commands and paths start from {}",
		quote(given), quote(own)));
	return own;
}

// Joins a dashboard to its layer and its keys.
class FrontPanel
{
public:
	FrontPanel(const Context &context, DashboardFile file, Layer &layer)
		: context_(context), layer_(layer),
		  reloadWatch_(loop_, SIGHUP, [this] { reload(); }),
		  drawTimer_(loop_, [this] { draw(); }),
		  wakeTimer_(loop_, [this] { setAwake(false); }),
		  housekeepingTimer_(loop_, [this] { keepHouse(); })
	{
		start(std::move(file));
	}

	void run()
	{
		housekeepingTimer_.armAt(Clock::now() + kHousekeepingPeriod);
		loop_.run();
	}

private:
	void start(DashboardFile file)
	{
		keys_.emplace(loop_, context_.value("keys").value_or(file.keys), file.boundKeys(),
		              Keys::Handlers{[this](unsigned key) { press(key); },
		                             [this](unsigned x, unsigned y) { tap(x, y); },
		                             [this] { return touchName(); }});
		dashboard_.emplace(loop_, std::move(file), folderOf(context_),
		                   [this] { requestDraw(); });
	}

	void reload()
	{
		try {
			DashboardFile file = readDashboard(fileOf(context_));
			start(std::move(file));
			logInfo(fmt::format("{} has been read again", quote(fileOf(context_))));
		} catch (const InputError &error) {
			logWarning(
				fmt::format("{}. The dashboard goes on as it was", error.what()));
		}
	}

	// A daemon that is away counts as one with a lit panel and no touch.
	reply::Status status() const
	{
		try {
			return send(context_, request::Status{});
		} catch (const RuntimeError &) {
			return {};
		}
	}

	// A daemon that restarts makes its touch device before it answers.
	std::string touchName()
	{
		if (const auto touch = status().touch)
			touchName_ = touch->name;
		return touchName_;
	}

	// Whoever presses a key at a dark panel cannot see what it would do. A control's own key
	// is known without looking.
	void press(unsigned key)
	{
		const bool movesAbout = key == kPreviousKey || key == kNextKey || key == kOkKey;
		if (!movesAbout || isAwake_ || !status().isDark())
			dashboard_->press(key, keys_->hasPrevious());
		setAwake(true);
	}

	void tap(unsigned x, unsigned y)
	{
		const Area area = layer_.area();
		if (!area.contains(x, y))
			return;
		if (isAwake_ || !status().isDark())
			dashboard_->tap(x - area.left, y - area.top);
		setAwake(true);
	}

	void setAwake(bool isAwake)
	{
		if (isAwake)
			wakeTimer_.armAt(Clock::now() + kAttentionTime);
		isAwake_ = isAwake;
		layer_.setWake(isAwake);
		shown_ = {};
		requestDraw();
	}

	void keepHouse()
	{
		housekeepingTimer_.armAt(Clock::now() + kHousekeepingPeriod);
		layer_.catchUp();
		dashboard_->passTime();
		if (layer_.isStale()) {
			shown_ = {};
			requestDraw();
		}
	}

	void requestDraw()
	{
		if (!std::exchange(isDrawDue_, true))
			drawTimer_.armAt(
				std::max(Clock::now() + kGatheringTime, drawnAt_ + kShortestFrame));
	}

	void draw()
	{
		isDrawDue_ = false;
		const Image &image = dashboard_->draw(layer_.size(), layer_.glass());
		drawnAt_ = Clock::now();
		if (image == shown_)
			return;
		shown_ = image;
		layer_.show(image,
		            dashboard_->showsPicture() ? MonoMode::Dither : MonoMode::Threshold);
	}

	const Context &context_;
	Layer &layer_;

	EventLoop loop_;
	SignalWatch reloadWatch_;
	Timer drawTimer_;
	Timer wakeTimer_;
	Timer housekeepingTimer_;

	Image shown_;
	Clock::time_point drawnAt_;
	bool isDrawDue_ = false;
	bool isAwake_ = false;
	std::string touchName_;

	std::optional<Keys> keys_;
	std::optional<Dashboard> dashboard_;
};

int checkDashboard(const Context &context, const DashboardFile &file)
{
	std::optional<Layer> layer;
	try {
		layer.emplace(context, kDashboardLayer);
	} catch (const RuntimeError &) {
		fmt::print("The file has no mistake. To see whether its pages fit, check it again "
		           "while glcdd runs.\n");
		return 0;
	}

	const PageView view(file, layer->size(), layer->glass());
	if (!view.misfits().empty()) {
		for (const std::string &misfit :
		     std::span(view.misfits()).first(view.misfits().size() - 1))
			logWarning(misfit);
		throw InputError("{}", view.misfits().back());
	}
	fmt::print("The file has no mistake, and its pages fit {}x{} dots.\n", layer->size().width,
	           layer->size().height);
	return 0;
}

int showDashboard(const Context &context)
{
	DashboardFile file = readDashboard(fileOf(context));
	if (context.flag("check"))
		return checkDashboard(context, file);

	Layer layer(context, kDashboardLayer);
	layer.catchUp();
	FrontPanel(context, std::move(file), layer).run();
	layer.remove();
	return 0;
}

const Registration kDashboard({
	.name = "dashboard",
	.topic = Topic::Pictures,
	.summary = "Show pages of values, graphs and buttons",
	.details =
		"The file has a section for each page and each row, and the rows lay themselves "
		"out. Buttons, an encoder, taps or the terminal's arrow keys and Enter turn the "
		"pages and work the controls. It runs until it is ended, and reads the file again "
		"on SIGHUP. Its layer is \"dashboard\", at priority -1.",
	.examples = {"glcdctl dashboard", "glcdctl dashboard radio.conf --check"},
	.arguments = {{"FILE", "The dashboard (default: the system, its disks and its network)",
                       Arity::Optional}},
	.options = Layer::withOptions({
		{"check", "", "Only look for mistakes, and for pages that do not fit"},
		{"folder", "FOLDER",
                 "Where commands and relative paths start (default: the file's)"},
		{"keys", "DEVICE",
                 "An input device's name or path, none, or - for keys' names on standard input"},
	}),
	.run = showDashboard,
});

} // namespace

} // namespace glcd::ctl
