#include "core/tasks/motion/space/space_task.h"

#include "core/math/overloaded.h"
#include "core/tasks/motion/measure_poses.h"

namespace lw {

std::vector<Pose3> plain_poses(const std::vector<SpacePose>& poses) {
    std::vector<Pose3> plain;
    plain.reserve(poses.size());
    for (const SpacePose& entry : poses) {
        plain.push_back(entry.pose());
    }
    return plain;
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

TaskTraits traits_of(const SphericalMotionTask& task) {
    return {.space = Space::Spherical,
            .overlays = linkage_overlays({&Overlays::loci, &Overlays::screws}),
            .sphere_radius = task.radius,
            .region_frame = task.poses.empty() ? Pose3{} : task.poses.front().pose(),
            .margin = 44};
}

TaskTraits traits_of(const SpatialMotionTask& /*task*/) {
    return {.space = Space::Spatial,
            .overlays = linkage_overlays({&Overlays::loci, &Overlays::screws}),
            .margin = 44};
}

Importance importance_of(const SphericalMotionTask& task, std::size_t index) {
    return task.poses[index].importance;
}

Importance importance_of(const SpatialMotionTask& task, std::size_t index) {
    return task.poses[index].importance;
}

Solution measure_task(const SphericalMotionTask& task, const LinkageShape& shape) {
    Solution solution = measure_task(SpatialMotionTask{task.poses}, shape);
    for (Linkage& linkage : solution.linkages) {
        linkage.target = Target::Orientation;
    }
    return solution;
}

Solution measure_task(const SpatialMotionTask& task, const LinkageShape& shape) {
    const SpacePoseSet poses(plain_poses(task.poses), importance_of(task.poses));
    return solution_with(measure_any(shape, poses), poses.size);
}

} // namespace lw
