#pragma once

#include "core/families/four_bar/four_bar.h"

/// What one dyad does to the body that it holds. A four-bar is a driver, which leaves the body one freedom
/// once its input is set, and a follower, which takes that freedom away.
namespace lw {

/// What the body can still do while the driver's ground joint is held: turn about a point, or slide.
struct Freedom {
    Travel travel = Travel::Turn;
    Vec2 pivot{};
    Vec2 slide{};

    Vec2 velocity_at(Vec2 point) const { return travel == Travel::Turn ? perp(point - pivot) : slide; }
};

/// The line along which a follower pushes on the body. A cross slide has none: it applies a pure couple.
struct DyadContact {
    Vec2 point{};
    Vec2 normal{};
    bool couple = false;
};

Freedom freedom_left_by(const Dyad& driver, const Pose2& body);
DyadContact contact_of(const Dyad& follower, const Pose2& body);

/// (cos μ, sin μ) of the transmission angle μ. The sine's sign tells the two assemblies apart.
inline Vec2 transmission_vector(const Freedom& freedom, const DyadContact& contact) {
    if (contact.couple) {
        return {0, freedom.travel == Travel::Turn ? 1.0 : 0.0};
    }
    const Vec2 velocity = freedom.velocity_at(contact.point);
    return unit({cross(contact.normal, velocity), dot(contact.normal, velocity)});
}

/// The ground joint's angle from +x, or its travel along the guide.
double ground_coordinate(const Dyad& dyad, const Pose2& body);

/// The frame of the dyad's own link, with its origin at the ground joint or block.
Pose2 link_pose(const Dyad& dyad, const Pose2& body);

/// The signed amount by which the body breaks the dyad's constraint: a length, or for a cross slide an angle.
double departure(const Dyad& dyad, const Pose2& body);

/// A pose of the body with the driver at `input`, from which the remaining freedom is counted.
Pose2 driven_pose(const Dyad& driver, double input);

/// The largest departure over the poses, an angle being counted as an arc of radius `size`.
double dyad_error(const Dyad& dyad, std::span<const Pose2> poses, double size);

} // namespace lw
