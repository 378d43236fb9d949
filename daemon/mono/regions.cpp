// SPDX-License-Identifier: MIT
#include "mono/regions.h"

#include <cmath>

namespace glcd {

namespace {

// Fewer pixels are a speck in a photograph or a piece of a small letter.
constexpr int kSmallestRegion = 16;
// The edge of a widget or a letter is at least this step in luma.
constexpr int kSharpStep = 24;
// A shorter run is even by chance in a photograph.
constexpr unsigned kShortestEvenRun = 4;
// The side of a bar's frame is narrower than this.
constexpr unsigned kBroadRun = 3;

void describe(Run &run, const uint8_t *luma, ptrdiff_t pitch, unsigned left, unsigned right)
{
	const uint8_t *middle = luma + (left + right) / 2;
	const uint8_t *last = luma + right - 1;
	const unsigned quarter = (right - left) / 4;
	run.right = right;
	run.color = {middle[0], middle[pitch], middle[2 * pitch]};
	run.firstLuma = luma[left + quarter];
	run.lastLuma = *(last - quarter);
	// A drawn edge is over within two pixels, even if it is anti-aliased or has been scaled.
	run.endsSharply =
		std::max(std::abs(last[1] - *last), std::abs(last[2] - *last)) >= kSharpStep;
}

int32_t rootOf(int32_t *forest, int32_t run)
{
	int32_t root = run;
	while (forest[root] >= 0)
		root = forest[root];
	if (root != run)
		forest[run] = root;
	return root;
}

} // namespace

RegionFinder::RegionFinder(Size size)
	: size_(size), joinsRight_(size), joinsDown_(size), rows_(size.height), runs_(size.area()),
	  links_(size.area()), forest_(size.area())
{
	regions_.reserve(size.area() / kSmallestRegion);
	sums_.reserve(regions_.capacity());
}

void RegionFinder::update(const Planes &planes, const Blocks &changed)
{
	planes.pack(Plane::JoinsRight, changed, joinsRight_);
	planes.pack(Plane::JoinsDown, changed, joinsDown_);
	joinsRight_.remove({size_.width - 1, 0, planes.width(), size_.height});
	joinsDown_.remove({size_.width, 0, planes.width(), size_.height});

	// A row's runs depend on the joins above it, and its links on the runs above it.
	unsigned rowsSinceChange = 3;
	for (unsigned y = 0; y < size_.height; y++, rowsSinceChange++) {
		if (changed[y])
			rowsSinceChange = 0;
		if (rowsSinceChange < 2)
			findRuns(planes, y);
		if (rowsSinceChange < 3 && y > 0)
			findLinks(y);
	}
	joinRuns();
	gatherRegions();
	finishRegions();
}

// A single pixel counts as a run only if it joins the rows above and below, as the side of a frame
// does.
void RegionFinder::findRuns(const Planes &planes, unsigned y)
{
	const uint8_t *luma = planes.row(Plane::Luma, int(y));
	const ptrdiff_t pitch = planes.pitch();
	const Mask::Word *across = joinsRight_.row(int(y));
	const Mask::Word *up = joinsDown_.row(int(y) - 1);
	const Mask::Word *down = joinsDown_.row(int(y));

	Run *const first = &runs_[size_t{y} * size_.width];
	Run *started = first;
	Run *ended = first;
	for (int word = 0; word < int(joinsRight_.wordsPerRow()); word++) {
		const Mask::Word joinsLeft = across[word] << 1 | across[word - 1] >> 31;
		const Mask::Word inRun = across[word] | joinsLeft | (up[word] & down[word]);
		const unsigned x = word * Mask::kWordBits;
		for (Mask::Word bits = inRun & ~joinsLeft; bits; bits &= bits - 1)
			started++->left = x + std::countr_zero(bits);
		for (Mask::Word bits = inRun & ~across[word]; bits; bits &= bits - 1, ended++)
			describe(*ended, luma, pitch, ended->left, x + std::countr_zero(bits) + 1);
	}
	rows_[y].runs = ended - first;
}

void RegionFinder::findLinks(unsigned y)
{
	const std::span<const Run> above = runsOf(y - 1);
	const std::span<Run> runs(&runs_[size_t{y} * size_.width], rows_[y].runs);
	Link *const first = &links_[size_t{y} * size_.width];
	Link *link = first;

	// Of two runs, the one that ends first cannot touch any further run in the other's row.
	const Mask::Word *joins = joinsDown_.row(int(y) - 1);
	unsigned upper = 0;
	for (unsigned lower = 0; lower < runs.size(); lower++) {
		const unsigned runLeft = runs[lower].left;
		const unsigned runRight = runs[lower].right;
		unsigned covered = 0;
		for (; upper < above.size(); upper++) {
			const unsigned left = std::max<unsigned>(above[upper].left, runLeft);
			const unsigned right = std::min<unsigned>(above[upper].right, runRight);
			if (left < right && Mask::hasAny(joins, left, right)) {
				*link++ = {uint16_t(upper), uint16_t(lower)};
				covered += right - left;
			}
			if (right == runRight)
				break;
		}
		runs[lower].covered = covered;
	}
	rows_[y].links = link - first;
}

// This is union-find, in which the earlier run always becomes the root.
void RegionFinder::joinRuns()
{
	int32_t *const forest = forest_.data();
	int32_t upperFirst = 0;
	int32_t end = 0;
	for (unsigned y = 0; y < size_.height; y++) {
		const int32_t lowerFirst = end;
		for (const Run &run : runsOf(y))
			forest[end++] = -int32_t(run.length());
		for (const Link link :
		     std::span(&links_[size_t{y} * size_.width], rows_[y].links)) {
			const int32_t one = rootOf(forest, upperFirst + link.upper);
			const int32_t other = rootOf(forest, lowerFirst + link.lower);
			if (one == other)
				continue;
			forest[std::min(one, other)] = forest[one] + forest[other];
			forest[std::max(one, other)] = std::min(one, other);
		}
		upperFirst = lowerFirst;
	}
}

// As each run is passed, its place in the forest takes the number of its region, or -1.
void RegionFinder::gatherRegions()
{
	regions_.clear();
	sums_.clear();
	int32_t *const forest = forest_.data();
	int32_t *node = forest;
	for (unsigned y = 0; y < size_.height; y++) {
		for (Run &run : std::span(&runs_[size_t{y} * size_.width], rows_[y].runs)) {
			int32_t number = *node >= 0 ? forest[*node] : -1;
			if (*node <= -kSmallestRegion) {
				number = int32_t(regions_.size());
				regions_.push_back({.box = {run.left, y, run.right, y},
				                    .area = unsigned(-*node)});
				sums_.emplace_back();
			}
			*node++ = number;
			run.region = number < 0 ? nullptr : &regions_[number];
			if (number < 0)
				continue;

			Region &region = *run.region;
			Sums &sums = sums_[number];
			const unsigned length = run.length();
			region.hullArea +=
				region.box.bottom > y ? run.right - sums.lastRight : length;
			sums.lastRight = run.right;
			region.box.left = std::min<unsigned>(region.box.left, run.left);
			region.box.right = std::max<unsigned>(region.box.right, run.right);
			region.box.bottom = y + 1;
			region.perimeter += 2 * (1 + length - run.covered);
			region.runs++;
			region.broadRuns += run.covered >= kBroadRun;
			region.sharpEnds += run.endsSharply;
			if (length >= kShortestEvenRun && run.firstLuma == run.lastLuma &&
			    run.firstLuma == run.color.luma)
				region.evenArea += length;

			sums.luma += length * (run.firstLuma + run.lastLuma);
			sums.blueness += length * run.color.blueness;
			sums.redness += length * run.color.redness;
			sums.lumaSquares += uint32_t(length * (run.firstLuma * run.firstLuma +
			                                       run.lastLuma * run.lastLuma));
		}
	}
}

void RegionFinder::finishRegions()
{
	for (size_t number = 0; number < regions_.size(); number++) {
		Region &region = regions_[number];
		const Sums &sums = sums_[number];
		const double share = 1.0 / region.area;
		const double luma = sums.luma * share / 2;
		const double variance = double(sums.lumaSquares) * share / 2 - luma * luma;
		const auto rounded = [](double value) { return uint8_t(int(2 * value + 1) / 2); };
		region.color = {rounded(luma), rounded(sums.blueness * share),
		                rounded(sums.redness * share)};
		region.spread = rounded(std::sqrt(std::max(variance, 0.0)));
	}
}

} // namespace glcd
