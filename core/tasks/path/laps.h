#pragma once

#include "core/math/geometry/vec3.h"

#include <span>
#include <vector>

namespace lw {

/// Of a recorded path that comes back to its start and then runs along itself again: how many laps each point
/// lies after the first, counted by length. Empty for any other path.
///
/// A path that is not known to be `closed` must run on for a hundredth of a lap.
std::vector<double> laps_along(std::span<const Vec3> points, bool closed);

} // namespace lw
