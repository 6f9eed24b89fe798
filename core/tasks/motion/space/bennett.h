#pragma once

#include "core/tasks/pose_set.h"

namespace lw {

/// The one Bennett linkage through three poses. Its coupler's motion is the conic through them in the space
/// of dual quaternions, and each of that conic's two factorisations is one of its dyads (Hegedüs, Schicho and
/// Schröcker 2013). Nothing if two of the poses differ by a turn without a slide, or by a slide alone.
std::optional<SkewFourBar> bennett_through(const std::array<Pose3, 3>& poses);

/// The Bennett linkage that comes nearest to four or more poses, if it comes within `within` task sizes.
std::optional<SkewFourBar> fitted_bennett(const SpacePoseSet& poses, double within);

} // namespace lw
