#pragma once

#include "core/math/geometry/pose3.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>

namespace lw {

/// The ways in which people write a rotation.

/// Right-handed. The axis need not be a unit vector, but must not be zero unless the angle is.
struct AxisAngle {
    Vec3 axis{0, 0, 1};
    double angle = 0;

    bool operator==(const AxisAngle&) const = default;
};

/// With dual numbers for its parts it is a rigid displacement.
template <class Real>
struct QuaternionOf {
    Real w{};
    Vector3<Real> v{};

    QuaternionOf conjugate() const { return {w, -v}; }

    bool operator==(const QuaternionOf&) const = default;

    friend QuaternionOf operator+(const QuaternionOf& p, const QuaternionOf& q) {
        return {p.w + q.w, p.v + q.v};
    }
    friend QuaternionOf operator-(const QuaternionOf& p, const QuaternionOf& q) {
        return {p.w - q.w, p.v - q.v};
    }
    friend QuaternionOf operator*(Real k, const QuaternionOf& q) { return {k * q.w, k * q.v}; }
    friend QuaternionOf operator*(const QuaternionOf& p, const QuaternionOf& q) {
        return {p.w * q.w - dot(p.v, q.v), p.w * q.v + q.w * p.v + cross(p.v, q.v)};
    }
    friend Real dot(const QuaternionOf& p, const QuaternionOf& q) { return p.w * q.w + dot(p.v, q.v); }
};

using Quaternion = QuaternionOf<double>;

struct EulerConvention {
    std::array<std::uint8_t, 3> axes{2, 1, 0}; ///< 0 for x. Neighbours differ.
    bool intrinsic = true;                     ///< Each turn is about an axis that the earlier ones moved.

    /// Such as "intrinsic-zyx" or "extrinsic-xyz".
    std::string name() const;
    static std::vector<EulerConvention> all();
    static std::optional<EulerConvention> named(std::string_view name);

    bool operator==(const EulerConvention&) const = default;
};

struct EulerAngles {
    EulerConvention convention{};
    std::array<double, 3> angles{};

    bool operator==(const EulerAngles&) const = default;
};

/// A rotation as it was written, so that saving changes no digit.
using Attitude = std::variant<AxisAngle, Quaternion, EulerAngles>;

Rotation3 rotation_of(const Attitude& attitude);

/// False for a zero quaternion, and for a turn about a zero axis.
bool is_rotation(const Attitude& attitude);

/// Of unit length, with w ≥ 0.
Quaternion quaternion_of(const Rotation3& rotation);

/// With a unit axis and an angle in [0, π].
AxisAngle axis_angle_of(const Rotation3& rotation);

/// The rotation in the same notation as `like`.
Attitude written_like(const Attitude& like, const Rotation3& rotation);

/// The axis times the angle.
Vec3 rotation_vector(const Rotation3& rotation);
Rotation3 rotation_by(const Vec3& rotation_vector);

/// The least rotation that takes one direction to another.
Rotation3 rotation_between(const Vec3& from, const Vec3& to);

} // namespace lw
