// SPDX-License-Identifier: MIT
// glcdctl text: words on the panel, from arguments or from a pipe.

#include <unistd.h>

#include "base/log.h"
#include "commands/frame_options.h"
#include "commands/live_input.h"
#include "commands/palette.h"
#include "config/values.h"
#include "text/font_search.h"
#include "text/page_painter.h"
#include "text/text_decoder.h"

namespace glcd::ctl {

namespace {

struct TextOptions {
	explicit TextOptions(const Context &context);

	Palette palette;
	FrameOptions frame;
	Alignment alignment;
	FontChoice font;
	Replacing replacing = Replacing::Nothing;
	bool scrolls = false;
	Overflow overflow = Overflow::KeepStart;
};

TextOptions::TextOptions(const Context &context)
	: palette(context), frame(context),
	  alignment(parseChoice<Alignment>(context.value("align").value_or("left"),
                                           {{"left", Alignment::Left},
                                            {"center", Alignment::Center},
                                            {"centre", Alignment::Center},
                                            {"right", Alignment::Right}})),
	  font{.name = context.value("font").value_or(""), .isForLog = context.flag("follow")}
{
	if (const auto size = context.value("font-size"))
		font.size = parseNumber(*size, kSmallestFontSize, kLargestFontSize);

	if (context.flag("pages"))
		replacing = Replacing::Pages;
	else if (context.flag("replace"))
		replacing = Replacing::Lines;

	scrolls = readsInput(context) && replacing == Replacing::Nothing;
	if (context.flag("marquee"))
		overflow = Overflow::Marquee;
	else if (scrolls)
		overflow = Overflow::KeepEnd;

	if (!readsInput(context) && (font.isForLog || replacing != Replacing::Nothing))
		throw InputError(
			"--follow, --replace and --pages are for standard input; leave them "
			"out, or pipe the text in");
	if (context.flag("marquee") && context.value("for"))
		throw InputError(
			"--marquee keeps running, but --for returns at once; leave one out");
}

class TextPanel
{
public:
	TextPanel(TextOptions options, Layer &layer) : options_(std::move(options)), layer_(layer)
	{
		prepareFonts();
	}

	// A reload may turn the panel, so that its longer side becomes its height.
	size_t linesToKeep()
	{
		return (typesetter_->mostLines() + 1) *
		       divideUp(std::max(layerSize_.width, layerSize_.height), size_.height);
	}

	size_t hiddenRows() const { return page_.hiddenRows; }

	void show(TextLines lines)
	{
		if (layer_.size() != layerSize_ || layer_.glass() != glass_)
			prepareFonts();
		lines_ = std::move(lines);

		// A marquee's page keeps its start, but a pipe's newest lines must show.
		while (options_.scrolls && options_.overflow == Overflow::Marquee &&
		       lines_.size() > typesetter_->mostLines())
			lines_.pop_front();
		TextPage page = options_.replacing == Replacing::Nothing
		                        ? typesetter_->set(lines_)
		                        : typesetter_->update(lines_);
		if (options_.overflow == Overflow::Marquee)
			continueMarquees(page, page_, tick());
		page_ = std::move(page);
		deliver(paint());
	}

	// Returns nothing if no row moves.
	std::optional<Duration> timeToNextStep() const
	{
		if (options_.overflow != Overflow::Marquee || !hasMarquee(page_, size_))
			return std::nullopt;
		return pace().timeToNextStep(Clock::now());
	}

	void advanceMarquee()
	{
		if (layer_.isStale())
			return show(lines_);
		if (Image image = paint(); image != shown_)
			deliver(std::move(image));
	}

private:
	void prepareFonts()
	{
		layerSize_ = layer_.size();
		size_ = options_.frame.roomForText(layerSize_);
		glass_ = layer_.glass();

		FontChoice font = options_.font;
		font.rendering = glass_ == Glass::Tft ? Rendering::Smooth : Rendering::Sharp;
		page_ = {};
		typesetter_.emplace(font, size_, options_.overflow);
	}

	void deliver(Image text)
	{
		shown_ = std::move(text);
		const Palette &palette = options_.palette;
		layer_.show(options_.frame.aroundText(
			layerSize_, shown_, {palette.ink(glass_), palette.paper(glass_)}));
	}

	MarqueePace pace() const { return glass_ == Glass::Tft ? kTftMarquee : kMonoMarquee; }

	// A single letter that is wider than the canvas must not run without --marquee.
	uint64_t tick() const
	{
		return options_.overflow == Overflow::Marquee ? pace().tickAt(Clock::now()) : 0;
	}

	Image paint() const
	{
		const TextLook look{options_.alignment, options_.palette.ink(glass_),
		                    options_.palette.paper(glass_), glass_ == Glass::Tft};
		return paintPage(page_, size_, look, tick());
	}

	TextOptions options_;
	Layer &layer_;
	Size layerSize_;
	Size size_; // of the text, within any frame and below any label
	Glass glass_ = Glass::Positive;
	std::optional<Typesetter> typesetter_;

	TextLines lines_;
	TextPage page_;
	Image shown_;
};

void warnOfBrokenUtf8()
{
	logWarning("the text is not UTF-8, so some of its bytes are spelled out; convert it with "
	           "iconv");
}

void showWords(TextPanel &panel, const std::vector<std::string> &words)
{
	TextDecoder decoder(Replacing::Nothing, SIZE_MAX);
	for (const std::string &word : words)
		decoder.feed((&word == &words.front() ? "" : " ") + word);
	decoder.finish();

	panel.show(decoder.lines());
	if (decoder.hasMetBrokenUtf8())
		warnOfBrokenUtf8();
	if (panel.hiddenRows())
		logWarning(fmt::format("the text is too long for the panel, and {} of its rows did "
		                       "not fit",
		                       panel.hiddenRows()));
}

void showInput(TextPanel &panel, Layer &layer, Replacing replacing)
{
	if (isatty(STDIN_FILENO))
		logInfo("type the text, and end it with Ctrl-D");

	TextDecoder decoder(replacing, panel.linesToKeep());
	LiveInput input(layer, decoder);
	while (!input.hasEnded()) {
		const bool hasWarned = decoder.hasMetBrokenUtf8();
		std::optional<Duration> pause = panel.timeToNextStep();
		if (const auto due = decoder.draftDue())
			pause = std::min<Duration>(pause.value_or(Duration::max()),
			                           *due - Clock::now());

		const bool hasNewText = input.read(pause);
		const bool hasNewDraft = decoder.acceptDraft(Clock::now());
		if (hasNewText || hasNewDraft)
			panel.show(decoder.lines());
		else if (panel.timeToNextStep())
			panel.advanceMarquee();
		if (decoder.hasMetBrokenUtf8() && !hasWarned)
			warnOfBrokenUtf8();
	}
	if (decoder.lines().empty())
		panel.show({});
}

int showText(const Context &context)
{
	TextOptions options(context);
	const Replacing replacing = options.replacing;
	Layer layer(context);
	TextPanel panel(std::move(options), layer);
	if (readsInput(context))
		showInput(panel, layer, replacing);
	else
		showWords(panel, context.words);

	while (const auto pause = panel.timeToNextStep()) {
		layer.wait(-1, pause);
		panel.advanceMarquee();
	}
	layer.finish();
	return 0;
}

const Registration kText({
	.name = "text",
	.topic = Topic::Pictures,
	.summary = "Show words, or the lines that come from a pipe",
	.details =
		"The text may be in any script. It is wrapped, in the largest font in which it "
		"fits, and stays until 'glcdctl resume'. Without words it reads standard input, "
		"shows each line as it arrives, and scrolls once the panel is full. Colour codes "
		"and progress lines are understood. Other control characters are spelled out, so "
		"no text can act as a command.",
	.examples = {"glcdctl text Backup done", "hostname -I | glcdctl text --align center",
                     "journalctl -f -o cat | glcdctl text --follow",
                     "while sleep 1; do date +%T; done | glcdctl text --replace --font sans:bold",
                     "while sleep 5; do df -h /; printf '\\f'; done | glcdctl text --pages"},
	.arguments = {{"WORD", "The text, in UTF-8; with none, or with -, it is standard input",
                       Arity::Any}},
	.options = Layer::withOptions(Palette::withOptions(FrameOptions::withOptions({
		{"font", "FONT", "A PSF, TTF, OTF, BDF or PCF font, by name or path"},
		{"font-size", "DOTS", "The size of the font (default: the largest that fits)"},
		{"align", "left|center|right",
                 "Where the lines stand; center also centres them in height (default left)"},
		{"follow", "", "Show a log: keep to the console's default font from the start"},
		{"replace", "", "Show each new line in place of the one before"},
		{"pages", "",
                 "Show each page in place of the one before; clear or a form feed parts them"},
		{"marquee", "",
                 "Let a line that is too long run sideways, until the command is ended"},
	}))),
	.run = showText,
});

} // namespace

} // namespace glcd::ctl
