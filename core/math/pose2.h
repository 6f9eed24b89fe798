#pragma once

#include "core/math/vec2.h"

namespace lw {

/// Maps body coordinates to the world: X = R(angle)·x + position.
struct Pose2 {
    Vec2 position;
    double angle = 0;

    Vec2 to_world(Vec2 in_body) const { return position + rotated(in_body, angle); }
    Vec2 to_body(Vec2 in_world) const { return rotated(in_world - position, -angle); }
    Pose2 inverse() const { return {to_body({}), -angle}; }

    bool operator==(const Pose2&) const = default;
};

/// `inner` first, then `outer`.
inline Pose2 operator*(const Pose2& outer, const Pose2& inner) {
    return {outer.to_world(inner.position), outer.angle + inner.angle};
}

/// The pose at `angle` that puts the body's point `in_body` on `in_world`.
inline Pose2 pose_through(Vec2 in_body, Vec2 in_world, double angle) {
    return {in_world - rotated(in_body, angle), angle};
}

} // namespace lw
