#pragma once

#include "core/math/geometry/geometry.h"

#include <vector>

namespace lw {

/// All that lies within `radius` of a point, a segment or a simple polygon.
struct RoundedPolygon {
    Polyline corners;
    double radius = 0;
};

/// A connected piece of the plane. Its rings have the material on their left, and end on their first point.
struct Region {
    Polyline outline;
    std::vector<Polyline> holes{};

    /// One ring that fills the same area, with a slit to each hole.
    Polyline slit_ring() const;
};

/// A circle becomes a polygon of so many sides, with its corners on the circle.
std::vector<Region> united(const std::vector<RoundedPolygon>& shapes, int sides);

/// Of a simple polygon.
std::vector<Polyline> triangles_of(const Polyline& polygon);

} // namespace lw
