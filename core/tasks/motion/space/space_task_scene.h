#pragma once

#include "core/drawing/legend.h"
#include "core/drawing/stage.h"
#include "core/study/study.h"

namespace lw {

/// What a spherical or spatial task adds to a scene, and where its handles therefore are.

/// A pose as it is drawn: on a sphere, its frame stands at the tip of its z axis.
Pose3 shown_frame(const Task& task, const Pose3& pose);

/// A constraint's surface in the world, that of a moving one at the first pose. A plane is drawn as a square
/// about `centre` with sides of twice `radius`.
struct ShownSurface {
    Vec3 centre;
    double radius = 1;
    std::optional<Vec3> normal{};
};

ShownSurface shown_surface(const SpatialMotionTask& task, const JointConstraint& constraint);

/// A joint of the chosen linkage that the designer may move.
struct AdjustableJoint {
    std::size_t dyad = 0;              ///< 0 for the driver.
    SpacePick pick;                    ///< That would give it.
    Vec3 shown;                        ///< In the world, a moving one at the first pose.
    std::optional<Sphere> swings_on{}; ///< If it is an axis, whose tip `shown` is.
};

/// `pixel` is the model length of one.
std::vector<AdjustableJoint> adjustable_joints(const Study& study, double pixel);

void draw_space_backdrop(Stage& stage, const Study& study, Legend& legend);
void draw_pose_frames(Stage& stage, const Projector& project, const Study& study);
void draw_space_marks(Stage& stage, const Projector& project, const Study& study, const Posture* posture);

/// Both are empty for other kinds of task.
Box space_pose_bounds(const Projector& project, const Study& study);
Box space_task_bounds(const Projector& project, const Study& study);

/// A view that faces the poses of a sphere, or the plane of a planar motion.
Camera space_task_camera(const Study& study);

} // namespace lw
