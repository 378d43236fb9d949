// SPDX-License-Identifier: MIT
#include "control/client.h"

#include <array>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "control/address.h"

namespace glcd {

namespace {

// The slowest bus takes several seconds over a frame.
constexpr timeval kPatience{.tv_sec = 60};

UniqueFd connectTo(const std::string &path)
{
	const sockaddr_un address = socketAddress(path);
	UniqueFd connection(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
	for (const int option : {SO_RCVTIMEO, SO_SNDTIMEO})
		setsockopt(connection.get(), SOL_SOCKET, option, &kPatience, sizeof(kPatience));

	// A picture that fits the buffer reaches a busy daemon between two of its frames.
	const int room = kLongestPayload;
	setsockopt(connection.get(), SOL_SOCKET, SO_SNDBUF, &room, sizeof(room));

	if (connect(connection.get(), reinterpret_cast<const sockaddr *>(&address),
	            sizeof(address)) < 0)
		throw RuntimeError("cannot reach glcdd at {}: {}; {}", quote(path), errorText(),
		                   errno == EACCES ? "join the group 'video'"
		                                   : "start it with 'glcdctl setup MODULE', or see "
		                                     "'systemctl status glcdd'");
	return connection;
}

std::string sendAndReceive(const UniqueFd &connection, Request request)
{
	// If sending fails, the daemon has refused early, and its reply says why.
	const std::string sent = encodeRequest(std::move(request));
	send(connection.get(), sent.data(), sent.size(), MSG_NOSIGNAL);

	std::string received;
	while (!isWholeMessage(received)) {
		std::array<char, 65536> chunk;
		const ssize_t count = read(connection.get(), chunk.data(), chunk.size());
		if (count < 0 && errno == EINTR)
			continue;
		if (count <= 0)
			throw RuntimeError("glcdd did not answer; see 'journalctl -u glcdd'");
		received.append(chunk.data(), count);
	}
	return received;
}

} // namespace

std::string roundTrip(const std::string &socketPath, Request request)
{
	return sendAndReceive(connectTo(socketPath), std::move(request));
}

LayerHider::LayerHider(std::string socketPath) : socketPath_(std::move(socketPath))
{
	renew();
}

void LayerHider::renew()
{
	// The daemon sends nothing after its reply, so a readable connection has been closed.
	pollfd closing{.fd = connection_.get(), .events = POLLIN};
	if (connection_ && poll(&closing, 1, 0) <= 0)
		return;

	try {
		connection_ = connectTo(socketPath_);
		Reply reply = reply::Hidden();
		decodeReply(sendAndReceive(connection_, request_), reply);
		request_.hiding = std::get<reply::Hidden>(reply).hiding;
	} catch (const std::runtime_error &) {
		connection_ = {};
	}
}

} // namespace glcd
