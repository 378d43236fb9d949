// SPDX-License-Identifier: MIT
// What the screen shows after each sequence of events.

#include <map>

#include <gmock/gmock.h>

#include "base/error.h"
#include "base/text.h"
#include "service/screen.h"
#include "service/show_request.h"

namespace glcd::test {
namespace {

constexpr Size kScreenSize{16, 8};

// Each picture is filled with a letter, by which the scene is described.
Image lettered(char letter, Size size = kScreenSize)
{
	return Image(size, letter);
}

std::function<void(Screen &)> drawing(char letter, request::Show show, Size size = {4, 4})
{
	show.image = lettered(letter, size);
	return [show](Screen &screen) { putOnScreen(show, screen); };
}

std::function<void(Screen &)> passing(Duration time)
{
	return [time](Screen &screen) { screen.advanceTo(screen.now() + time); };
}

Screen screenAfter(const std::string &events)
{
	static const Picture picture(lettered('-'));
	static const Screen::Setup setup{.canvas = kScreenSize, .idleTime = 10s};
	static Hiding hiding;
	static const std::map<std::string, std::function<void(Screen &)>> actions{
		{"splash",
	         [](Screen &s) {
			 s.setUp({kScreenSize, lettered('S'), 10s});
		 }},
		{"reload", [](Screen &s) { s.setUp(setup); }},
		{"login", &Screen::endSplash},
		{"draw", [](Screen &s) { s.setSource(&picture, kEverything); }},
		{"redraw", [](Screen &s) { s.setSource(&picture); }},
		{"off", [](Screen &s) { s.setSource(nullptr); }},
		{"text", drawing('T', {}, kScreenSize)},
		{"a", drawing('a', {.layer = "a", .x = 0})},
		{"A", drawing('A', {.layer = "a", .x = 0})},
		{"b", drawing('b', {.layer = "b", .x = 2})},
		{"a-high", drawing('a', {.layer = "a", .x = 0, .priority = 1})},
		{"b-low", drawing('b', {.layer = "b", .x = 2, .priority = -1})},
		{"nameless", drawing('n', {.x = 8})},
		{"board", drawing('B', {.layer = "board"}, kScreenSize)},
		{"alert", drawing('!', {.seconds = 3}, kScreenSize)},
		{"a-timed", drawing('a', {.layer = "a", .x = 0, .seconds = 3})},
		{"other-alert", drawing('?', {.seconds = 3}, kScreenSize)},
		{"urgent", drawing('U', {.x = 0, .priority = 9, .seconds = 3, .wake = true})},
		{"left", drawing('l', {.layer = "l", .x = 0}, {8, 8})},
		{"right", drawing('r', {.layer = "r", .x = 8}, {8, 8})},
		{"draw-left",
	         [](Screen &s) {
			 s.setSource(&picture, {0, 0, 8, 8});
		 }},
		{"run",
	         [](Screen &s) {
			 hiding = s.hide({});
			 s.uncover();
		 }},
		{"exit", [](Screen &s) { s.reveal(hiding); }},
		{"no-a", [](Screen &s) { s.removeLayer("a"); }},
		{"resume", &Screen::resume},
		{"uncover", &Screen::uncover},
		{"blank", [](Screen &s) { s.setBlank(true); }},
		{"unblank", [](Screen &s) { s.setBlank(false); }},
		{"lamp-off", [](Screen &s) { s.setLamp(false, {}); }},
		{"touch", &Screen::wake},
		{"pins", [](Screen &s) { s.setDiagnosis(Screen::Diagnosis::Probe); }},
		{"selftest", [](Screen &s) { s.setDiagnosis(Screen::Diagnosis::Selftest); }},
		{"done", [](Screen &s) { s.setDiagnosis(Screen::Diagnosis::None); }},
		{"2s", passing(2s)},
		{"6s", passing(6s)},
	};

	Screen screen;
	screen.setUp(setup);
	for (const std::string &event : split(events, " ")) {
		actions.at(event)(screen);
		screen.noteShown(screen.now());
	}
	return screen;
}

// The state, the letters from the bottom up with - for the source, and the lamp.
std::string describeScreen(const Screen &screen)
{
	const Scene scene = screen.scene();
	std::string letters = scene.picture ? "-" : "";
	for (const Layer &layer : scene.layers)
		letters += static_cast<char>(*layer.picture->words(0));
	return fmt::format("{} [{}]{}", nameOf(screen.state()), letters,
	                   screen.isLit() ? " lit" : "");
}

TEST(Screen, ShowsWhatTheTableSays)
{
	for (const auto &[events, expected] : std::vector<std::pair<std::string, std::string>>{
		     {"", "blank []"},
		     {"draw", "showing [-] lit"},
		     {"draw off", "blank []"},
		     {"draw lamp-off", "showing [-]"},

		     {"splash draw", "splash [S] lit"},
		     {"splash draw login", "showing [-] lit"},
		     {"splash text resume", "splash [S] lit"},
		     {"splash a", "splash [Sa] lit"},

		     {"draw text", "overlay [T] lit"},
		     {"draw blank text", "overlay [T] lit"},
		     {"draw text blank", "blank []"},
		     {"draw text blank unblank", "overlay [T] lit"},
		     {"draw text a blank resume", "showing [-] lit"},
		     {"draw text a blank uncover", "showing [-a] lit"},

		     {"a", "overlay [a] lit"},
		     {"draw a b A", "showing [-Ab] lit"},
		     {"draw a b no-a a", "showing [-ba] lit"},
		     {"draw a-high b A", "showing [-bA] lit"},
		     {"draw a b-low", "showing [-ba] lit"},
		     {"draw a-high b board", "overlay [Ba] lit"},
		     {"draw nameless 2s nameless", "showing [-n] lit"},
		     {"draw blank a", "blank []"},
		     {"draw blank a unblank", "showing [-a] lit"},

		     {"draw text alert text 2s", "overlay [!] lit"},
		     {"draw text alert text 2s 2s", "overlay [T] lit"},
		     {"draw alert 2s alert 2s", "overlay [!] lit"},
		     {"draw a-timed 2s a-timed 2s", "showing [-a] lit"},
		     {"draw a-timed a 6s", "showing [-a] lit"},

		     {"draw alert other-alert alert", "overlay [!] lit"},
		     {"draw left right", "overlay [lr] lit"},

		     {"draw blank urgent 2s", "showing [-U] lit"},
		     {"draw blank urgent 2s 2s", "blank []"},
		     {"draw urgent blank", "showing [-U] lit"},
		     {"draw 6s 6s urgent 2s", "showing [-U] lit"},
		     {"draw 6s 6s urgent 2s 2s", "idle []"},

		     {"draw left right run", "showing [-] lit"},
		     {"draw left right run right a", "showing [-a] lit"},
		     {"draw left right a-high run reload", "showing [-a] lit"},
		     {"draw left right run alert", "overlay [!] lit"},
		     {"draw left right run exit", "overlay [lr] lit"},
		     {"draw left run", "showing [-l] lit"},
		     {"draw text left run", "showing [-l] lit"},
		     {"draw board run text", "overlay [T] lit"},

		     {"draw a board 6s A 6s", "idle []"},
		     {"draw a board 6s no-a 6s", "idle []"},
		     {"draw text board 6s text 6s", "idle []"},
		     {"draw left 6s draw-left 6s", "idle []"},
		     {"draw left 6s draw 6s", "showing [-l] lit"},
		     {"draw left right 6s draw 6s", "idle []"},
		     {"draw alert 2s 2s 6s 2s", "showing [-] lit"},
		     {"draw 6s redraw 6s", "idle []"},
		     {"draw 6s draw 6s", "showing [-] lit"},
		     {"draw 6s 6s touch", "showing [-] lit"},
		     {"draw 6s 6s off redraw", "showing [-] lit"},
		     {"draw blank 6s 6s touch", "blank []"},
		     {"draw text 6s draw 6s", "idle []"},
		     {"draw a 6s a 6s", "idle []"},
		     {"draw a 6s 6s A", "showing [-A] lit"},

		     {"draw pins text", "probing [T] lit"},
		     {"draw text pins done", "overlay [T] lit"},
		     {"draw blank selftest", "probing [] lit"},
		     {"draw blank pins done", "blank []"},

		     {"draw text a lamp-off reload", "overlay [Ta] lit"},
		     {"draw a text reload", "overlay [T] lit"},
		     {"draw blank reload", "blank []"},
	     })
		EXPECT_EQ(describeScreen(screenAfter(events)), expected) << events;
}

TEST(Screen, AsksForTheClockOnlyWhenSomethingIsDue)
{
	const Clock::time_point start;
	EXPECT_EQ(screenAfter("draw 2s").nextChange(), start + 10s);
	EXPECT_EQ(screenAfter("draw 2s alert").nextChange(), start + 5s);
	EXPECT_EQ(screenAfter("draw 6s 6s").nextChange(), std::nullopt);
}

TEST(Screen, ALayerPastALimitIsRefusedAndChangesNothing)
{
	Screen screen = screenAfter("draw");
	for (size_t index = 0; index < LayerStack::kMostLayers; index++)
		drawing('x', {.layer = std::to_string(index), .x = 0})(screen);
	const Scene full = screen.scene();

	EXPECT_THROW(drawing('y', {.layer = "more"})(screen), InputError);
	EXPECT_THROW(drawing('y', {.layer = "0"}, {2048, 1024})(screen), InputError);
	EXPECT_THROW(drawing('y', {.layer = "0", .x = 13})(screen), InputError);
	EXPECT_THROW(drawing('y', {.layer = "0", .y = ~0U})(screen), InputError);
	EXPECT_THROW(drawing('y', {.layer = "0", .seconds = 1e300})(screen), InputError);
	EXPECT_TRUE(screen.scene().looksLike(full));

	drawing('y', {.layer = "0"})(screen);
	drawing('T', {})(screen);
	EXPECT_EQ(describeScreen(screen), "overlay [T] lit");
}

TEST(Screen, ARepeatedAlertIsRenewedAndNeverCutShort)
{
	Screen screen = screenAfter("draw alert 2s alert alert");
	ASSERT_EQ(screen.layers().fromBottomUp().size(), 1);
	EXPECT_EQ(screen.nextChange(), screen.now() + 3s);

	drawing('!', {.seconds = 1}, kScreenSize)(screen);
	screen.noteShown(screen.now());
	EXPECT_EQ(screen.nextChange(), screen.now() + 3s);
}

TEST(Screen, ALayersTimeRunsFromItsFirstFrame)
{
	Screen screen = screenAfter("draw");
	drawing('!', {.seconds = 1}, kScreenSize)(screen);
	passing(2s)(screen);
	EXPECT_EQ(describeScreen(screen), "overlay [!] lit");
	screen.noteShown(screen.now());
	EXPECT_EQ(screen.nextChange(), screen.now() + 1s);
}

TEST(Screen, AFullStackDropsOnlyUnnamedTimedLayersOfLowerPriority)
{
	Screen screen = screenAfter("draw");
	for (size_t index = 2; index < LayerStack::kMostLayers; index++)
		drawing('x',
		        {.layer = fmt::format("timed-{}", index), .x = 0, .seconds = 5})(screen);
	drawing('1', {.x = 4, .seconds = 5})(screen);
	drawing('2', {.x = 8, .seconds = 5})(screen);

	EXPECT_THROW(drawing('=', {.x = 12, .seconds = 5})(screen), InputError);
	EXPECT_THROW(drawing('L', {.priority = 1}, {2048, 1024})(screen), InputError);
	EXPECT_EQ(describeScreen(screen), "showing [-x12] lit");

	drawing('A', {.x = 12, .priority = 1, .seconds = 5})(screen);
	EXPECT_EQ(describeScreen(screen), "showing [-x2A] lit");
	drawing('B', {.layer = "b", .x = 4, .priority = 1})(screen);
	EXPECT_THROW(drawing('C', {.x = 8, .priority = 1})(screen), InputError);
	drawing('D', {.x = 8, .priority = 2})(screen);
	EXPECT_EQ(describeScreen(screen), "showing [-xBD] lit");
}

TEST(Screen, LayersThatComeBackWithTheirOrderLieAsBefore)
{
	std::vector<request::Show> shows{{.image = lettered('T')},
	                                 {.image = lettered('a', {4, 4}), .layer = "a", .x = 0},
	                                 {.image = lettered('b', {4, 4}), .layer = "b", .x = 2}};
	Screen first = screenAfter("draw");
	for (request::Show &show : shows)
		show.order = putOnScreen(show, first).order;

	Screen second = screenAfter("draw 2s nameless");
	for (const size_t index : {2, 0, 1})
		putOnScreen(shows[index], second);
	EXPECT_EQ(describeScreen(second), "overlay [Tabn] lit");

	// An order from the future cannot keep a layer above later ones.
	drawing('f', {.layer = "f", .x = 12, .order = ~uint64_t{0}})(second);
	drawing('g', {.layer = "g", .x = 11})(second);
	EXPECT_EQ(describeScreen(second), "overlay [Tabnfg] lit");
}

TEST(Screen, APartGoesOnlyIntoThePictureThatItWasMadeFor)
{
	Screen screen = screenAfter("draw");
	const uint64_t revision =
		putOnScreen({.image = lettered('a', {4, 4}), .layer = "a", .x = 12}, screen)
			.revision.value();
	const auto part = [&](const char *name, request::Show::Part place) {
		drawing('p', {.layer = name, .x = 12, .part = place}, {2, 1})(screen);
	};
	EXPECT_THROW(part("b", {revision, 0, 0}), InputError);
	EXPECT_THROW(part("a", {revision, 3, 0}), InputError);
	EXPECT_THROW(part("a", {revision, 0, ~0U}), InputError);

	part("a", {revision, 2, 3});
	Image expected = lettered('a', {4, 4});
	expected.at(2, 3) = expected.at(3, 3) = 'p';
	const Layer layer = screen.scene().layers.at(0);
	EXPECT_TRUE(*layer.picture == Picture(expected));
	EXPECT_EQ(layer.changed, (Area{2, 3, 4, 4}));
	EXPECT_THROW(part("a", {revision, 0, 0}), InputError);
}

} // namespace
} // namespace glcd::test
