// SPDX-License-Identifier: MIT
// This is the only file that includes the JSON library, which is slow to compile.
#include "control/codec.h"

#include <limits>

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "config/values.h"
#include "control/fields.h"

namespace glcd {

namespace {

using Json = nlohmann::ordered_json;
using TextMap = decltype(reply::Settings::values);

template<typename T>
concept Scalar = std::is_arithmetic_v<T> || std::is_same_v<T, std::string>;

// Adds fields to an object.
struct Writer {
	Json object = Json::object();
	std::string payload;

	template<typename T>
	void operator()(const char *key, T &value)
	{
		object[key] = write(value);
	}

	template<typename T>
	void operator()(const char *key, std::optional<T> &value)
	{
		if (value)
			object[key] = write(*value);
	}

	// The field is left out if it is false, zero or empty.
	template<typename T>
	void ifSet(const char *key, T &value)
	{
		if (value != T())
			object[key] = write(value);
	}

	void picture(Image &image)
	{
		protocol::list(*this, image.size);
		payload = rgbBytes(image);
	}

	template<typename T>
	static Json write(T &value)
	{
		if constexpr (Scalar<T>) {
			return value;
		} else if constexpr (std::is_enum_v<T>) {
			return protocol::nameOf(value);
		} else {
			Writer inner;
			protocol::list(inner, value);
			return std::move(inner.object);
		}
	}

	template<typename T>
	static Json write(std::vector<T> &values)
	{
		Json array = Json::array();
		for (T &value : values)
			array.push_back(write(value));
		return array;
	}

	static Json write(TextMap &values)
	{
		Json map = Json::object();
		for (const auto &[key, value] : values)
			map[key] = value;
		return map;
	}
};

// Takes fields from an object. A member whose field is missing keeps its value.
struct Reader {
	const Json &object;
	std::string_view payload;

	template<typename T>
	void operator()(const char *key, T &value) const
	{
		if (const auto found = object.find(key); found != object.end())
			read(key, *found, value);
	}

	template<typename T>
	void ifSet(const char *key, T &value) const
	{
		(*this)(key, value);
	}

	void picture(Image &image) const
	{
		Size size;
		protocol::list(*this, size);
		if (std::max(size.width, size.height) > kMaxPictureSide || payload.empty() ||
		    payload.size() != size_t{3} * size.area())
			throw InputError(
				"{} bytes are no picture of {}x{}; give width, height and three "
				"bytes a pixel",
				payload.size(), size.width, size.height);
		image = fromRgbBytes(size, reinterpret_cast<const uint8_t *>(payload.data()));
	}

	static void expect(bool isRight, const char *key, const char *type)
	{
		if (!isRight)
			throw InputError("the field '{}' must be {}", key, type);
	}

	// A number that is too large for its member becomes the largest that fits.
	template<typename T>
	static void read(const char *key, const Json &json, T &value)
	{
		using Limits = std::numeric_limits<T>;
		if constexpr (std::is_same_v<T, bool>) {
			expect(json.is_boolean(), key, "true or false");
			value = json.get<bool>();
		} else if constexpr (std::is_unsigned_v<T>) {
			expect(json.is_number_unsigned(), key, "a whole number from 0");
			value = std::min<uint64_t>(json.get<uint64_t>(), Limits::max());
		} else if constexpr (std::is_integral_v<T>) {
			expect(json.is_number_integer(), key, "a whole number");
			value = static_cast<T>(std::clamp<double>(json.get<double>(), Limits::min(),
			                                          Limits::max()));
		} else if constexpr (std::is_floating_point_v<T>) {
			expect(json.is_number(), key, "a number");
			value = json.get<double>();
		} else if constexpr (std::is_same_v<T, std::string>) {
			expect(json.is_string(), key, "a string");
			value = json.get<std::string>();
		} else if constexpr (std::is_enum_v<T>) {
			expect(json.is_string(), key, "a string");
			value = parseChoice(json.get<std::string>(), protocol::namesOf(value));
		} else {
			expect(json.is_object(), key, "an object");
			const Reader inner{json};
			protocol::list(inner, value);
		}
	}

	template<typename T>
	static void read(const char *key, const Json &json, std::optional<T> &value)
	{
		value = T();
		read(key, json, *value);
	}

	template<typename T>
	static void read(const char *key, const Json &json, std::vector<T> &values)
	{
		expect(json.is_array(), key, "a list");
		for (const Json &element : json)
			read(key, element, values.emplace_back());
	}

	static void read(const char *key, const Json &json, TextMap &values)
	{
		expect(json.is_object(), key, "an object");
		for (const auto &[name, value] : json.get_ref<const Json::object_t &>())
			read(key, value, values.emplace_back(name, "").second);
	}
};

Writer beginMessage()
{
	Writer writer;
	writer.object["version"] = kProtocolVersion;
	return writer;
}

std::string endMessage(Writer &writer)
{
	if (!writer.payload.empty())
		writer.object["length"] = writer.payload.size();
	return writer.object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n' +
	       writer.payload;
}

struct Envelope {
	Json line;
	std::string_view payload;
};

std::optional<Envelope> openEnvelope(std::string_view bytes)
{
	const size_t end = bytes.substr(0, kLongestLine).find('\n');
	if (end == std::string_view::npos && bytes.size() >= kLongestLine)
		throw InputError("the line is longer than {} bytes; shorten it", kLongestLine);
	if (end == std::string_view::npos)
		return std::nullopt;

	// Copying a value recurses, so nesting is cut off.
	const auto isShallow = [](int depth, Json::parse_event_t, const Json &) {
		return depth < 8;
	};
	Json line = Json::parse(bytes.substr(0, end), isShallow, false);
	if (!line.is_object())
		throw InputError(
			R"(this is no JSON object; send one such as {{"version":1,"command":"status"}})");

	const Reader field{line};
	unsigned version = 0;
	field("version", version);
	if (version != kProtocolVersion)
		throw InputError(
			"this side speaks version {0} of the protocol; give \"version\":{0}",
			kProtocolVersion);

	unsigned length = 0;
	field("length", length);
	if (length > kLongestPayload)
		throw InputError("the length is over {} bytes; send a smaller picture",
		                 kLongestPayload);
	if (bytes.size() - end - 1 < length)
		return std::nullopt;
	return Envelope{std::move(line), bytes.substr(end + 1, length)};
}

Envelope openReply(std::string_view bytes)
{
	Envelope envelope = openEnvelope(bytes).value();
	const Reader field{envelope.line};
	bool ok = false;
	std::string kind;
	std::string error;
	field("ok", ok);
	field("kind", kind);
	field("error", error);
	if (ok)
		return envelope;
	if (error.empty())
		error = "glcdd refused the request and gave no reason; see its log";
	if (kind == "input")
		throw InputError("{}", error);
	throw RuntimeError("{}", error);
}

template<size_t... Index>
Request requestNamed(const std::string &command, std::index_sequence<Index...>)
{
	using Maker = Request (*)();
	return parseChoice<Maker>(command, {{protocol::kCommands[Index], +[] {
						     return Request(std::in_place_index<Index>);
					     }}...})();
}

} // namespace

std::string encodeRequest(Request request)
{
	Writer writer = beginMessage();
	writer.object["command"] = protocol::kCommands[request.index()];
	std::visit([&writer](auto &message) { protocol::list(writer, message); }, request);
	return endMessage(writer);
}

std::string encodeReply(Reply reply)
{
	Writer writer = beginMessage();
	std::visit([&writer](auto &message) { protocol::list(writer, message); }, reply);
	writer.object["ok"] = true;
	return endMessage(writer);
}

std::string encodeRefusal(const std::exception &error)
{
	Writer writer = beginMessage();
	writer.object["ok"] = false;
	writer.object["kind"] = dynamic_cast<const InputError *>(&error) ? "input" : "runtime";
	writer.object["error"] = error.what();
	return endMessage(writer);
}

bool isWholeMessage(std::string_view bytes)
{
	return openEnvelope(bytes).has_value();
}

Request decodeRequest(std::string_view bytes)
{
	const Envelope envelope = openEnvelope(bytes).value();
	const Reader field{envelope.line, envelope.payload};
	std::string command;
	field("command", command);

	Request request =
		requestNamed(command, std::make_index_sequence<protocol::kCommands.size()>());
	std::visit([&field](auto &message) { protocol::list(field, message); }, request);
	return request;
}

void decodeReply(std::string_view bytes, Reply &reply)
{
	const Envelope envelope = openReply(bytes);
	const Reader field{envelope.line, envelope.payload};
	std::visit([&field](auto &message) { protocol::list(field, message); }, reply);
}

std::string indentReply(std::string_view bytes)
{
	return openReply(bytes).line.dump(2);
}

} // namespace glcd
