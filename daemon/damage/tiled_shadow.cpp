// SPDX-License-Identifier: MIT
// A linear RAM with a text plane, which serves as a cache of tiles (see tile_cache.cpp).
// Every frame takes the cheapest of three plans:
//
//  - Tiles: the graphics stay as they are, and the text plane makes up the difference.
//  - Graphics under the tiles: the text plane stays as it is.
//  - Graphics alone: the text plane is hidden. Only this plan can scroll.
//
// Each leaves graphics XOR tiles equal to the frame, so the choice affects only the time.
//
// Showing the plane costs its set-up, and hiding it costs all that the graphics have missed. One
// frame seldom repays either, so both switches have hysteresis: they are made once the time that
// they would have saved adds up to their cost. To know that time while the plane shows, a second
// shadow follows the frames as if there were no text plane. Its plans are never sent.

#include "damage/linear_shadow.h"
#include "damage/tile_cache.h"

namespace glcd {

namespace {

// One scroll is likely to be followed by another, which would hide the tiles again.
constexpr unsigned kPlainFramesAfterScroll = 5;

class TiledShadow final : public Shadow
{
public:
	TiledShadow(const FrameLayout &layout, const Costs &costs, const TextPlaneCosts &switches,
	            bool scrolls)
		: stride_(layout.cells.width), switches_(switches),
		  graphics_(layout, costs, scrolls), withoutTiles_(layout, costs, scrolls),
		  cache_(layout, costs), previous_(layout.bytes()), underTiles_(layout.bytes())
	{
		patches_.reserve(layout.bytes() + TextPlane::kCodes);
	}

	Update update(const Frame &frame, const Area & /*changed*/,
	              const Pointers &pointers) override
	{
		if (state_ == State::Fresh)
			return sendFirst(frame);
		return state_ == State::Shown ? updateShown(frame, pointers[0])
		                              : updateHidden(frame, pointers[0]);
	}

	Update updateWithoutTiles(const Frame &frame, const Pointers &pointers) override
	{
		if (state_ == State::Fresh)
			return sendFirst(frame);
		if (state_ == State::Shown) {
			graphics_.plan(frame, kUnknown);
			return hideTiles(frame);
		}
		graphics_.plan(frame, pointers[0]);
		return sendGraphics(frame);
	}

	void forget() override
	{
		graphics_.forget();
		state_ = State::Fresh;
		balance_ = 0ns;
		plainFramesLeft_ = 0;
	}

	View view() const override
	{
		View view = graphics_.view();
		if (state_ == State::Shown)
			view.text = cache_.placement().plane();
		return view;
	}

	// A hidden plane is repainted too, as it may be shown again without being written.
	Update repaint(unsigned first, unsigned count) override
	{
		const Update update = graphics_.repaint(first, count);
		patches_.assign(update.patches.begin(), update.patches.end());
		if (state_ == State::Shown || state_ == State::Hidden) {
			const AddressRange lines{first * stride_, (first + count) * stride_};
			for (const AddressRange &part :
			     {cache_.placement().glyphs, cache_.placement().grid})
				if (const AddressRange due = part.within(lines); due.size() > 0)
					patches_.push_back({due.begin, due.size()});
			std::ranges::sort(patches_, {}, &Patch::start);
		}
		return {update.ram, patches_, view()};
	}

	unsigned lineCount() const override { return graphics_.lineCount(); }

private:
	// This is the state of the text plane.
	enum class State {
		Fresh,    // nothing at all has been sent
		Unplaced, // it has no place in the RAM
		Placed,   // it has one, but nothing is written there yet
		Hidden,
		Shown,
	};

	AddressRange window() const
	{
		const unsigned start = graphics_.view().start;
		return {start, start + unsigned(previous_.size())};
	}

	bool placeCache()
	{
		const auto placement =
			placeTiles(graphics_.ram().size(), window(), cache_.gridBytes());
		if (placement) {
			cache_.moveTo(*placement);
			state_ = State::Placed;
		}
		return placement.has_value();
	}

	void commitCache()
	{
		if (state_ == State::Placed)
			for (const AddressRange &part :
			     {cache_.placement().glyphs, cache_.placement().grid})
				graphics_.giveUp(part.begin, part.size());
		patches_.clear();
		cache_.commit(graphics_.ram(), patches_);
	}

	// The grid is cleared now, while nobody waits for a change, but stays hidden. The picture
	// goes last, so that it is right even if the RAM is smaller than we were told, and wraps.
	Update sendFirst(const Frame &frame)
	{
		state_ = State::Unplaced;
		patches_.clear();
		if (placeCache() && cache_.plan({frame, frame, frame}, kUnknown)) {
			commitCache();
			cache_.hide();
			state_ = State::Hidden;
		}

		graphics_.planInPlace(frame, kUnknown);
		const Update update = graphics_.commit(frame);
		patches_.insert(patches_.end(), update.patches.begin(), update.patches.end());
		return {update.ram, patches_, view()};
	}

	Update updateHidden(const Frame &frame, unsigned pointer)
	{
		const LinearShadow::Estimate plain = graphics_.plan(frame, pointer);
		if (plain.scrolls || plain.cost == 0ns)
			return sendGraphics(frame);
		if (plainFramesLeft_ > 0) {
			plainFramesLeft_--;
			return sendGraphics(frame);
		}
		if (state_ == State::Unplaced && !placeCache())
			return sendGraphics(frame);
		const auto tiles =
			cache_.plan({frame, graphics_.window(), graphics_.window()}, pointer);
		if (!tiles)
			return sendGraphics(frame);

		const Duration saving = plain.cost - (tiles->cost - tiles->clearing);
		balance_ = std::max(balance_ + saving, 0ns);
		if (saving <= 0ns || balance_ < tiles->clearing + switches_.show)
			return sendGraphics(frame);

		withoutTiles_ = graphics_;
		withoutTiles_.commit(frame);
		balance_ = 0ns;
		return sendTiles(frame);
	}

	Update updateShown(const Frame &frame, unsigned pointer)
	{
		if (frame == previous_)
			return {graphics_.ram(), {}, view()};

		// Under the tiles, the same bits change as without them.
		const LinearShadow::Estimate plain = withoutTiles_.plan(frame, kUnknown);
		withoutTiles_.commit(frame);
		const auto tiles = cache_.plan({frame, previous_, graphics_.window()}, pointer);
		const bool takesTiles = tiles && tiles->cost < plain.inPlace;
		const Duration cost = takesTiles ? tiles->cost : plain.inPlace;

		// Hiding the plane also frees every code, and tiles typically halve the time.
		const Duration otherwise = tiles ? plain.cost : std::min(plain.cost, cost / 2);
		balance_ = std::max(balance_ + cost - otherwise, 0ns);
		if (balance_ > 0ns &&
		    graphics_.plan(frame, kUnknown).cost + switches_.hide <= cost + balance_) {
			plainFramesLeft_ = plain.scrolls ? kPlainFramesAfterScroll : 0;
			return hideTiles(frame);
		}
		return takesTiles ? sendTiles(frame) : sendUnderTiles(frame, pointer);
	}

	Update sendTiles(const Frame &frame)
	{
		commitCache();
		state_ = State::Shown;
		previous_ = frame;
		return {graphics_.ram(), patches_, view()};
	}

	Update sendUnderTiles(const Frame &frame, unsigned pointer)
	{
		std::ranges::transform(frame, previous_, underTiles_.begin(), std::bit_xor());
		std::ranges::transform(underTiles_, graphics_.window(), underTiles_.begin(),
		                       std::bit_xor());
		previous_ = frame;

		graphics_.planInPlace(underTiles_, pointer);
		Update update = graphics_.commit(underTiles_);
		update.view = view();
		return update;
	}

	// Carries out the graphics' last plan.
	Update sendGraphics(const Frame &frame)
	{
		const unsigned start = window().begin;
		Update update = graphics_.commit(frame);
		if (window().begin != start) {
			balance_ = 0ns;
			plainFramesLeft_ = kPlainFramesAfterScroll;
			if (state_ == State::Placed || window().overlaps(cache_.placement().grid) ||
			    window().overlaps(cache_.placement().glyphs))
				state_ = State::Unplaced;
		}
		return update;
	}

	// A place with a tile is wrong from the write of its graphics to the switch, or from the
	// switch to that write. The sum of those times is least if half of them come on each side.
	Update hideTiles(const Frame &frame)
	{
		const unsigned median = window().begin + cache_.medianLine() * stride_;
		cache_.hide();
		state_ = State::Hidden;
		balance_ = 0ns;

		Update update = sendGraphics(frame);
		patches_.clear();
		for (const Patch &patch : update.patches) {
			if (patch.start < median && median < patch.end()) {
				patches_.push_back({patch.start, median - patch.start});
				patches_.push_back({median, patch.end() - median});
			} else {
				patches_.push_back(patch);
			}
		}
		update.patches = patches_;
		update.textSwitch = std::ranges::count_if(
			patches_, [median](const Patch &patch) { return patch.start < median; });
		return update;
	}

	unsigned stride_;
	TextPlaneCosts switches_;

	LinearShadow graphics_;
	LinearShadow withoutTiles_;
	TileCache cache_;
	State state_ = State::Fresh;

	// Switching the plane on, or off, would have saved this much time of late.
	Duration balance_{};
	unsigned plainFramesLeft_ = 0;

	Frame previous_; // on the glass, while the plane shows
	Frame underTiles_;
	std::vector<Patch> patches_;
};

} // namespace

std::unique_ptr<Shadow> makeTiledShadow(const FrameLayout &layout, const Costs &costs, bool scrolls)
{
	return std::make_unique<TiledShadow>(layout, costs, costs.textPlane.value(), scrolls);
}

} // namespace glcd
