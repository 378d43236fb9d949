// SPDX-License-Identifier: MIT
// The words after one of glcdctl's commands. Each is taken once.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "base/error.h"
#include "base/text.h"

namespace glcd {

class Arguments
{
public:
	explicit Arguments(std::vector<std::string> words) : words_(std::move(words)) {}

	bool takeFlag(std::string_view name) { return std::erase(words_, name) > 0; }

	// "--name VALUE" or "--name=VALUE".
	std::optional<std::string> takeValue(const std::string &name)
	{
		const auto word = std::ranges::find_if(words_, [&](const std::string &candidate) {
			return candidate == name || candidate.starts_with(name + '=');
		});
		if (word == words_.end())
			return std::nullopt;
		if (*word == name && word + 1 == words_.end())
			throw InputError("{} needs a value; give one", name);

		const bool joined = *word != name;
		std::string value = joined ? word->substr(name.size() + 1) : word[1];
		words_.erase(word, word + (joined ? 1 : 2));
		return value;
	}

	// The first word, unless it is an option.
	std::optional<std::string> takeWord()
	{
		if (words_.empty() || words_.front().starts_with("--"))
			return std::nullopt;
		std::string word = words_.front();
		words_.erase(words_.begin());
		return word;
	}

	std::vector<std::string> takeRest() { return std::exchange(words_, {}); }

	void finish() const
	{
		if (!words_.empty())
			throw InputError("unexpected argument {}; see glcdctl --help",
			                 quote(words_.front()));
	}

private:
	std::vector<std::string> words_;
};

} // namespace glcd
