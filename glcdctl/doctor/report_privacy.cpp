// SPDX-License-Identifier: MIT
#include "doctor/report_privacy.h"

#include <algorithm>
#include <cctype>

#include "base/file.h"
#include "base/text.h"

namespace glcd::ctl {

namespace {

// A stock image's name tells nothing, and hiding it would hide the board.
bool isStockHostName(const std::string &name)
{
	return name == "raspberrypi" || name == "localhost" ||
	       std::ranges::count(boards(), name, &Board::name);
}

// Only whole words are replaced, so that a host called "bus" leaves "busy" alone.
void replaceWord(std::string &text, const std::string &word, std::string_view placeholder)
{
	const auto isInWord = [&text](size_t index) {
		return index < text.size() && std::isalnum(static_cast<unsigned char>(text[index]));
	};
	for (size_t at = 0; (at = lowerCase(text).find(word, at)) != std::string::npos;) {
		if ((at > 0 && isInWord(at - 1)) || isInWord(at + word.size())) {
			at++;
		} else {
			text.replace(at, word.size(), placeholder);
			at += placeholder.size();
		}
	}
}

void hideHomeFolders(std::string &text)
{
	constexpr std::string_view home = "/home/";
	for (size_t at = 0; (at = text.find(home, at)) != std::string::npos;) {
		at += home.size();
		text.replace(at, text.find_first_of("/' ", at) - at, "USER");
	}
}

} // namespace

Privacy::Privacy(const Instance &instance)
{
	const auto firstWordOf = [&instance](const char *file) {
		using namespace std::string_view_literals;
		const auto words = split(readAttribute(instance.path(file)), " \t\r\n\0"sv);
		return words.empty() ? "" : lowerCase(words.front());
	};

	for (const char *file : {"/proc/sys/kernel/hostname", "/etc/hostname"}) {
		const std::string full = firstWordOf(file);
		for (const std::string &name : {full, full.substr(0, full.find('.'))})
			if (!name.empty() && !isStockHostName(name))
				secrets_.push_back({name, "HOST"});
	}
	for (const char *file : {"/proc/device-tree/serial-number", "/etc/machine-id"})
		if (const std::string serial = firstWordOf(file); !serial.empty())
			secrets_.push_back({serial, "SERIAL"});
}

std::string Privacy::hideIn(std::string text) const
{
	hideHomeFolders(text);
	for (const Secret &secret : secrets_)
		replaceWord(text, secret.word, secret.placeholder);
	return text;
}

} // namespace glcd::ctl
