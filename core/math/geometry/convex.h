#pragma once

#include "core/math/geometry/geometry.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lw {

/// How far apart two shapes are.
struct Gap {
    double distance = infinity; ///< Negative by the depth of an overlap.
    Vec2 point{};               ///< Where they come nearest, on the first shape.
    Vec2 normal{1, 0};          ///< The direction in which to move the first shape to widen the gap.
};

/// Each is a point, a segment, or a convex polygon that runs anticlockwise.
Gap gap_between(std::span<const Vec2> first, std::span<const Vec2> second);

/// Convex polygons that together cover an outline. One that crosses itself gives its convex hull.
std::vector<Polyline> convex_pieces(const Polyline& outline);

/// Why these corners are no outline of a shape, if they are not. It continues a sentence that names them.
std::optional<std::string> outline_fault(const Polyline& corners);

} // namespace lw
