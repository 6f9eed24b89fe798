#pragma once

#include "core/model/linkage.h"
#include "core/model/motion.h"

namespace lw {

/// How many steps the shown run is sampled in. The others, drawn as thin lines, get half.
inline constexpr int fine_trace = 240;
inline constexpr int coarse_trace = 48;

/// Builds a measured four-bar into a mechanism and moves it along every branch. The one shown is `assembly`
/// steps on from the working branch.
Motion trace(const Linkage& linkage, std::size_t assembly = 0, int steps = fine_trace);

/// The input on the shown run at which to draw a linkage at rest: that of its first pose, if it has one.
double resting_input(const Linkage& linkage, const Motion& motion);

/// The linkage at each of its poses, on whichever branch holds it. Of a long task, at a dozen.
std::vector<Posture> postures_at_poses(const Linkage& linkage, const Motion& motion);

/// The same input, by whole turns nearest to a branch's range. It may still lie outside the range.
double input_near(const Branch& branch, Travel travel, double input);

/// The posture of the other assembly at this input of the shown run, if there is one.
std::optional<Posture> other_assembly(const Motion& motion, double input);

} // namespace lw
