// SPDX-License-Identifier: MIT
// glcdctl and raw clients against a running daemon, whose simulated glass says what came of it.

#include <filesystem>
#include <sys/socket.h>
#include <unistd.h>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "base/file.h"
#include "base/text.h"
#include "control/address.h"
#include "control/codec.h"
#include "control/server.h"
#include "support/process.h"
#include "support/rig.h"
#include "support/text.h"

namespace glcd::test {
namespace {

using Json = nlohmann::json;
using testing::HasSubstr;

class Controlled : public testing::Test
{
protected:
	void TearDown() override
	{
		const Outcome outcome = daemon_->stop();
		EXPECT_EQ(outcome.status, 0) << outcome.errors;
		EXPECT_FALSE(pathExists(folder_ / "socket"));
	}

	// The source holds a random picture.
	void start(const std::string &module, const std::string &more = "")
	{
		daemon_.reset();
		std::filesystem::remove(folder_ / "glass.png");
		const Options options = parseOptions("--module " + module + " " + more);
		source_ = randomFramesFor(resolveHardware(options.hardware), 1,
		                          options.render.rotation)
		                  .next();
		folder_.write("fb", {reinterpret_cast<const char *>(source_.pixels.data()),
		                     4 * source_.pixels.size()});
		folder_.write("conf", "module = " + module + "\nsource = file:fb\n");
		daemon_.emplace("exec glcdd --config conf --board pi --bus sim --control socket "
		                "--snapshot glass.png " +
		                        more,
		                folder_.path());
		ASSERT_TRUE(shows(rotated(source_, options.render.rotation)))
			<< daemon_->errorsSoFar();
	}

	Outcome ctl(const std::string &arguments) const
	{
		return run("glcdctl --control socket " + arguments, folder_.path());
	}
	std::string shell(const std::string &command) const
	{
		return outputOf(command, folder_.path());
	}
	std::string ask(const std::string &arguments) const
	{
		return shell("glcdctl --control socket " + arguments);
	}
	Json status() const { return Json::parse(ask("status --json")); }
	Image glass() const { return readPng(folder_ / "glass.png").value(); }
	testing::AssertionResult shows(const Image &image) const
	{
		return eventuallyShows(folder_ / "glass.png", image);
	}

	UniqueFd connectAndSend(std::string_view bytes) const
	{
		const sockaddr_un address = socketAddress(folder_ / "socket");
		UniqueFd client(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
		EXPECT_EQ(connect(client.get(), reinterpret_cast<const sockaddr *>(&address),
		                  sizeof(address)),
		          0);
		send(client.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
		return client;
	}

	static std::string replyOn(const UniqueFd &client)
	{
		std::string reply(1000, '\0');
		reply.resize(std::max<ssize_t>(read(client.get(), reply.data(), reply.size()), 0));
		return reply;
	}

	TempDir folder_;
	std::optional<Process> daemon_;
	Image source_;
};

TEST_F(Controlled, AScreenshotIsTheGlassUpright)
{
	for (const char *module : {"wg240128a", "wg12864b", "wg16080a", "wf28e"}) {
		start(module, "--rotate 90");
		ask("screenshot shot.png");
		EXPECT_TRUE(sameImage(readPng(folder_ / "shot.png").value(), source_)) << module;
	}
	EXPECT_EQ(shell("stat -c %a socket"), "660\n");
}

TEST_F(Controlled, StatusCountsWhatWasSent)
{
	start("wg12864b");
	const Json first = status();
	shell("printf '\\377\\377\\377\\0\\0\\0\\0\\0' | dd of=fb conv=notrunc bs=8 seek=9");
	ASSERT_TRUE(eventuallyTrue([this] { return status()["frames"] == 2; }));

	const Json second = status();
	EXPECT_GT(first["writes"], 500);
	EXPECT_LE(second["writes"].get<int>() - first["writes"].get<int>(), 4);
	EXPECT_GT(second["saved"], 0.45);
	EXPECT_GT(second["latency_ms"]["worst"], 0);
	EXPECT_EQ(second["faults"], 0);
	EXPECT_THAT(ask("status"), HasSubstr("Frames:      2\n"));
}

TEST_F(Controlled, HealingRepeatsAStillPictureAndCountsApart)
{
	start("wg12864b", "--heal 3");
	const Json before = status();
	EXPECT_TRUE(eventuallyTrue([this] { return status()["healing_writes"] >= 1024; }));
	EXPECT_EQ(status()["writes"], before["writes"]);
	EXPECT_EQ(status()["frames"], before["frames"]);
	EXPECT_TRUE(shows(source_));
}

TEST_F(Controlled, BlankPatternReinitAndResume)
{
	start("wg16080a");
	ask("blank");
	EXPECT_TRUE(sameImage(glass(), Image(source_.size)));
	ask("blank off");
	EXPECT_TRUE(sameImage(glass(), source_));

	EXPECT_THAT(ask("pattern diagonals"), HasSubstr("straight diagonal lines"));
	const Image pattern = glass();
	EXPECT_EQ(std::ranges::count(pattern.pixels, kWhite), 160 * 80 / 16);

	const int before = status()["writes"];
	ask("reinit");
	EXPECT_GT(status()["writes"], before + 1600);
	EXPECT_TRUE(sameImage(glass(), pattern));
	ask("resume");
	EXPECT_TRUE(sameImage(glass(), source_));
}

TEST_F(Controlled, APatternsAdviceFitsThePanel)
{
	for (const auto &[module, expected] :
	     {std::pair("wg240128b", "contrast, font pin, "),
	      std::pair("wg12864b", "contrast, selects, "), std::pair("wg16080a", "contrast, "),
	      std::pair("wf28e", "backlight, ramps, ")}) {
		start(module);
		const std::string advice = ask("pattern") + ask("pattern colors");
		std::string mentioned;
		for (const char *topic : {"contrast", "font pin", "selects", "backlight", "ramps"})
			if (advice.find(topic) != std::string::npos)
				mentioned += fmt::format("{}, ", topic);
		EXPECT_EQ(mentioned, expected) << module;
	}
}

TEST_F(Controlled, EveryKindOfPictureFileShows)
{
	start("wf28e", "--size 60x40");
	Image expected({60, 40}, 0xff0000);
	fill(expected, 32, 0, {28, 40}, kWhite);
	folder_.write("p.ppm", toPpm(expected));

	for (const char *converter :
	     {"cat", "pnmtoplainpnm", "pamdepth 65535", "pnmtopng", "pnmtopng -force -interlace",
	      "pamdepth 65535 | pnmtopng -force", "pamenlarge 4", "pamtogif", "ppmtobmp"}) {
		ask("blank");
		shell(fmt::format("<p.ppm {} | glcdctl --control socket show -", converter));
		EXPECT_TRUE(sameImage(glass(), expected)) << converter;
	}

	for (const char *options : {"", "-progressive"}) {
		ask("blank");
		shell(fmt::format("pnmtojpeg -quality 100 p.ppm | jpegtran {} >p.jpg", options));
		ask("show p.jpg");
		EXPECT_EQ(glass().at(10, 20), 0xff0000);
		EXPECT_EQ(glass().at(50, 20), kWhite);
	}

	// Grey stays as dark in 16 bits, and what is transparent is black.
	shell("pgmmake -maxval 65535 0.26 60 40 | pnmtopng -force >grey.png; pnmtopng -transparent "
	      "=white p.ppm >clear.png");
	ask("show grey.png");
	EXPECT_TRUE(sameImage(glass(), Image({60, 40}, asRgb565(0x424242))));
	ask("show clear.png");
	fill(expected, 32, 0, {28, 40}, kBlack);
	EXPECT_TRUE(sameImage(glass(), expected));

	shell("pgmmake 0.5 60 40 >half.pgm; pgmmake 1 60 40 >white.pgm; "
	      "pnmtopng -force -alpha half.pgm white.pgm >veil.png");
	ask("show veil.png");
	EXPECT_TRUE(sameImage(glass(), Image({60, 40}, asRgb565(0x808080))));

	shell("head -c 60 grey.png >cut.png; head -c 100 p.jpg >cut.jpg; pbmmake 9000 1 | pnmtopng "
	      ">wide.png");
	EXPECT_TRUE(failedWith(ctl("show cut.png"), 2, "damaged PNG"));
	EXPECT_TRUE(failedWith(ctl("show cut.jpg"), 2, "damaged JPEG"));
	EXPECT_TRUE(failedWith(ctl("show wide.png"), 2, "sides up to 8192"));
	EXPECT_TRUE(failedWith(ctl("show conf"), 2, "not a PNG, JPEG, GIF"));
}

TEST_F(Controlled, APhotographIsDitheredFittedAndPositiveOnEitherGlass)
{
	shell("pgmmake 0.25 64 64 >dark.pgm");

	// A quarter of the dots let the light through. The margins stay off.
	for (const auto &[module, dotsOn] :
	     {std::pair("WG12864B-TMI-V", 1024), std::pair("wg12864b", 3072)}) {
		start(module);
		ask("show dark.pgm");
		EXPECT_EQ(std::ranges::count(glass().pixels, kWhite), dotsOn) << module;
		EXPECT_TRUE(sameImage(windowOf(glass(), 0, 0, {32, 64}), Image({32, 64})));
	}
}

TEST_F(Controlled, TextComesFromArgumentsOrInput)
{
	start("wg12864b");
	const Image wrapped = typeset(
		{{"a line that is wider than", 15}, {"the panel \\x1b[2J", 15}}, source_.size);

	ask(R"sh(text a line that is --font spleen-5x8 "wider than the panel $(printf '\033[2J')")sh");
	EXPECT_TRUE(sameImage(glass(), wrapped));
	ask("text </dev/null");
	EXPECT_TRUE(sameImage(glass(), Image(source_.size)));
	shell(R"(printf 'a line that is wider than\r\nthe panel \033[2J' | )"
	      "glcdctl --control socket text --font spleen-5x8 --invert");
	EXPECT_TRUE(sameImage(glass(), mapColors(wrapped, [](Color dot) { return dot ^ kWhite; })));

	EXPECT_THAT(ctl("text $(seq 1000)").errors, HasSubstr("too long for the panel"));
	EXPECT_TRUE(failedWith(ctl("text --font absent a"), 2, "the font 'absent'"));
	EXPECT_TRUE(failedWith(ctl("text --follow a"), 2, "for standard input"));
}

TEST_F(Controlled, TextFollowsAPipeLineByLine)
{
	start("wg12864b");
	shell("mkfifo pipe");
	const auto numbers = [this](unsigned first, unsigned last) {
		std::vector<Line> lines;
		for (unsigned number = first; number <= last; number++)
			lines.push_back({std::to_string(number), 15});
		return typeset(lines, source_.size);
	};

	for (const auto &[options, firstOfMany] :
	     {std::pair("--follow", 93U), std::pair("--replace --font spleen-5x8", 100U)}) {
		Process text(fmt::format("glcdctl --control socket text {} <pipe", options),
		             folder_.path());
		UniqueFd pipe = openOutput(folder_ / "pipe");
		writeAll(pipe, "1\n2", "pipe");
		EXPECT_TRUE(shows(numbers(1, 1)));
		writeAll(pipe, "\n" + shell("seq 3 100"), "pipe");
		EXPECT_TRUE(shows(numbers(firstOfMany, 100)));
		pipe = {};
		EXPECT_EQ(text.wait().status, 0);
	}
}

TEST_F(Controlled, PinsMovesEachLineButNeverOneThatCouldStartARead)
{
	start("wg240128a", "--pin-rd 16 --trace trace.vcd");
	const std::string walk = ask("pins --seconds 0");
	EXPECT_THAT(walk,
	            testing::ContainsRegex("DB0 .pin 11 of the module. +GPIO20 .pin 38. +3.3 V"));
	EXPECT_THAT(walk, testing::ContainsRegex("WR .pin 5 of the module. +GPIO6 .pin 31. +0 V"));
	EXPECT_THAT(walk, testing::ContainsRegex("RD .* stays at rest"));
	EXPECT_THAT(replyOn(connectAndSend(R"({"version":1,"command":"probe","wire":"rd"})"
	                                   "\n")),
	            HasSubstr("could make the module drive"));

	EXPECT_TRUE(sameImage(glass(), source_));
	EXPECT_EQ(
		shell(R"(id=$(awk '$5 == "rd" { print $4 }' trace.vcd); grep -Fxe "0$id" -e "1$id" trace.vcd | cut -c 1)"),
		"1\n");
	EXPECT_EQ(ask("pins DB3 RST C/D /CE --seconds 0"), ask("pins --seconds 0 d3 reset dc cs"));
	EXPECT_TRUE(failedWith(ctl("pins d9"), 2, "'d9' is not valid; use d0"));
}

TEST_F(Controlled, TheBacklightIsSetAndFollowsBlanking)
{
	start("wg12864b", "--backlight 12,13,18");
	ask("backlight 40% ff8000");
	EXPECT_THAT(ask("status"), HasSubstr("Backlight:   on, 40%, ff8000\n"));
	ask("blank");
	EXPECT_EQ(status()["backlight"]["on"], false);
	ask("backlight off");
	ask("blank off");
	EXPECT_EQ(status()["backlight"]["on"], false);
	EXPECT_TRUE(failedWith(ctl("backlight 10 20"), 2, "'20' contradicts an earlier word"));
	EXPECT_TRUE(failedWith(ctl("backlight 101"), 2, "from 0 to 100"));
}

TEST_F(Controlled, AReloadThatFailsLeavesTheRunningSetUp)
{
	start("wg12864b");
	for (const auto &[line, status, words] :
	     {std::tuple("rotat = 180", 2, "line 3: unknown key 'rotat'; did you mean 'rotate'?"),
	      std::tuple("pin-e = 17", 2, "used twice"),
	      std::tuple("file-size = 9x9", 2, "but a 9x9 framebuffer needs")}) {
		folder_.write("conf",
		              fmt::format("module = wg12864b\nsource = file:fb\n{}\n", line));
		EXPECT_TRUE(failedWith(ctl("reload"), status, words));
		EXPECT_TRUE(
			eventuallyTrue([this] { return this->status()["state"] == "showing"; }));
		EXPECT_TRUE(sameImage(glass(), source_));
		const Json reply = Json::parse(
			replyOn(connectAndSend("{\"version\":1,\"command\":\"settings\"}\n")));
		EXPECT_EQ(reply["settings"]["source"], "file:fb");
		EXPECT_FALSE(reply["settings"].contains(split(line, " ").front())) << reply;
	}

	kill(daemon_->pid(), SIGHUP);
	EXPECT_TRUE(eventuallyTrue([this] {
		return daemon_->errorsSoFar().find("not reloaded") != std::string::npos;
	}));
	folder_.write("conf", "module = wg12864b\nsource = file:fb\nrotate = 180\n");
	kill(daemon_->pid(), SIGHUP);
	EXPECT_TRUE(shows(rotated(source_, 180)));
}

TEST_F(Controlled, BadRequestsAreRefusedAtOnce)
{
	start("wg12864b");
	for (const auto &[request, words] : std::vector<std::pair<std::string, std::string>>{
		     {"hello", "no JSON object"},
		     {R"({"command":"status"})", "speaks version 1"},
		     {R"({"version":2,"command":"status"})", "speaks version 1"},
		     {R"({"version":1,"command":"dance"})", "use status, settings"},
		     {R"({"version":1,"command":7})", "must be a string"},
		     {R"({"version":1,"command":"show","length":4194305})", "over 4194304 bytes"},
		     {R"({"version":1,"command":"show","width":65536,"height":65536})",
	              "no picture"},
		     {R"({"version":1,"command":"backlight"})", "no backlight is configured"},
		     {std::string(kLongestLine, '['), "longer than 16384 bytes"}})
		EXPECT_THAT(replyOn(connectAndSend(request + "\n")),
		            testing::AllOf(HasSubstr(R"("ok":false,"kind":"input")"),
		                           HasSubstr(words)));

	EXPECT_TRUE(
		failedWith(run("glcdd --module wf28e --bus sim --source file:x --control socket",
	                       folder_.path()),
	                   1, "cannot listen at 'socket'"));
	EXPECT_TRUE(failedWith(run("glcdctl status --control nowhere"), 1, "cannot reach glcdd"));
}

TEST_F(Controlled, SilentAndDeafClientsStallNothingAndAreLimited)
{
	start("wf28e");
	std::vector<UniqueFd> clients;
	while (clients.size() < ControlServer::kMaxClients)
		clients.push_back(connectAndSend(
			clients.size() % 8 ? R"({"version":1,)"
					   : "{\"version\":1,\"command\":\"screenshot\"}\n"));

	// A screenshot that fits the socket's buffer frees its place.
	for (int attempt = 0; attempt < 8; attempt++)
		clients.push_back(connectAndSend(""));
	EXPECT_THAT(replyOn(clients.back()), HasSubstr("32 clients are connected already"));

	folder_.write("fb", std::string(source_.pixels.size() * 4, '\0'));
	EXPECT_TRUE(shows(Image(source_.size)));
	EXPECT_EQ(replyOn(clients[1]), "");
	EXPECT_TRUE(eventuallyTrue([this] { return ctl("status").status == 0; }));
}

} // namespace
} // namespace glcd::test
