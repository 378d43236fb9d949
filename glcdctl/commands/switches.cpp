// SPDX-License-Identifier: MIT
// The commands that switch something in the running daemon.

#include <algorithm>

#include "commands/remote.h"
#include "config/values.h"

namespace glcd::ctl {

namespace {

int backlight(const Context &context)
{
	const auto setOnce = [](auto &setting, const auto &value, const std::string &word) {
		if (setting && *setting != value)
			throw InputError("{} contradicts an earlier word; give only one of them",
			                 quote(word));
		setting = value;
	};

	request::Backlight wanted;
	for (const std::string &word : context.words) {
		// Six digits are a colour.
		if (lowerCase(word) == "on" || lowerCase(word) == "off")
			setOnce(wanted.on, parseSwitch(word), word);
		else if (word.size() < 6 && word.find_first_of("0123456789") != std::string::npos)
			setOnce(wanted.percent, parsePercent(word), word);
		else
			setOnce(wanted.color, fmt::format("{:06x}", parseColor(word)), word);
	}
	wanted.on = wanted.on.value_or(true);
	send(context, wanted);
	return 0;
}

int blank(const Context &context)
{
	send(context, request::Blank{.on = parseSwitch(context.word(0).value_or("on"))});
	return 0;
}

int resume(const Context &context)
{
	const auto list = context.value("layer");
	if (!list) {
		send(context, request::Resume{});
		return 0;
	}

	const std::vector<std::string> names = valuesOf(*list);
	std::ranges::for_each(names, checkLayerName);
	for (const std::string &name : names)
		send(context, request::Resume{.layer = name});
	return 0;
}

template<typename Message>
int sendPlain(const Context &context)
{
	send(context, Message{});
	return 0;
}

const Registration kBacklight({
	.name = "backlight",
	.topic = Topic::Control,
	.summary = "Set the backlight",
	.details = "The arguments may come in any order. The setting holds until the next reload.",
	.examples = {"glcdctl backlight 40%", "glcdctl backlight off"},
	.arguments = {{"on|off", "Whether it is lit (default on)", Arity::Optional},
                      {"PERCENT", "The brightness, from 0 to 100", Arity::Optional},
                      {"COLOR", "A name or RRGGBB, for three outputs", Arity::Optional}},
	.run = backlight,
});

const Registration kBlank({
	.name = "blank",
	.topic = Topic::Control,
	.summary = "Switch the panel off, or on again",
	.details = "The backlight follows.",
	.examples = {"glcdctl blank", "glcdctl blank off"},
	.arguments = {{"on|off", "Whether the panel is blank (default on)", Arity::Optional}},
	.run = blank,
});

const Registration kResume({
	.name = "resume",
	.topic = Topic::Pictures,
	.summary = "Go back to the console or application",
	.details = "It ends a picture, a text, a pattern or blanking, and takes all layers away.",
	.examples = {"glcdctl resume", "glcdctl resume --layer clock"},
	.options = {{.name = "layer",
                     .valueName = "NAME",
                     .help = "Take only this layer away, if it is there; may be repeated",
                     .repeats = true}},
	.run = resume,
});

const Registration kReinit({
	.name = "reinit",
	.topic = Topic::Control,
	.summary = "Reset the panel and repaint it",
	.examples = {"glcdctl reinit"},
	.run = sendPlain<request::Reinit>,
});

const Registration kReload({
	.name = "reload",
	.topic = Topic::Control,
	.summary = "Read the configuration again",
	.details = "It does what 'systemctl reload glcdd' or SIGHUP does. A bad file is reported, "
		   "and the running set-up stays.",
	.examples = {"glcdctl reload"},
	.run = sendPlain<request::Reload>,
});

} // namespace

} // namespace glcd::ctl
