#pragma once

#include <cmath>
#include <vector>

namespace lw {

struct Vec2 {
    double x = 0;
    double y = 0;

    bool operator==(const Vec2&) const = default;
};

using Polyline = std::vector<Vec2>;

constexpr Vec2 operator+(Vec2 a, Vec2 b) {
    return {a.x + b.x, a.y + b.y};
}
constexpr Vec2 operator-(Vec2 a, Vec2 b) {
    return {a.x - b.x, a.y - b.y};
}
constexpr Vec2 operator-(Vec2 a) {
    return {-a.x, -a.y};
}
constexpr Vec2 operator*(double k, Vec2 a) {
    return {k * a.x, k * a.y};
}
constexpr Vec2 operator/(Vec2 a, double k) {
    return {a.x / k, a.y / k};
}
constexpr Vec2& operator+=(Vec2& a, Vec2 b) {
    return a = a + b;
}

constexpr double dot(Vec2 a, Vec2 b) {
    return a.x * b.x + a.y * b.y;
}
constexpr double cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}
constexpr double squared_norm(Vec2 a) {
    return dot(a, a);
}
constexpr Vec2 lerp(Vec2 a, Vec2 b, double t) {
    return a + t * (b - a);
}

/// A quarter turn anticlockwise.
constexpr Vec2 perp(Vec2 a) {
    return {-a.y, a.x};
}

/// The product as complex numbers: turns `a` by the angle of `rotor`.
constexpr Vec2 turned(Vec2 a, Vec2 rotor) {
    return rotor.x * a + rotor.y * perp(a);
}

inline double norm(Vec2 a) {
    return std::sqrt(squared_norm(a));
}
inline double distance(Vec2 a, Vec2 b) {
    return norm(a - b);
}
inline double angle_of(Vec2 a) {
    return std::atan2(a.y, a.x);
}
inline Vec2 direction(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

/// The zero vector gives +x, so that coincident points never lead to NaN.
inline Vec2 unit(Vec2 a) {
    const double length = norm(a);
    return length > 0 ? a / length : Vec2{1, 0};
}

} // namespace lw
