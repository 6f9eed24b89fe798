#pragma once

#include "core/math/geometry/vec2.h"

namespace lw {

// The plane in any kind of number, such as one with derivatives, or several at once.

/// A point, or as a complex number a turn.
template <class Real>
struct Point2 {
    Real x{};
    Real y{};

    Point2() = default;
    Point2(const Real& first, const Real& second) : x(first), y(second) {}
    Point2(Vec2 point) : x(point.x), y(point.y) {}

    friend Point2 operator+(const Point2& a, const Point2& b) { return {a.x + b.x, a.y + b.y}; }
    friend Point2 operator-(const Point2& a, const Point2& b) { return {a.x - b.x, a.y - b.y}; }
    friend Point2 operator*(const Real& k, const Point2& a) { return {k * a.x, k * a.y}; }
    friend Real dot(const Point2& a, const Point2& b) { return a.x * b.x + a.y * b.y; }
    friend Real cross(const Point2& a, const Point2& b) { return a.x * b.y - a.y * b.x; }
    friend Point2 perp(const Point2& a) { return {-a.y, a.x}; }
    friend Point2 turned(const Point2& a, const Point2& by) {
        return {a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x};
    }
    friend Point2 turned_back(const Point2& a, const Point2& by) { return {dot(by, a), cross(by, a)}; }
};

template <class Real>
struct Displacement2 {
    Point2<Real> turn{Vec2{1, 0}};
    Point2<Real> shift{};

    Point2<Real> operator()(const Point2<Real>& point) const { return turned(point, turn) + shift; }

    static Displacement2 taking(Vec2 from, const Point2<Real>& to, const Point2<Real>& turn) {
        return {turn, to - turned(Point2<Real>(from), turn)};
    }
};

/// A twist: the angular velocity, and the velocity at the origin. Or a wrench: the moment about the origin,
/// and the force.
template <class Real>
struct Screw2 {
    Real angular{};
    Point2<Real> linear{};

    static Screw2 turning_about(const Point2<Real>& pin) { return {Real(1), {pin.y, -pin.x}}; }
    static Screw2 pulling(const Point2<Real>& at, const Point2<Real>& force) {
        return {cross(at, force), force};
    }
    Point2<Real> velocity_at(const Point2<Real>& point) const { return linear + angular * perp(point); }

    friend Screw2 operator+(const Screw2& a, const Screw2& b) {
        return {a.angular + b.angular, a.linear + b.linear};
    }
    friend Screw2 operator-(const Screw2& a, const Screw2& b) {
        return {a.angular - b.angular, a.linear - b.linear};
    }
    friend Screw2 operator*(const Real& k, const Screw2& a) { return {k * a.angular, k * a.linear}; }
    friend Real power(const Screw2& wrench, const Screw2& twist) {
        return wrench.angular * twist.angular + dot(wrench.linear, twist.linear);
    }

    /// A wrench that does no work on either twist.
    friend Screw2 reciprocal(const Screw2& a, const Screw2& b) {
        return {cross(a.linear, b.linear), perp(a.angular * b.linear - b.angular * a.linear)};
    }
};

} // namespace lw
