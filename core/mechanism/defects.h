#pragma once

#include "core/families/four_bar/four_bar_kinematics.h"

namespace lw {

/// Where in a linkage's motion a pose lies.
struct Place {
    double input = 0;
    std::size_t circuit = 0;
    BranchSet branches;
};

using LeastTransmission = std::function<double(std::size_t branch, Interval inputs)>;

/// The defect, the working range and the worst transmission angle. It leaves the visits' errors at zero.
Verdict judge(const std::vector<Place>& places, const std::vector<Branch>& branches,
              const LeastTransmission& least_transmission);

/// The same for a planar four-bar and poses that it meets.
///
/// Needs a movable linkage and at least one pose, with no pose repeated.
Verdict judge(const FourBarKinematics& kinematics, std::span<const Pose2> poses);

} // namespace lw
