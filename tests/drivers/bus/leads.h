// SPDX-License-Identifier: MIT
// What every bus must do about the time from the data to its strobe.
#pragma once

#include "support/pin_analyser.h"
#include "support/rig.h"

namespace glcd::test {

struct LeadCase {
	std::string arguments;
	Duration lead;
};

// Both families, the narrowest strobes that leave room, and phases that are padded or timed.
inline std::vector<LeadCase> leadCases()
{
	return {{"--module wg240128b --size 32x16 --ram 2048", 150ns},
	        {"--module wg240128b --size 32x16 --ram 2048 --strobe-ns 0", 40ns},
	        {"--module wg240128b --size 32x16 --ram 2048 --level-shifter", 150ns},
	        {"--module wg12864b --size 128x8", 250ns},
	        {"--module wg12864b --size 128x8 --level-shifter", 250ns},
	        {"--module wg16080a --size 32x16", 250ns},
	        {"--module wf28e --size 24x16 --strobe-ns 50", 25ns},
	        {"--module wf28e --size 24x16 --strobe-ns 1000", 500ns},
	        {"--module wf28e --size 8x8 --strobe-ns 10000", 2500ns},
	        {std::string(kGenericTft) + "24x16", 50ns}};
}

// The lead must not come at the cost of another phase.
inline void expectLead(const LeadCase &expected, const PinAnalyser &analyser,
                       const BusConfig &config)
{
	SCOPED_TRACE(expected.arguments);
	const BusTiming &timing = config.protocol.timing;
	EXPECT_GT(analyser.values.size(), 64);
	EXPECT_GE(analyser.shortest.lead, expected.lead);
	EXPECT_GE(analyser.shortest.pulse, timing.writePulse());
	EXPECT_GE(analyser.shortest.recovery, timing.writeRecovery());
	EXPECT_GE(analyser.shortest.dataHold, timing.dataHold);
	EXPECT_GE(analyser.shortest.selectSetup, timing.selectSetup);
}

} // namespace glcd::test
