#pragma once

#include "core/math/geometry/vec2.h"

namespace lw {

/// Mirrors, turns and scales about a centre, and then shifts.
struct Similarity {
    Vec2 centre{};
    Vec2 factor{1, 0};    ///< As a complex number.
    bool mirrors = false; ///< In the line through the centre that is parallel to x.
    Vec2 shift{};

    bool only_shifts() const { return factor == Vec2{1, 0} && !mirrors; }
    double scale() const { return norm(factor); }
    Vec2 along(Vec2 vector) const { return turned({vector.x, mirrors ? -vector.y : vector.y}, factor); }
    Vec2 operator()(Vec2 point) const {
        return (only_shifts() ? point : centre + along(point - centre)) + shift;
    }
};

} // namespace lw
