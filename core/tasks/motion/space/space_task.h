#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/families/generator/generator.h"
#include "core/families/requirements.h"
#include "core/math/geometry/rotations.h"
#include "core/math/geometry/space.h"

namespace lw {

struct SpacePose {
    Attitude attitude{};
    Vec3 position{}; ///< Zero on a sphere.
    Importance importance{};
    UnknownFields unknown{};

    Pose3 pose() const { return {rotation_of(attitude), position}; }

    bool operator==(const SpacePose&) const = default;
};

std::vector<Pose3> plain_poses(const std::vector<SpacePose>& poses);

/// One end of a dyad, placed by the designer: a fixed one in world coordinates, a moving one in the body's.
struct SpacePick {
    DyadEnd end = DyadEnd::Fixed;
    Vec3 at;

    bool operator==(const SpacePick&) const = default;
};

/// Turn a body about the origin through attitudes, in order.
struct SphericalMotionTask {
    static constexpr std::string_view kind = "spherical-motion";

    std::vector<SpacePose> poses{};
    std::vector<SpacePick> picks{}; ///< Axes, the fixed ones first.
    double radius = usual_radius;   ///< At which it is drawn and made.
    Requirements require{};
    UnknownFields unknown{};

    bool operator==(const SphericalMotionTask&) const = default;
};

/// A surface that must hold one end of every leg. It takes the place of one pose.
struct JointConstraint {
    DyadEnd on = DyadEnd::Fixed;
    std::variant<Plane, Sphere> surface; ///< A plane's normal is as it was written, and not zero.
    UnknownFields unknown{};

    bool operator==(const JointConstraint&) const = default;
};

/// Guide a body through poses in space, in order.
struct SpatialMotionTask {
    static constexpr std::string_view kind = "spatial-motion";

    std::vector<SpacePose> poses{};
    std::vector<JointConstraint> constraints{};
    /// Points near the joints that are wanted; for an RCCC linkage, the directions of its axes.
    std::vector<SpacePick> picks{};
    Requirements require{};
    UnknownFields unknown{};

    bool operator==(const SpatialMotionTask&) const = default;
};

void scale(Requirements& require, double factor, bool with_regions);
void scale(Importance& importance, double factor);
void scale(SphericalMotionTask& task, double factor);
void scale(SpatialMotionTask& task, double factor);

} // namespace lw
