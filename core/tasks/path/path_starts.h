#pragma once

#include "core/tasks/fit/fit_task.h"
#include "core/tasks/path/path_task.h"

namespace lw {

/// Starts for the refinement of a path. Given a crank's proportions and its angle at each point, the traced
/// point is O + z₁·e^{iψ} + z₂·e^{iθ}, linear in the three complex numbers. So only the proportions and the
/// timing are drawn by lot, and every draw is a crank.
///
/// `pivots` are the given fixed ones, in the goals' units. About `count` starts come back from `draws`
/// proportions.
std::vector<Candidate> path_starts(const FitTask& task, PathLinkage linkage, const std::vector<Vec3>& pivots,
                                   std::size_t draws, std::size_t count, const SolveOptions& options);

} // namespace lw
