#pragma once

#include "core/study/study.h"

namespace lw {

Solution solve_task(const SphericalMotionTask& task, const SolveOptions& options);

/// The poses choose the type: a planar or spherical four-bar where they allow one, and else by their number
/// a Bennett or RCCC linkage, CC dyads, or the legs of a platform.
Solution solve_task(const SpatialMotionTask& task, const SolveOptions& options);

} // namespace lw
