#pragma once

#include "core/math/geometry/vec2.h"

#include <array>

namespace lw {

/// A flat piece of material. The triangles use the boundaries' points and no others.
struct Region {
    std::vector<Polyline> boundaries;           ///< Closed, with the material on their left.
    std::vector<std::array<Vec2, 3>> triangles; ///< Anticlockwise.
};

/// What is left of a simple closed outline once the cuts are made. They may overlap each other and its edge.
Region cut_region(const Polyline& outline, const std::vector<Polyline>& cuts);

} // namespace lw
