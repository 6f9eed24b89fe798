#pragma once

#include "core/math/algebra/bilinear.h"
#include "core/tasks/motion/space/space_task.h"

namespace lw {

/// The origins and the scale in which a spatial task's numbers are of order one.
struct LegFrame {
    Vec3 world_origin;
    Vec3 body_origin;
    double scale = 1;

    /// About the body's least-moving point, which does not depend on how the designer placed the frames.
    static LegFrame of(std::span<const Pose3> poses, double size);

    const Vec3& origin(DyadEnd end) const { return end == DyadEnd::Fixed ? world_origin : body_origin; }
    Homogeneous<4> lift(DyadEnd end, const Vec3& point) const;
    BilinearRoot<4> root_of(const Leg& leg) const;
};

/// The body point whose positions are least spread; of several, the nearest to the origin.
Vec3 least_moving_point(std::span<const Pose3> poses);

struct LegSet {
    RootSet set = RootSet::Finite;
    std::vector<Leg>
        legs; ///< All of them, at most twenty; or members of a family. Nearest to the task first.
};

/// Every real leg, sphere or plane, that keeps its constraint through distinct poses (Ge 2016, chapters 4 and
/// 7). Poses and constraints must be seven together.
LegSet legs_through(std::span<const Pose3> poses, std::span<const JointConstraint> constraints, double size);

/// How far a leg's joints lie from the task's centre or from the body's origin.
double reach_of(const Leg& leg, const Vec3& centre);

} // namespace lw
