#pragma once

#include "core/math/algebra/dual.h"

namespace lw {

template <class Real>
struct Vector3 {
    Real x{};
    Real y{};
    Real z{};

    bool operator==(const Vector3&) const = default;

    friend Vector3 operator+(const Vector3& a, const Vector3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Vector3 operator-(const Vector3& a, const Vector3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Vector3 operator-(const Vector3& a) { return {-a.x, -a.y, -a.z}; }
    friend Vector3 operator*(Real k, const Vector3& a) { return {k * a.x, k * a.y, k * a.z}; }
    friend Real dot(const Vector3& a, const Vector3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
    friend Vector3 cross(const Vector3& a, const Vector3& b) {
        return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    }
};

using Vec3 = Vector3<double>;

template <class Real>
Real norm(const Vector3<Real>& a) {
    return std::sqrt(dot(a, a));
}

/// The zero vector gives +x.
template <class Real>
Vector3<Real> unit(const Vector3<Real>& a) {
    return norm(a) > 0 ? (1 / norm(a)) * a : Vec3{1, 0, 0};
}

/// A directed line as a dual unit vector: its direction, plus ε times its moment about the origin.
using Line3 = Vector3<Dual>;

inline Vec3 direction_of(const Line3& line) {
    return {line.x.primal, line.y.primal, line.z.primal};
}
inline Vec3 moment_of(const Line3& line) {
    return {line.x.dual, line.y.dual, line.z.dual};
}

/// The dual angle from one line to another about a third, which meets both at right angles.
inline Dual angle_about(const Line3& axis, const Line3& from, const Line3& to) {
    return atan2(dot(cross(from, to), axis), dot(from, to));
}

/// Where two lines that cross at a right angle meet.
inline Vec3 crossing(const Line3& a, const Line3& b) {
    const Vec3 foot = cross(direction_of(a), moment_of(a));
    return foot + dot(moment_of(b) - cross(foot, direction_of(b)), cross(direction_of(a), direction_of(b))) *
                      direction_of(a);
}

} // namespace lw
