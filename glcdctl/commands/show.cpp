// SPDX-License-Identifier: MIT
// glcdctl show: one picture, each version of a file, or the frames of an animation.

#include <functional>
#include <utility>

#include "base/log.h"
#include "base/text.h"
#include "commands/file_follower.h"
#include "commands/layer.h"
#include "config/mono_modes.h"
#include "config/values.h"
#include "image/animation.h"
#include "image/layout.h"

namespace glcd::ctl {

namespace {

std::optional<MonoMode> chosenMode(const Context &context)
{
	const auto name = context.value("mono");
	if (!name)
		return std::nullopt;
	return withOrigin("--mono", [&] { return parseChoice(*name, monoModeNames()); });
}

class Viewer
{
public:
	explicit Viewer(const Context &context)
		: path_(context.words.front()), mono_(chosenMode(context)),
		  isInverted_(context.flag("invert")), layer_(context)
	{}

	void showOnce() { draw(readPicture(path_)); }

	[[noreturn]] void follow()
	{
		FileFollower follower(path_);
		if (!pathExists(path_))
			logInfo(fmt::format("waiting for {}", quote(path_)));
		for (Duration pause{};; pause = 1s) {
			layer_.wait(follower.fd(), pause);
			drawNewVersion(follower);
		}
	}

	// Each round decodes the file again, so that a long film takes no more memory.
	void play()
	{
		if (layer_.isTimed())
			throw InputError("--for returns at once, so it cannot go with --play; end "
			                 "the command with timeout instead");
		PictureFile file = PictureFile::open(path_);
		file.hold();
		auto frames = openAnimation(file);
		if (!frames) {
			const std::string name = file.name();
			draw(decodePicture(std::move(file)));
			logWarning(fmt::format("{} stands still, since --play takes only a GIF or "
			                       "an animated WebP",
			                       name));
			return;
		}

		const Filmstrip strip(*frames);
		frames.reset();
		const MonoMode mode = mono_ ? *mono_ : monoModeFor(strip.frames);
		PictureLayout layout(strip, layoutOptions());
		const auto drawFrame = [&](const Image &frame) {
			if (layout.options() != layoutOptions())
				layout = PictureLayout(strip, layoutOptions());
			layer_.show(layout.layOut(frame), mode);
		};
		for (unsigned round = 1;; round++) {
			file.rewind();
			const auto film = openAnimation(file);
			if (!film || playFrames(*film, drawFrame) == 1 || round == film->plays())
				return layer_.finish();
		}
	}

private:
	LayoutOptions layoutOptions() const
	{
		const bool isAuto = mono_.value_or(MonoMode::Auto) == MonoMode::Auto;
		return {layer_.size(), layer_.glass(),
		        isAuto ? LineArt::BlackAndWhite : LineArt::AsItIs, isInverted_};
	}

	void draw(Image picture)
	{
		const PictureLayout layout(Filmstrip(picture), layoutOptions());
		Image image = layout.layOut(std::move(picture));
		const MonoMode mode = mono_ ? *mono_ : monoModeFor(image);
		layer_.show(std::move(image), mode);
	}

	// After a bad version the last picture stays, since the next one may be good.
	void drawNewVersion(FileFollower &follower)
	{
		try {
			if (auto file = follower.take()) {
				lastVersion_ = decodePicture(std::move(*file));
				draw(*lastVersion_);
				complaint_.clear();
			} else if (lastVersion_ && layer_.isStale()) {
				draw(*lastVersion_);
			}
		} catch (const std::bad_alloc &) {
			complain(fmt::format("there is not enough memory to show {}; scale it down",
			                     quote(path_)));
		} catch (const std::runtime_error &error) {
			complain(error.what());
		}
	}

	void complain(const std::string &complaint)
	{
		if (std::exchange(complaint_, complaint) != complaint)
			logWarning(complaint);
	}

	// Returns the number of frames. A board that is too slow plays them all, and takes longer.
	unsigned playFrames(Animation &frames, const std::function<void(const Image &)> &drawFrame)
	{
		unsigned count = 0;
		do {
			const auto due = Clock::now() + frames.delay();
			drawFrame(frames.image());
			layer_.wait(-1, due - Clock::now());
			count++;
		} while (frames.next());
		return count;
	}

	std::string path_;
	std::optional<MonoMode> mono_;
	bool isInverted_;
	Layer layer_;
	std::optional<Image> lastVersion_;
	std::string complaint_;
};

int show(const Context &context)
{
	if (context.flag("follow") && context.flag("play"))
		throw InputError("--follow and --play exclude each other; give one of them");

	Viewer viewer(context);
	if (context.flag("follow"))
		viewer.follow();
	else if (context.flag("play"))
		viewer.play();
	else
		viewer.showOnce();
	return 0;
}

const Registration kShow({
	.name = "show",
	.topic = Topic::Pictures,
	.summary = "Show a picture file",
	.details = "The picture is turned upright and fitted, and stays until 'glcdctl resume'. On "
		   "a mono panel a photograph is dithered, a dashboard is converted as an "
		   "application's screen is, and black and white art keeps straight edges.",
	.examples = {"glcdctl show logo.png", "glcdctl show --follow /run/status.png"},
	.arguments = {{"PICTURE",
                       "A PNG, JPEG, GIF, WebP, BMP, XBM or netpbm file; - is standard input"}},
	.options = Layer::withOptions({
		{"follow", "", "Keep running, and show each new version of the file"},
		{"invert", "", "Show the negative of the picture"},
		{"mono", "auto|text|threshold|dither",
                 "How a mono panel shows its colours (default: by the picture)"},
		{"play", "", "Play an animated GIF or WebP, as often as it asks"},
	}),
	.run = show,
});

} // namespace

} // namespace glcd::ctl
