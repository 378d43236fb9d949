// SPDX-License-Identifier: MIT
// Pieces of a new frame vote for where they were found in the old one.
#pragma once

#include <array>
#include <optional>
#include <vector>

namespace glcd {

class Ballot
{
public:
	static constexpr unsigned kMaxPieces = 32;

	Ballot() { votes_.reserve(size_t{kMaxPieces} * kMaxFinds); }

	void clear();
	bool isEmpty() const { return votes_.empty(); }

	// False once the piece has been found so often that it says nothing.
	bool found(int distance);
	void endPiece();

	// The distance that has most support, and at least this many pieces. It leaves the ballot.
	std::optional<int> takeWinner(unsigned leastPieces);

private:
	static constexpr unsigned kMaxFinds = 24;

	struct Vote {
		int distance;
		unsigned weight = 0;
	};

	std::vector<Vote> votes_;
	size_t pieceStart_ = 0;
};

} // namespace glcd
