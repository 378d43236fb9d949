// SPDX-License-Identifier: MIT
// The selftest of a panel that cannot be read. It sends the test card with one remedy after
// another, and the remedy that makes it clean names the cause.

#include <algorithm>

#include "hardware/contrast.h"
#include "hardware/test_pictures.h"
#include "hardware/tft_geometry.h"
#include "selftest/questions.h"
#include "selftest/wording.h"

namespace glcd::selftest {

namespace {

constexpr Duration kSlowStrobe = 3us;

// Nobody remembers many cards, so a question follows after this many.
constexpr unsigned kCardsInARound = 8;

class VisualTest
{
public:
	VisualTest(const Hardware &hardware, Answers &answers)
		: hardware_(hardware), bus_(hardware.bus), answers_(answers),
		  isMono_(hardware.layout().isMono())
	{}

	Verdict run()
	{
		const bool lit = isLit();
		const std::string unlit(kUnlit.cause);
		if (!lit && !(isMono_ && hardware_.positiveGlass))
			return {false, {unlit}};

		// Positive glass can be read by the light of the room.
		Verdict verdict = judgeCard();
		if (!lit)
			verdict.text.push_back(unlit);
		return verdict;
	}

private:
	// The answers from FirstPart on are the parts of a glass with several chips, or else a
	// TFT's shifted card.
	enum Sight : unsigned { Clean, Nothing, Other, FirstPart, Shifted = FirstPart };

	using Cause = std::optional<std::string>;

	template<typename Value>
	TestCard cardWith(Value PanelConfig::*option, std::type_identity_t<Value> value) const
	{
		TestCard card{hardware_.panel};
		card.panel.*option = value;
		return card;
	}

	bool isLit()
	{
		std::string text =
			"Is the panel lit? In dim light, its backlight shows at the edges.";
		if (isMono_)
			text += fmt::format(" The glass also needs its contrast voltage: {}.",
			                    contrastAdvice(hardware_));
		return answers_.ask({text, {"Yes", "No"}, TestCard{hardware_.panel}}) == 0;
	}

	Verdict judgeCard()
	{
		unsigned sight = look();
		if (sight == Clean)
			return judgeTilesAndScroll();

		if (sight == Nothing && isMono_ && contrastHelps()) {
			sight = look();
			if (sight == Clean)
				return {false, {"The contrast was the cause, and is now set."}};
		}
		return {false, {explain(sight)}};
	}

	Verdict judgeTilesAndScroll()
	{
		const auto fails = [this](Drawing drawing, std::string_view introduction) {
			return drawsSo(hardware_, drawing) &&
			       !isCleanWith({.panel = hardware_.panel, .drawing = drawing},
			                    introduction);
		};

		std::vector<std::string> causes;
		if (fails(Drawing::Tiled, "This card was striped, and tiles have wiped it. "))
			causes.emplace_back(
				"The wiring works, but this chip does not show tiles. Give "
				"--no-tile-cache.");
		if (fails(Drawing::Scrolled,
		          "This card came after a scroll. Its frame should meet every edge. "))
			causes.emplace_back("The wiring works, but this chip does not scroll. Give "
			                    "--no-scroll.");
		return causes.empty() ? Verdict{true, {"The panel and its wiring work."}}
		                      : Verdict{false, causes};
	}

	unsigned look()
	{
		Question question{
			.text = fmt::format("The panel should show a test card: a frame, L on the "
		                            "left, R on the right, "
		                            "and below them {}. What do you see?",
		                            isMono_ ? "straight diagonal lines"
		                                    : "even ramps from black to red, green and "
		                                      "blue, from the top down"),
			.choices = {"The card, clean", "Nothing: the glass is the same all over",
		                    "Something else"},
			.card = TestCard{hardware_.panel},
		};
		for (size_t chip = 0; bus_.chipCount() > 1 && chip < bus_.chipCount(); chip++)
			question.choices.push_back(
				fmt::format("The card, but its {} part is wrong or missing",
			                    chip == 0                      ? "left"
			                    : chip + 1 == bus_.chipCount() ? "right"
			                                                   : "middle"));
		if (!isMono_)
			question.choices.emplace_back(
				"The card, but shifted, so that an edge is cut off");
		return answers_.ask(question);
	}

	bool contrastHelps()
	{
		const std::string text = fmt::format(
			"Turn the contrast slowly from the trimmer's Vdd end, with a meter on it: "
			"{}. "
			"If nothing appears, leave it at that usual voltage. Did anything appear?",
			contrastAdvice(hardware_));
		return answers_.ask({text, {"Yes", "No"}}) == 0;
	}

	// The number shows that this is not an earlier card, still in the RAM.
	bool isCleanWith(TestCard card, std::string_view introduction = "")
	{
		card.number = ++lastNumber_;
		const std::string text = fmt::format("{}Is the card clean now, with {} on it?",
		                                     introduction, card.number);
		return answers_.ask({text, {"Yes", "No"}, card}) == 0;
	}

	std::string explain(unsigned sight)
	{
		if (sight == Shifted && !isMono_)
			return findOffset();
		if (sight >= FirstPart && bus_.selectCodes.empty())
			return describeWire(hardware_, bus_.selects.at(sight - FirstPart)) +
			       " does not select its part of the glass: it is open or stuck.";

		for (const auto attempt : {&VisualTest::tryStraps, &VisualTest::trySelectCodes,
		                           &VisualTest::trySlowly, &VisualTest::tryLineSwaps})
			if (const Cause cause = (this->*attempt)())
				return *cause;
		return measureWires(answers_, hardware_, bus_.connected & ~wire::Dir,
		                    "No option and no swap of two data lines mends the picture.");
	}

	std::vector<std::pair<TestCard, std::string>> straps() const
	{
		const PanelConfig &panel = hardware_.panel;
		std::vector<std::pair<TestCard, std::string>> all;

		if (hardware_.controller().minCellWidth < 8) {
			const unsigned other = panel.cellWidth == 8 ? 6 : 8;
			all.emplace_back(cardWith(&PanelConfig::cellWidth, other),
			                 fmt::format("{} Tie it to {}, or give --cell-width {}.",
			                             kWrongFontPin.cause,
			                             other == 6 ? "ground" : "the supply", other));
		}

		if (!isMono_) {
			const std::string order =
				kWrongColorOrder.adviceWith(panel.bgr ? " rgb" : " bgr");
			const std::string inversion =
				kWrongInversion.adviceWith(panel.inversion ? "=false" : "");
			TestCard both = cardWith(&PanelConfig::bgr, !panel.bgr);
			all.emplace_back(both, order);
			all.emplace_back(cardWith(&PanelConfig::inversion, !panel.inversion),
			                 inversion);
			both.panel.inversion = !panel.inversion;
			all.emplace_back(both, order + ' ' + inversion);
		}

		if (bus_.connected & bus_.selects.front() && bus_.selectCodes.empty()) {
			const std::string level = describeOtherSelectLevel(bus_);
			if (bus_.selects.size() > 1) {
				const std::string order =
					fmt::format("{} Exchange {} and {}, or change {}.",
				                    kWrongSelectOrder.cause,
				                    describeWire(hardware_, bus_.selects.front()),
				                    describeWire(hardware_, bus_.selects.back()),
				                    kWrongSelectOrder.option);
				all.emplace_back(TestCard{.panel = panel, .otherSelectOrder = true},
				                 order);
				all.emplace_back(TestCard{.panel = panel,
				                          .otherSelectOrder = true,
				                          .otherSelectLevel = true},
				                 level + ' ' + order);
			}
			all.emplace_back(TestCard{.panel = panel, .otherSelectLevel = true}, level);
		}
		return all;
	}

	Cause tryStraps()
	{
		for (const auto &[card, cause] : straps())
			if (isCleanWith(card))
				return cause;
		for (const unsigned ram : smallerRams(hardware_))
			if (isCleanWith(cardWith(&PanelConfig::ram, ram)))
				return fmt::format("The module has less RAM than glcdd was told. "
				                   "Give --ram {}.",
				                   ram);
		return std::nullopt;
	}

	Cause trySlowly()
	{
		const auto times = [this](unsigned factor) {
			return usualWaitsTimes(hardware_, factor);
		};
		TestCard slowest = cardWith(&PanelConfig::waits, times(kSlowestFactor));
		slowest.panel.strobe = kSlowStrobe;
		if (!isCleanWith(slowest))
			return std::nullopt;

		if (times(1).data == 0ns)
			return strobeAdvice(findStrobe());

		const auto waitsAdvice = [](const Waits &enough) {
			return fmt::format(
				"The waits are too short for this module. Give {}.",
				waitOptions({withMargin(enough.data), withMargin(enough.command)}));
		};
		for (unsigned factor = 1; factor <= kSlowestFactor; factor *= 2)
			if (isCleanWith(cardWith(&PanelConfig::waits, times(factor))))
				return waitsAdvice(times(factor));
		if (isCleanWith(cardWith(&PanelConfig::strobe, kSlowStrobe)))
			return strobeAdvice(kSlowStrobe);
		return waitsAdvice(times(kSlowestFactor)) + ' ' + strobeAdvice(kSlowStrobe);
	}

	// A chip that is never busy is only as fast as its strobes, so they should be no longer
	// than is safe: twice the first that works.
	Duration findStrobe()
	{
		for (const Duration strobe : {50ns, 150ns, 500ns})
			if (strobe > hardware_.panel.strobe &&
			    isCleanWith(cardWith(&PanelConfig::strobe, strobe)))
				return 2 * strobe;
		return kSlowStrobe;
	}

	static std::string strobeAdvice(Duration strobe)
	{
		return fmt::format("The strobes are too short for this wiring. Shorten the wires, "
		                   "or give --strobe-ns {}.",
		                   strobe.count());
	}

	// Shows many cards in turn, and returns the one that the user finds clean.
	std::optional<TestCard> findCleanCard(std::string_view suspicion,
	                                      std::vector<TestCard> cards)
	{
		if (cards.empty() ||
		    answers_.ask({fmt::format("{} Up to {} numbered cards follow, in rounds of "
		                              "{}. Watch for one that is clean.",
		                              suspicion, cards.size(), kCardsInARound),
		                  {"Start", "Skip this"}}) != 0)
			return std::nullopt;

		for (unsigned first = 0; first < cards.size(); first += kCardsInARound) {
			const unsigned count =
				std::min<size_t>(kCardsInARound, cards.size() - first);
			Question which{"Which card was clean?"};
			for (unsigned number = 1; number <= count; number++) {
				TestCard &card = cards[first + number - 1];
				card.number = number;
				answers_.ask(
					{.text = fmt::format("Card {}", number), .card = card});
				which.choices.push_back(fmt::format("Card {}", number));
			}
			which.choices.emplace_back("None");

			const unsigned choice = answers_.ask(which);
			if (choice < count && isCleanWith(cards[first + choice]))
				return cards[first + choice];
		}
		return std::nullopt;
	}

	std::string findOffset()
	{
		std::vector<TestCard> cards;
		for (const Offset offset : otherLikelyOffsets(hardware_))
			cards.push_back(cardWith(&PanelConfig::offset, offset));
		if (const auto clean =
		            findCleanCard("The glass may begin elsewhere in the RAM.", cards))
			return kWrongOffset.adviceWith(fmt::format(" {},{}", clean->panel.offset.x,
			                                           clean->panel.offset.y));
		return "Check the size of the glass. If that is right, count the columns and rows "
		       "that "
		       "are cut off at the left and at the top, and add them to --offset X,Y.";
	}

	// The bus can give the chips' codes and its idle one, which with three chips is all four.
	Cause trySelectCodes()
	{
		if (bus_.selectCodes.empty())
			return std::nullopt;

		std::vector<Wires> codes = bus_.selectCodes;
		codes.push_back(bus_.idleCode());
		std::ranges::sort(codes);
		std::vector<TestCard> cards;
		for (bool more = true; more; more = std::ranges::next_permutation(codes).found)
			if (std::vector chosen(codes.begin(), codes.end() - 1);
			    chosen != bus_.selectCodes)
				cards.push_back({.panel = hardware_.panel,
				                 .selectCodes = std::move(chosen)});

		const auto clean = findCleanCard("The chips may have other codes.", cards);
		if (!clean)
			return std::nullopt;
		std::string list;
		for (const Wires code : clean->selectCodes)
			list += fmt::format("{}{:d}{:d}", list.empty() ? "" : ",",
			                    bool(code & wire::Cs1), bool(code & wire::Cs2));
		return fmt::format("The chips have other codes. Give --select-codes {}. Leave out "
		                   "any --swap-selects.",
		                   list);
	}

	// Most swaps garble the commands, so the glass says nothing about which it is.
	Cause tryLineSwaps()
	{
		std::vector<TestCard> cards;
		for (const LineSwap &swap : likelyLineSwaps(bus_.width))
			cards.push_back({.panel = hardware_.panel, .swap = swap});
		if (const auto clean = findCleanCard("Two data lines may be swapped.", cards))
			return describeLineSwap(hardware_, clean->swap);
		return std::nullopt;
	}

	const Hardware &hardware_;
	const BusConfig &bus_;
	Answers &answers_;
	bool isMono_;
	unsigned lastNumber_ = kCardsInARound + 1;
};

} // namespace

Progress askAboutPictures(const Hardware &hardware, std::span<const unsigned> given)
{
	Answers answers(given);
	return answers.conclude(VisualTest(hardware, answers).run());
}

} // namespace glcd::selftest
