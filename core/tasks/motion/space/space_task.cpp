#include "core/tasks/motion/space/space_task.h"

#include "core/math/overloaded.h"

namespace lw {

std::vector<Pose3> plain_poses(const std::vector<SpacePose>& poses) {
    std::vector<Pose3> plain;
    plain.reserve(poses.size());
    for (const SpacePose& entry : poses) {
        plain.push_back(entry.pose());
    }
    return plain;
}

void scale(Requirements& require, double factor, bool with_regions) {
    if (require.max_length) {
        *require.max_length *= factor;
    }
    for (PivotRegion* region : {&require.fixed_region, &require.moving_region}) {
        for (Vec3& corner : *region) {
            corner = (with_regions ? factor : 1) * corner;
        }
    }
}

void scale(Importance& importance, double factor) {
    if (importance.tolerance) {
        importance.tolerance->position *= factor;
    }
}

void scale(SphericalMotionTask& task, double factor) {
    task.radius *= factor;
    scale(task.require, factor, false);
}

void scale(SpatialMotionTask& task, double factor) {
    for (SpacePose& entry : task.poses) {
        entry.position = factor * entry.position;
        scale(entry.importance, factor);
    }
    for (JointConstraint& constraint : task.constraints) {
        std::visit(Overloaded{[&](Plane& plane) { plane.offset *= factor; },
                              [&](Sphere& sphere) {
                                  sphere = {factor * sphere.centre, factor * sphere.radius};
                              }},
                   constraint.surface);
    }
    for (SpacePick& pick : task.picks) {
        pick.at = factor * pick.at;
    }
    scale(task.require, factor, true);
}

} // namespace lw
