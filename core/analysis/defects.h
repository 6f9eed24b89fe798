#pragma once

#include "core/analysis/four_bar_kinematics.h"

namespace lw {

/// Finds the branch that each pose lies on, and from that the defect, the working range and the worst
/// transmission angle. It leaves the visits' errors at zero.
///
/// Needs a movable linkage and at least one pose, with no pose repeated.
Verdict judge(const FourBarKinematics& kinematics, std::span<const Pose2> poses);

} // namespace lw
