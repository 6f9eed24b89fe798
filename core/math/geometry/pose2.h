#pragma once

#include "core/math/geometry/vec2.h"

namespace lw {

/// An angle that carries its cosine and sine, which would otherwise be most of the engine's work.
/// It converts to and from plain radians.
class Rotation {
public:
    constexpr Rotation() = default;
    Rotation(double radians) : radians_(radians), rotor_(direction(radians)) {}

    /// From (cos, sin).
    static Rotation toward(Vec2 rotor) { return {angle_of(rotor), rotor}; }

    operator double() const { return radians_; }
    Vec2 rotor() const { return rotor_; }
    Rotation inverse() const { return {-radians_, {rotor_.x, -rotor_.y}}; }
    Rotation then(Rotation other) const { return {radians_ + other.radians_, turned(rotor_, other.rotor_)}; }

private:
    Rotation(double radians, Vec2 rotor) : radians_(radians), rotor_(rotor) {}

    double radians_ = 0;
    Vec2 rotor_{1, 0};
};

inline Vec2 rotated(Vec2 a, Rotation angle) {
    return turned(a, angle.rotor());
}

/// Maps body coordinates to the world: X = R(angle)·x + position.
struct Pose2 {
    Vec2 position;
    Rotation angle{};

    Vec2 to_world(Vec2 in_body) const { return position + rotated(in_body, angle); }
    Vec2 to_body(Vec2 in_world) const { return rotated(in_world - position, angle.inverse()); }
    Pose2 inverse() const { return {to_body({}), angle.inverse()}; }

    bool operator==(const Pose2& other) const { return position == other.position && angle == other.angle; }
};

/// `inner` first, then `outer`.
inline Pose2 operator*(const Pose2& outer, const Pose2& inner) {
    return {outer.to_world(inner.position), inner.angle.then(outer.angle)};
}

/// The pose at `angle` that puts the body's point `in_body` on `in_world`.
inline Pose2 pose_through(Vec2 in_body, Vec2 in_world, Rotation angle) {
    return {in_world - rotated(in_body, angle), angle};
}

} // namespace lw
