#pragma once

#include "core/report/derivation.h"
#include "core/tasks/motion/space/space_task.h"

namespace lw {

/// A row for each pose after the first. Its terms are those of a fixed pivot (X, Y) and a moving one (x, y):
/// Xx + Yy, Yx − Xy, X, Y, x, y and 1.
Matrix dyad_matrix(std::span<const Pose2> poses);

/// The same in space. The terms are Xx, Xy, Xz, Yx … Zz, and for joints X, Y, Z, x, y, z and 1 too.
Matrix dyad_matrix(std::span<const Pose3> poses, bool of_joints);

Derivation planar_derivation(const std::vector<Pose2>& all, const PlanarMotionDetails& details, double size);
Derivation space_derivation(const std::vector<Pose3>& poses, const std::vector<JointConstraint>& constraints,
                            const Solution& solution);

} // namespace lw
