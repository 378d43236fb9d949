// SPDX-License-Identifier: MIT
#include "control/server.h"

#include <algorithm>
#include <array>
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"
#include "control/address.h"
#include "control/codec.h"

namespace glcd {

namespace {

constexpr int kSocketFlags = SOCK_CLOEXEC | SOCK_NONBLOCK;

// A client that moves this much in one turn was waiting for us, as it does while a slow frame goes
// out. Its time then begins anew. That cannot go on for ever, since a message's length is limited.
constexpr size_t kFullTurn = 32768;

UniqueFd listenAt(const std::string &path)
{
	const sockaddr_un address = socketAddress(path);
	const auto *generic = reinterpret_cast<const sockaddr *>(&address);

	// A daemon that was killed leaves its socket behind.
	struct stat file = {};
	const UniqueFd probe(socket(AF_UNIX, SOCK_STREAM | kSocketFlags, 0));
	if (stat(path.c_str(), &file) == 0 && S_ISSOCK(file.st_mode) &&
	    connect(probe.get(), generic, sizeof(address)) < 0 && errno == ECONNREFUSED)
		unlink(path.c_str());

	UniqueFd listener(socket(AF_UNIX, SOCK_STREAM | kSocketFlags, 0));
	const mode_t mask = umask(0117);
	const bool bound = bind(listener.get(), generic, sizeof(address)) == 0;
	umask(mask);
	if (!bound || listen(listener.get(), SOMAXCONN) < 0)
		throw RuntimeError("cannot listen at {}: {}; give --control a free name in a "
		                   "folder that you may write to",
		                   quote(path), errorText());
	return listener;
}

} // namespace

ControlServer::ControlServer(EventLoop &loop, std::string path, Handler handler)
	: loop_(loop), path_(std::move(path)), handler_(std::move(handler)),
	  socket_(listenAt(path_)), listening_(loop, socket_.get(), [this] { accept(); }),
	  tidying_(loop, [this] { tidyUp(); })
{
	listening_.arm();
}

ControlServer::~ControlServer()
{
	unlink(path_.c_str());
}

void ControlServer::releaseReplies()
{
	for (Client &client : clients_) {
		if (client.stage != Stage::Held)
			continue;
		client.deadline = Clock::now() + kClientTime;
		send(client);
		tidying_.armAt(Clock::now());
	}
}

void ControlServer::announceNewPanel() const
{
	utimensat(AT_FDCWD, path_.c_str(), nullptr, 0);
}

// All who wait are served in one turn, so that their changes share the next frame.
void ControlServer::accept()
{
	listening_.arm();
	for (size_t count = 0; count < kMaxConnections; count++) {
		UniqueFd socket(accept4(socket_.get(), nullptr, nullptr, kSocketFlags));
		if (!socket)
			return;
		admit(std::move(socket));
		tidyUp();
	}
}

void ControlServer::admit(UniqueFd socket)
{
	const size_t awaited = std::ranges::count_if(clients_, &Client::isAwaited);
	if (awaited >= kMaxClients || clients_.size() >= kMaxConnections) {
		const std::string reply = encodeRefusal(RuntimeError(
			"{} clients are connected already; try again", clients_.size()));
		::send(socket.get(), reply.data(), reply.size(), MSG_NOSIGNAL);
		return;
	}

	Client &client = clients_.emplace_back();
	client.socket = std::move(socket);
	client.deadline = Clock::now() + kClientTime;
	client.reading.emplace(loop_, client.socket.get(), [this, &client] { serve(client); });
	receive(client);
}

void ControlServer::serve(Client &client)
{
	if (client.stage == Stage::Receiving)
		receive(client);
	else if (client.stage == Stage::Sending)
		send(client);
	else if (client.stage == Stage::Lasting)
		dismiss(client);
}

void ControlServer::receive(Client &client)
{
	const size_t before = client.bytes.size();
	std::array<char, 65536> chunk;
	ssize_t count = 0;
	do {
		count = read(client.socket.get(), chunk.data(), chunk.size());
		client.bytes.append(chunk.data(), std::max<ssize_t>(count, 0));
	} while (count > 0 && client.bytes.size() < kLongestLine + kLongestPayload);
	const bool hasEnded = count == 0 || (count < 0 && errno != EAGAIN);
	if (client.bytes.size() - before >= kFullTurn)
		client.deadline = Clock::now() + kClientTime;

	try {
		if (!isWholeMessage(client.bytes))
			return hasEnded ? dismiss(client) : client.reading->arm();
		Answer answer = handler_(decodeRequest(client.bytes));
		client.bytes = encodeReply(std::move(answer.reply));
		client.onHangUp = std::move(answer.onHangUp);
		if (answer.isHeld) {
			client.stage = Stage::Held;
			return;
		}
	} catch (const std::runtime_error &error) {
		client.bytes = encodeRefusal(error);
	}

	// The request may have taken a slow panel longer than the client's time.
	client.deadline = Clock::now() + kClientTime;
	send(client);
}

void ControlServer::send(Client &client)
{
	client.stage = Stage::Sending;
	const ssize_t count =
		::send(client.socket.get(), client.bytes.data(), client.bytes.size(), MSG_NOSIGNAL);
	if (count < 0 && errno != EAGAIN)
		return dismiss(client);

	const size_t sent = std::max<ssize_t>(count, 0);
	client.bytes.erase(0, sent);
	if (sent >= kFullTurn)
		client.deadline = Clock::now() + kClientTime;

	if (!client.bytes.empty()) {
		if (!client.writing)
			client.writing.emplace(
				loop_, client.socket.get(), [this, &client] { serve(client); },
				Readiness::Writable);
		client.writing->arm();
	} else if (client.onHangUp) {
		client.stage = Stage::Lasting;
		client.reading->arm();
	} else {
		dismiss(client);
	}
}

// A watch must outlive the handler that it is running, so the client is removed later.
void ControlServer::dismiss(Client &client)
{
	client.stage = Stage::Done;
	tidying_.armAt(Clock::now());
	if (client.onHangUp)
		client.onHangUp();
}

void ControlServer::tidyUp()
{
	for (Client &client : clients_) {
		// Its bytes may have come while we were busy, so a late client gets one more turn.
		if (client.isAwaited() && client.deadline <= Clock::now()) {
			serve(client);
			if (client.isAwaited() && client.deadline <= Clock::now())
				dismiss(client);
		}
	}
	clients_.remove_if([](const Client &client) { return client.stage == Stage::Done; });

	auto next = Clock::time_point::max();
	for (const Client &client : clients_)
		if (client.isAwaited())
			next = std::min(next, client.deadline);
	if (next != Clock::time_point::max())
		tidying_.armAt(next);
}

} // namespace glcd
