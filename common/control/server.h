// SPDX-License-Identifier: MIT
// The control socket. No client can make it wait.
#pragma once

#include <list>
#include <optional>

#include "base/file.h"
#include "control/messages.h"
#include "event/event_loop.h"

namespace glcd {

struct Answer {
	Reply reply;

	// The client gets a reply that is held only at the next call of releaseReplies().
	bool isHeld = false;

	// With this, the connection stays open after the reply, and its end calls the function.
	std::function<void()> onHangUp;
};

class ControlServer
{
public:
	// An error that the handler throws becomes the reply.
	using Handler = std::function<Answer(const Request &request)>;

	// These limits are for clients that are sending a request or taking a reply.
	static constexpr size_t kMaxClients = 32;
	static constexpr std::chrono::seconds kClientTime = 5s;

	// This also counts those that wait for us, and has room for a client for each layer.
	static constexpr size_t kMaxConnections = 256;

	// Only our own user and group may connect.
	ControlServer(EventLoop &loop, std::string path, Handler handler);
	ControlServer(const ControlServer &) = delete;
	ControlServer &operator=(const ControlServer &) = delete;
	~ControlServer();

	void releaseReplies();

	// Renews the socket's time of modification, which running clients watch.
	void announceNewPanel() const;

private:
	enum class Stage { Receiving, Held, Sending, Lasting, Done };

	struct Client {
		UniqueFd socket;
		Stage stage = Stage::Receiving;
		Clock::time_point deadline;
		std::string bytes; // the request so far, then what is left of the reply
		std::function<void()> onHangUp;
		std::optional<FdWatch> reading;
		std::optional<FdWatch> writing;

		bool isAwaited() const
		{
			return stage == Stage::Receiving || stage == Stage::Sending;
		}
	};

	void accept();
	void admit(UniqueFd socket);
	void serve(Client &client);
	void receive(Client &client);
	void send(Client &client);
	void dismiss(Client &client);
	void tidyUp();

	EventLoop &loop_;
	std::string path_;
	Handler handler_;
	UniqueFd socket_;
	FdWatch listening_;
	Timer tidying_;
	std::list<Client> clients_;
};

} // namespace glcd
