// SPDX-License-Identifier: MIT
#include "damage/ballot.h"

#include <algorithm>
#include <cstdlib>
#include <span>

namespace glcd {

namespace {

// Each piece shares this out among the places where it was found.
constexpr unsigned kWeight = 720;

} // namespace

void Ballot::clear()
{
	votes_.clear();
	pieceStart_ = 0;
}

bool Ballot::found(int distance)
{
	if (votes_.size() - pieceStart_ == kMaxFinds) {
		votes_.resize(pieceStart_);
		return false;
	}
	votes_.push_back({distance});
	return true;
}

void Ballot::endPiece()
{
	const auto votes = std::span(votes_).subspan(pieceStart_);
	for (Vote &vote : votes)
		vote.weight = kWeight / votes.size();
	pieceStart_ = votes_.size();
}

std::optional<int> Ballot::takeWinner(unsigned leastPieces)
{
	// Of equals, the shorter distance wins.
	std::ranges::sort(votes_, {}, [](const Vote &vote) {
		return std::pair(std::abs(vote.distance), vote.distance);
	});

	std::optional<int> winner;
	unsigned most = 0;
	for (size_t first = 0, next = 0; first < votes_.size(); first = next) {
		unsigned weight = 0;
		while (next < votes_.size() && votes_[next].distance == votes_[first].distance)
			weight += votes_[next++].weight;
		if (weight > most && next - first >= leastPieces) {
			most = weight;
			winner = votes_[first].distance;
		}
	}

	std::erase_if(votes_, [winner](const Vote &vote) { return vote.distance == winner; });
	return winner;
}

} // namespace glcd
