#pragma once

#include "core/tasks/motion/space/listing.h"
#include "core/tasks/motion/space/skew_dyads.h"

namespace lw {

/// The linkages on pairs of axes: all pairs of a finite set or of two or more picks, and else proposals. It
/// adds them to the listing, and returns the pairs that were given rather than proposed.
std::vector<AxisPair> list_four_bars(const SphereDyads& dyads, const std::vector<SpacePick>& picks,
                                     const SpacePoseSet& poses, LoopType type, const BuildFourBar& build,
                                     Listing& listing, Solution& solution);

/// Spherical four-bars about a pivot. The picks are directions.
void solve_on_sphere(const SpacePoseSet& poses, const Pivot& pivot, const std::vector<SpacePick>& picks,
                     const Requirements& require, Target target, const SolveOptions& options,
                     Solution& solution);

/// Adds the dyads of the listed four-bars to those of the details.
void list_dyads(const std::vector<AxisDyad>& given, const SpacePoseSet& poses, Solution& solution);

} // namespace lw
