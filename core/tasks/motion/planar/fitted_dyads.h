#pragma once

#include "core/math/random.h"
#include "core/tasks/pose_set.h"

namespace lw {

/// Dyads of poses that no dyad need meet exactly.

/// The local minima of the weighted squared departure, of every type (Angeles and Bai 2016, section 4.2.6).
/// Best first.
std::vector<Dyad> fitted_dyads(const PoseSet& poses);

/// Dyads that come near the poses, seeded and many: the exact ones of five at a time, and those on pivots
/// scattered about the task or over the required regions.
std::vector<Dyad> scattered_dyads(std::span<const Pose2> poses, double size, const Requirements& require,
                                  std::size_t count, Random& random);

/// A crank from a pin to a point at random where its other end may lie. It need not come near the poses.
Dyad crank_from(DyadEnd end, Vec2 pin, std::span<const Pose2> poses, double size, const Requirements& require,
                Random& random);

/// A point of the box round a region that lies in it, if a few tries find one.
Vec3 point_in(const PivotRegion& region, bool on_sphere, Random& random);

/// So many of the poses, in their order.
template <class Pose>
std::vector<Pose> some_of(std::span<const Pose> poses, std::size_t count, Random& random) {
    std::vector<Pose> taken;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        if (random.between(0, static_cast<double>(poses.size() - i)) <
            static_cast<double>(count - taken.size())) {
            taken.push_back(poses[i]);
        }
    }
    return taken;
}

} // namespace lw
