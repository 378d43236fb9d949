// SPDX-License-Identifier: MIT
#pragma once

#include "base/file.h"
#include "control/codec.h"

namespace glcd {

// Sends one request, and returns the bytes of the whole reply.
std::string roundTrip(const std::string &socketPath, Request request);

// A refusal is thrown, as the kind of error that the daemon gave it.
template<typename Message>
typename Message::Reply ask(const std::string &socketPath, Message request)
{
	Reply reply = typename Message::Reply();
	decodeReply(roundTrip(socketPath, std::move(request)), reply);
	return std::get<typename Message::Reply>(std::move(reply));
}

// For as long as it lives, this hides the layers that would keep a program from being seen. The
// daemon chooses them. It does nothing while there is no daemon, or only one that is too old.
class LayerHider
{
public:
	explicit LayerHider(std::string socketPath);

	// Call this about twice a second, so that a restarted daemon hides the same layers.
	void renew();

private:
	std::string socketPath_;
	request::Hide request_;
	UniqueFd connection_;
};

} // namespace glcd
