#pragma once

#include "core/math/optimise/least_squares.h"
#include "core/views/derivation.h"

namespace lw {

/// A row for each pose after the first. Its terms are those of a fixed pivot (X, Y) and a moving one (x, y):
/// Xx + Yy, Yx − Xy, X, Y, x, y and 1.
Matrix dyad_matrix(std::span<const Pose2> poses);

/// The same in space. The terms are Xx, Xy, Xz, Yx … Zz, and for joints X, Y, Z, x, y, z and 1 too.
Matrix dyad_matrix(std::span<const Pose3> poses, bool of_joints);

std::vector<DerivationStep> dyad_derivation(const Study& study, const PlanarMotionDetails& details);
std::vector<DerivationStep> dyad_derivation(const Study& study, const SpaceMotionDetails& details);

} // namespace lw
