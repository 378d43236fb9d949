// SPDX-License-Identifier: MIT
// Messages as bytes: a line of JSON, and perhaps a picture after it.
#pragma once

#include <exception>
#include <string_view>

#include "control/messages.h"

namespace glcd {

constexpr unsigned kProtocolVersion = 1;
constexpr size_t kLongestLine = 16384;
constexpr size_t kLongestPayload = 4 << 20;

std::string encodeRequest(Request request);
std::string encodeReply(Reply reply);
std::string encodeRefusal(const std::exception &error);

// Whether all of a message has come. Throws an InputError as soon as it cannot be one.
bool isWholeMessage(std::string_view bytes);

// These take a whole message, and throw an InputError for a bad field. `reply` must hold the type
// that is expected. A refusal is thrown, as the kind of error that the daemon gave it.
Request decodeRequest(std::string_view bytes);
void decodeReply(std::string_view bytes, Reply &reply);

// Indents a reply's line for people to read. It keeps the fields that we do not know.
std::string indentReply(std::string_view bytes);

} // namespace glcd
