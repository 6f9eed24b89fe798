#pragma once

#include "core/math/pose2.h"

namespace lw {

/// A task's poses with the repeated ones told apart.
struct PoseSet {
    explicit PoseSet(const std::vector<Pose2>& poses);

    double size = 1; ///< The task size.
    std::vector<Pose2> distinct;
    std::vector<std::size_t> first_use;   ///< For each distinct pose, its index in the task.
    std::vector<std::size_t> to_distinct; ///< For each pose of the task, its index in `distinct`.
};

/// √(distance² + (size × angle)²)
double pose_distance(const Pose2& a, const Pose2& b, double size);

} // namespace lw
