#pragma once

#include "core/fabrication/flat/stack.h"

#include <optional>
#include <vector>

namespace lw {

// Each takes the shown run of a sampled planar motion, and gives the bends of links that have no drawn
// outline.

/// The least detours that keep the links `clearance` from the obstacles. A link that no bend clears is left
/// out.
std::vector<LinkOutline> bends_round_obstacles(const Motion& motion, const Site& site, double clearance);

/// Bends round pins with which the motion can be stacked. Nothing if none were found.
std::vector<LinkOutline> bends_round_pins(Motion motion, const Site& site);

/// Each takes the place of any outline that its link has.
void set_outlines(Mechanism& mechanism, const std::vector<LinkOutline>& outlines);

} // namespace lw
