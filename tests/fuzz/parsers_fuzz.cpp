// SPDX-License-Identifier: MIT
// For libFuzzer. GLCDD_FUZZ names the parser, which may throw an InputError and do nothing worse.

#include <array>
#include <cstdlib>
#include <map>

#include "charts/number_reader.h"
#include "config/config_file.h"
#include "config/options.h"
#include "console/painter.h"
#include "console/repertoire.h"
#include "console/terminal.h"
#include "control/codec.h"
#include "dashboard/page_view.h"
#include "hardware/init_file.h"
#include "image/decode.h"
#include "image/layout.h"
#include "image/netpbm.h"
#include "text/font_search.h"
#include "text/page_painter.h"
#include "text/text_decoder.h"

namespace glcd {
namespace {

std::span<const uint8_t> bytesOf(std::string_view text)
{
	return {reinterpret_cast<const uint8_t *>(text.data()), text.size()};
}

void require(bool condition)
{
	if (!condition)
		std::abort();
}

void config(std::string_view input)
{
	const std::vector<Setting> settings = parseConfig(input, "input");

	// What "glcdctl setup" writes back must hold all that was there.
	const std::string edited = editConfig(input, "input", {{"fuzz", "a \"b\" #"}});
	const std::vector<Setting> again = parseConfig(edited, "edited");
	for (const Setting &setting : settings)
		require(setting.key == "fuzz" ||
		        std::ranges::any_of(again, [&](const Setting &other) {
				return other.key == setting.key && other.value == setting.value;
			}));

	Options options;
	applySettings(settings, options);
	options.hardware.initFile.clear(); // any file of this machine
	resolveHardware(options.hardware);
}

// What is accepted must come to the same when it is written out as text.
void init(std::string_view input)
{
	const InitSequence sequence = parseInitFile(input, "input");
	std::string text;
	for (const InitCommand &step : sequence) {
		text += fmt::format("command {}", step.opcode);
		for (const uint8_t operand : step.operands)
			text += fmt::format(" {:#x}", operand);
		for (int64_t left = step.wait / 1ms; left > 0; left -= 255)
			text += fmt::format("\ndelay {}", std::min<int64_t>(left, 255));
		text += '\n';
	}
	try {
		require(parseInitFile(text, "text") == sequence);
	} catch (const InputError &) {
		require(false);
	}

	Batch batch;
	kMipiDbi.create({.size = {1, 1}, .init = sequence}, {})->start(batch, true);
	Duration waited{};
	for (const Write &write : batch)
		waited += write.wait;
	for (const InitCommand &step : sequence)
		waited -= step.wait;
	require(waited > 0ns);
}

void netpbm(std::string_view input)
{
	NetpbmDecoder decoder("input");
	Picture decoded;
	for (const std::string_view piece : {input.substr(0, input.size() / 2),
	                                     input.substr(input.size() / 2), input.substr(0, 0)}) {
		piece.empty() ? decoder.endInput() : decoder.feed(bytesOf(piece));
		while (decoder.next(decoded))
			require(decoded.size().area() > 0);
	}
	decoder.finish();
}

void font(std::string_view input)
{
	const TextScreen screen{.size = {3, 1}, .cells = {{U'A'}, {U'┼'}, {U'😀'}}};
	const Font font = completeFont(parseFont(input, "input"));
	const Size canvas{3 * font.glyphSize.width, font.glyphSize.height};
	Painter(font, canvas, CursorShape::Underline, false).paint(screen);
}

// As "glcdctl show" takes it. The low limit on size keeps each run short.
void picture(std::string_view input)
{
	constexpr Size canvas{24, 16};
	const Image decoded = decodePicture({std::string(input), "input", 128});
	for (const Glass glass : {Glass::Positive, Glass::Tft})
		require(layOutPicture(decoded, canvas, glass).size == canvas);

	PictureFile file(std::string(input), "input", 128);
	if (const auto animation = openAnimation(file)) {
		const PictureLayout layout(Filmstrip(*animation), {canvas, Glass::Negative});
		require(animation->image().size == decoded.size);
		require(layout.layOut(animation->image()).size == canvas);
	}
}

// Only a single letter can be wider than a row.
void text(std::string_view input)
{
	constexpr Size canvas{35, 32};
	static Typesetter typesetter({}, canvas, Overflow::KeepEnd);
	const std::array modes{Replacing::Nothing, Replacing::Lines, Replacing::Pages};
	TextDecoder decoder(modes.at(input.size() % modes.size()), 8);
	decoder.feed(input.substr(0, input.size() / 2));
	decoder.acceptDraft(Clock::time_point::max());
	decoder.feed(input.substr(input.size() / 2));
	decoder.finish();

	const TextPage page = typesetter.update(decoder.lines());
	for (const TextRow &row : page.rows) {
		require(row.width <= canvas.width || row.clusters.size() == 1);
		for (const Cluster &cluster : row.clusters)
			require(cluster.character >= U' ' || cluster.character == U'\t');
	}
	paintPage(page, canvas, {.obeysColors = true});
}

void fontName(std::string_view input)
{
	for (const FontName &reading : readingsOf(std::string(input))) {
		require(input.starts_with(reading.family) && input.ends_with(reading.properties));
		require(reading.size <= kLargestFontSize);
	}
}

// This runs none of the file's commands.
void dashboard(std::string_view input)
{
	const PageView view(parseDashboard(input, "input"), {128, 64}, Glass::Positive);
}

void numbers(std::string_view input)
{
	constexpr Size canvas{24, 8};
	constexpr size_t points = 16;
	for (const Field &field : {Field(), Field{.place = -1}, Field{.name = "time"}})
		for (const bool inSeries : {false, true}) {
			NumberReader reader(points, field, inSeries);
			reader.feed(input.substr(0, input.size() / 2));
			reader.feed(input.substr(input.size() / 2));
			reader.finish();
			const Series series = reader.series();
			const Scale scale = ScaleRule{.rounds = true}.scaleFor(series, points);
			require(drawGraph(canvas, series, points, scale, {}).size == canvas);
		}
}

void message(std::string_view input)
{
	if (!isWholeMessage(input))
		return;
	if (input.find("command") != std::string_view::npos) {
		encodeRequest(decodeRequest(input));
	} else {
		Reply status = reply::Status{};
		try {
			decodeReply(input, status);
		} catch (const RuntimeError &failure) {
			// This is how a reply reports that the daemon has failed.
			require(*failure.what() != '\0');
		}
		encodeReply(status);
	}
}

void screen(std::string_view input)
{
	static const Font font{.glyphSize = {8, 2}, .bitmaps = {1, 2}, .glyphOf = {{U'a', 0}}};

	// With an odd length, two thirds of it are the Unicode.
	const size_t cut = input.size() % 2 ? (input.size() + 7) / 3 : input.size();
	const auto bytes = bytesOf(input).first(input.size() / 2 * 2);
	TextScreen decoded;
	if (cut <= bytes.size() && decodeScreen(bytes.first(cut), bytes.subspan(cut),
	                                        input.size() & 2 ? 0x100 : 0, decoded))
		Painter(font, {32, 8}, CursorShape::Block, true).paint(decoded);
}

} // namespace
} // namespace glcd

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size)
{
	using namespace glcd;

	static const auto parse = [] {
		const std::map<std::string, void (*)(std::string_view)> parsers{
			{"config", config}, {"dashboard", dashboard}, {"numbers", numbers},
			{"netpbm", netpbm}, {"font", font},           {"message", message},
			{"screen", screen}, {"picture", picture},     {"text", text},
			{"init", init},     {"font-name", fontName},
		};
		const char *name = std::getenv("GLCDD_FUZZ");
		return parsers.at(name ? name : "");
	}();

	try {
		parse({data, size});
	} catch (const InputError &error) {
		require(*error.what() != '\0');
	}
	return 0;
}
