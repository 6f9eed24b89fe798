#pragma once

#include "core/math/geometry/vec2.h"

#include <algorithm>

namespace lw {

/// Solves A·cos θ + B·sin θ + C = 0 as the meeting of a line with the unit circle (Bai and Angeles 2008),
/// which unlike the tan-half-angle quadratic has no trouble at θ = 180°.
///
/// Returns (cos θ, sin θ) of the root at which the left side's slope has the sign of `side`. A line that
/// misses the circle gives the circle's nearest point, so rounding at a dead point does no harm.
inline Vec2 meet_unit_circle(Vec2 a_and_b, double c, int side) {
    const double length = norm(a_and_b);
    const Vec2 normal = unit(a_and_b);
    const double foot = length > 0 ? std::clamp(-c / length, -1.0, 1.0) : 0;
    const double half_chord = std::sqrt((1 - foot) * (1 + foot));
    return foot * normal - side * half_chord * perp(normal);
}

} // namespace lw
