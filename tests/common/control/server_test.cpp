// SPDX-License-Identifier: MIT
// The control socket of a daemon that is busy with slow frames.

#include <sys/socket.h>
#include <thread>

#include <gmock/gmock.h>

#include "control/address.h"
#include "control/codec.h"
#include "control/server.h"
#include "support/process.h"

namespace glcd::test {
namespace {

TEST(ControlServer, AFrameThatOutlastsAClientsTimeDoesNotCostItItsRequest)
{
	const TempDir folder;
	EventLoop loop;
	Size received;
	const ControlServer server(loop, folder / "socket", [&](const Request &request) {
		received = std::get<request::Show>(request).image.size;
		loop.quit();
		return Answer{reply::Shown{}};
	});
	const sockaddr_un address = socketAddress(folder / "socket");
	const UniqueFd client(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
	ASSERT_EQ(connect(client.get(), reinterpret_cast<const sockaddr *>(&address),
	                  sizeof(address)),
	          0);

	// The client has been accepted when the frame begins, and sends more than a buffer holds.
	const std::string request = encodeRequest(request::Show{.image = Image({1000, 1000})});
	std::thread sender;
	Timer frame(loop, [&] {
		sender = std::thread(
			[&] { send(client.get(), request.data(), request.size(), MSG_NOSIGNAL); });
		std::this_thread::sleep_for(ControlServer::kClientTime + 100ms);
	});
	frame.armAt(Clock::now() + 100ms);
	Timer failure(loop, [&] { loop.quit(); });
	failure.armAt(Clock::now() + 60s);
	loop.run();
	shutdown(client.get(), SHUT_RDWR);
	sender.join();
	EXPECT_EQ(received, (Size{1000, 1000}));
}

} // namespace
} // namespace glcd::test
