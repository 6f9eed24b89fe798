#pragma once

#include "core/tasks/motion/space/skew_dyads.h"

namespace lw {

/// Special motions among poses in space, recognised also in a table rounded to about four digits.

/// If the body keeps to one plane. Needs two distinct poses.
std::optional<PlanePlacement> plane_of(const SpacePoseSet& poses);

/// If one point of the body stays where it is.
std::optional<Pivot> pivot_of(const SpacePoseSet& poses);

} // namespace lw
