#pragma once

#include "core/tasks/motion/space/space_task.h"

namespace lw {

/// What a spherical or spatial task adds to a scene, and where its handles therefore are.

/// A pose as it is drawn: on a sphere, its frame stands at the tip of its z axis.
Pose3 shown_frame(std::optional<double> radius, const Pose3& pose);

/// A constraint's surface in the world, that of a moving one at the first pose. A plane is drawn as a square
/// about `centre` with sides of twice `radius`.
struct ShownSurface {
    Vec3 centre;
    double radius = 1;
    std::optional<Vec3> normal{};
    DyadEnd on = DyadEnd::Fixed;
};

ShownSurface shown_surface(const SpatialMotionTask& task, const JointConstraint& constraint);

/// A joint of the chosen linkage that the designer may move.
struct AdjustableJoint {
    std::size_t dyad = 0;              ///< 0 for the driver.
    SpacePick pick;                    ///< That would give it.
    Vec3 shown;                        ///< In the world, a moving one at the first pose.
    std::optional<Sphere> swings_on{}; ///< If it is an axis, whose tip `shown` is.
};

/// `first` is the first pose, and `pixel` the model length of one.
std::vector<AdjustableJoint> adjustable_joints(const Solution& solution, const Pose3& first,
                                               bool picks_are_axes, double pixel);

} // namespace lw
