#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/families/generator/generator.h"
#include "core/math/geometry/angles.h"
#include "core/math/geometry/space.h"

namespace lw {

/// Dyads and linkages that guide a body in space. `fixed` is in world coordinates and `moving` in the body's.

/// From the ground: R only turns, and C slides too.
enum class AxisJoints { RR, RC, CC };

inline constexpr std::array<std::string_view, 3> axis_joint_names{"RR", "RC", "CC"};

/// A link between two axes, which keep their angle and their distance. An R joint's `point` is where the
/// link's common normal meets it; on a sphere that is the centre.
struct AxisDyad {
    AxisJoints joints = AxisJoints::RR;
    SpaceLine fixed;
    SpaceLine moving;
    double twist = 0;
    double length = 0; ///< Along fixed × moving.

    const SpaceLine& axis(DyadEnd end) const { return end == DyadEnd::Fixed ? fixed : moving; }

    /// On a sphere its moving joint then runs on a great circle, as a block does in a circular guideway.
    bool is_guideway() const { return length == 0 && std::abs(twist - pi / 2) < radians(0.25); }

    bool operator==(const AxisDyad&) const = default;
};

enum class LoopType { Spherical, Bennett, Rccc };

/// Four links on four axes that are not parallel.
struct SkewFourBar {
    LoopType type = LoopType::Spherical;
    AxisDyad driver;
    AxisDyad follower;
    double radius = usual_radius; ///< At which a spherical one is drawn and made.

    SkewFourBar swapped() const { return {type, follower, driver, radius}; }

    bool operator==(const SkewFourBar&) const = default;
};

/// How a planar motion lies in space.
struct PlanePlacement {
    Pose3 world; ///< The plane's frame in the world.
    Pose3 body;  ///< The frame of the planar body, in the coordinates of the real one.

    Pose3 lifted(const Pose2& pose) const { return world * in_space(pose) * body.inverse(); }
    Pose2 flattened(const Pose3& pose) const {
        const Pose3 local = world.inverse() * pose * body;
        const auto& [x, y, z] = local.rotation;
        return {{local.position.x, local.position.y}, std::atan2(x.y - y.x, x.x + y.y)};
    }
    const Pose3& frame(DyadEnd end) const { return end == DyadEnd::Fixed ? world : body; }

    bool operator==(const PlanePlacement&) const = default;
};

struct PlacedFourBar {
    FourBar linkage;
    PlanePlacement placement;

    bool operator==(const PlacedFourBar&) const = default;
};

/// A point of the body stays on a sphere.
struct SSLeg {
    Vec3 fixed;
    Vec3 moving;
    double length = 0;

    bool operator==(const SSLeg&) const = default;
};

/// A point of the body stays on a fixed plane.
struct ESLeg {
    Plane fixed;
    Vec3 moving;

    bool operator==(const ESLeg&) const = default;
};

/// A plane of the body stays on a fixed point.
struct SELeg {
    Vec3 fixed;
    Plane moving;

    bool operator==(const SELeg&) const = default;
};

using Leg = std::variant<SSLeg, ESLeg, SELeg>;

inline constexpr std::size_t platform_legs = 5;

/// A body on five legs, which leave it one freedom. One SS leg stands on a universal joint, whose first
/// shaft is the input.
struct Platform {
    std::array<Leg, platform_legs> legs;
    Pose3 assembled{}; ///< A pose on the circuit that is meant.
    std::size_t driver = 0;
    Vec3 shaft{0, 0, 1};

    bool operator==(const Platform&) const = default;
};

/// "SS", "ES" or "SE".
std::string_view type_name(const Leg& leg);

/// The chains of joints, from the ground, that keep a leg's constraint.
std::vector<std::string_view> chains_for(const Leg& leg);

/// Nothing where that end is a plane.
std::optional<Vec3> ball(const Leg& leg, DyadEnd end);

/// The signed length by which the body breaks the leg's constraint.
double departure(const Leg& leg, const Pose3& body);

SkewFourBar scaled(SkewFourBar linkage, double factor);
PlacedFourBar scaled(PlacedFourBar linkage, double factor);
Platform scaled(Platform linkage, double factor);

} // namespace lw
