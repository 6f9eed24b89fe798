#pragma once

#include "core/math/geometry/vec2.h"
#include "core/math/geometry/vec3.h"

namespace lw {

/// A rotation, by where it takes the three axes.
struct Rotation3 {
    Vec3 x{1, 0, 0};
    Vec3 y{0, 1, 0};
    Vec3 z{0, 0, 1};

    /// Right-handed about a unit axis, by the angle whose cosine and sine are `rotor`.
    static Rotation3 about(const Vec3& axis, Vec2 rotor) {
        const double c = rotor.x;
        const Vec3 s = rotor.y * axis;
        const Vec3 k = (1 - c) * axis;
        return {axis.x * k + Vec3{c, s.z, -s.y}, axis.y * k + Vec3{-s.z, c, s.x},
                axis.z * k + Vec3{s.y, -s.x, c}};
    }

    Vec3 operator()(const Vec3& v) const { return v.x * x + v.y * y + v.z * z; }
    Rotation3 inverse() const { return {{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}; }

    /// The axis times the sine of the angle.
    Vec3 sine_vector() const { return 0.5 * Vec3{y.z - z.y, z.x - x.z, x.y - y.x}; }

    bool operator==(const Rotation3&) const = default;

    friend Rotation3 operator*(const Rotation3& outer, const Rotation3& inner) {
        return {outer(inner.x), outer(inner.y), outer(inner.z)};
    }
};

/// Maps body coordinates to the world: X = rotation(x) + position.
struct Pose3 {
    Rotation3 rotation{};
    Vec3 position{};

    Vec3 to_world(const Vec3& in_body) const { return rotation(in_body) + position; }

    Pose3 inverse() const {
        const Rotation3 back = rotation.inverse();
        return {back, -back(position)};
    }

    bool operator==(const Pose3&) const = default;

    friend Pose3 operator*(const Pose3& outer, const Pose3& inner) {
        return {outer.rotation * inner.rotation, outer.to_world(inner.position)};
    }
};

/// A body's velocity: its angular velocity, and the velocity of its point that lies at the origin.
struct Twist {
    Vec3 spin{};
    Vec3 drift{};

    static Twist turning(const Vec3& axis, const Vec3& through) { return {axis, cross(through, axis)}; }

    Vec3 at(const Vec3& point) const { return drift + cross(spin, point); }

    friend Twist operator+(const Twist& a, const Twist& b) { return {a.spin + b.spin, a.drift + b.drift}; }
    friend Twist operator*(double k, const Twist& a) { return {k * a.spin, k * a.drift}; }
    friend double dot(const Twist& a, const Twist& b) { return dot(a.spin, b.spin) + dot(a.drift, b.drift); }
};

/// How fast a screw changes when the body that carries it moves with this twist: their Lie bracket.
inline Twist bracket(const Twist& carrier, const Twist& screw) {
    return {cross(carrier.spin, screw.spin),
            cross(carrier.spin, screw.drift) + cross(carrier.drift, screw.spin)};
}

/// A twist and its derivative.
struct BodyRates {
    Twist twist{};
    Twist change{};

    Vec3 velocity_at(const Vec3& point) const { return twist.at(point); }
    Vec3 acceleration_at(const Vec3& point) const {
        return change.at(point) + cross(twist.spin, twist.at(point));
    }
};

} // namespace lw
