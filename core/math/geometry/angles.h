#pragma once

#include <cmath>
#include <numbers>

namespace lw {

inline constexpr double pi = std::numbers::pi;
inline constexpr double full_turn = 2 * pi;

constexpr double radians(double in_degrees) {
    return in_degrees * (pi / 180);
}
constexpr double degrees(double in_radians) {
    return in_radians * (180 / pi);
}

/// The value in [start, start + period) that differs from `angle` by whole periods.
inline double wrap_from(double angle, double start, double period = full_turn) {
    const double wrapped = angle - period * std::floor((angle - start) / period);
    return wrapped < start || wrapped >= start + period ? start : wrapped;
}

/// The same angle within half a turn of `centre`.
inline double wrap_near(double angle, double centre = 0) {
    return angle - full_turn * std::nearbyint((angle - centre) / full_turn);
}

/// Folds an angle of [0, π] into [0, π/2].
inline double acute(double angle) {
    return angle > pi / 2 ? pi - angle : angle;
}

} // namespace lw
