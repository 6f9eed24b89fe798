#pragma once

#include "core/tasks/motion/space/sphere_dyads.h"

namespace lw {

/// From the directions of axes to dimensioned dyads and four-bars.

/// The point about which a body turns, in the world and in the body, and the radius to draw it at.
struct Pivot {
    Sphere sphere;
    Vec3 in_body{};
};

/// Of each axis and its opposite, the one that makes the link no longer than a quarter circle.
AxisDyad spherical_dyad(const AxisPair& axes, const Pivot& pivot, std::span<const Pose3> poses);

/// With the ends of the axes that also make the ground and the coupler short.
SkewFourBar spherical_four_bar(const AxisPair& driver, const AxisPair& follower, const Pivot& pivot,
                               std::span<const Pose3> poses);

/// The same for a linkage whose twists are known, which is also moved to the pivot.
SkewFourBar with_short_links(SkewFourBar linkage, const Pivot& pivot);

/// Places two axes of known directions. Their distance is the dual part of their angle and so linear in
/// their positions, as is the slide along the fixed one, which an RC dyad must not have. Where the poses
/// leave a choice, the axes pass as close to `near`, a point of the world, as they can.
AxisDyad skew_dyad(AxisJoints joints, const AxisPair& axes, std::span<const Pose3> poses, const Vec3& near);

SkewFourBar rccc_four_bar(const AxisPair& driver, const AxisPair& follower, const SpacePoseSet& poses);

inline AxisPair axes_of(const AxisDyad& dyad) {
    return {dyad.fixed.along, dyad.moving.along};
}

/// Favours links that are neither very short nor far from the poses. It lies in (0, 1].
double shape_merit(const SkewFourBar& linkage, const SpacePoseSet& poses);

using BuildFourBar = std::function<SkewFourBar(const AxisPair& driver, const AxisPair& follower)>;

/// Pairs axes into a few good linkages that differ from each other. With `required`, every pair holds it.
std::vector<SkewFourBar> propose(std::vector<AxisPair> axes, const std::optional<AxisPair>& required,
                                 const SpacePoseSet& poses, const Requirements& require,
                                 double transmission_limit, const BuildFourBar& build);

} // namespace lw
