#pragma once

#include "core/tasks/task_scene.h"

namespace lw {

/// Once a dyad is picked, where a second fixed pivot makes a linkage without a defect.
void draw_partners(Stage& stage, const Solution& solution, const TaskTraits& traits, Legend& legend);

/// A pose as it is drawn, with how far it may be moved.
struct TolerantPose {
    Pose3 frame;
    PoseTolerance allowed;
    std::size_t index;
};

std::vector<TolerantPose> tolerant_poses(const auto& poses, const auto& frame_of) {
    std::vector<TolerantPose> found;
    for (std::size_t i = 0; i < poses.size() && found.size() < most_marked; ++i) {
        if (const Importance& importance = poses[i].importance; importance.tolerance && !importance.exact) {
            found.push_back({frame_of(poses[i]), *importance.tolerance, i});
        }
    }
    return found;
}

/// Each pose's tolerance, and where the chosen linkage has moved it to. With a radius they lie on that
/// sphere.
void draw_tolerances(Stage& stage, const Solved& solved, const std::vector<TolerantPose>& poses,
                     std::optional<double> radius, Legend& legend);

} // namespace lw
