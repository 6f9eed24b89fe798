#pragma once

#include "core/tasks/path/measure_path.h"

namespace lw {

/// Every real four-bar whose crank meets five timed points in the plane, for each sense of turning: up to
/// twelve (Angeles and Bai 2016, section 5.3). The points with the crank's angles are five poses, whose dyads
/// give the coupler's angles; the points with those are five poses again, whose other dyads are the
/// followers.
std::vector<FourBar> five_point_four_bars(const PathSet& path);

} // namespace lw
