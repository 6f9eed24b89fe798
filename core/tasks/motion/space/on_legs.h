#pragma once

#include "core/tasks/motion/space/listing.h"
#include "core/tasks/motion/space/space_task.h"

namespace lw {

/// Lists the legs of poses and constraints that are seven together, or of seven of more poses, and the best
/// platforms on them.
void list_platforms(const SpatialMotionTask& task, const SpacePoseSet& poses, const SolveOptions& options,
                    Listing& listing, Solution& solution);

/// The leg that a pick means: the one with that joint nearest to it.
std::optional<std::size_t> leg_at(const std::vector<MeasuredLeg>& legs, const SpacePick& pick);

} // namespace lw
