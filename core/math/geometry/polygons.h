#pragma once

#include "core/math/geometry/vec3.h"

#include <span>

namespace lw {

/// Regions in the plane z = 0, or on the unit sphere, where edges are arcs of great circles and a point
/// stands for its opposite too. One on the sphere must be smaller than half of it.

/// Where a region's edge is nearest to a point.
struct NearestEdge {
    Vec3 point;
    Vec3 outward;
    bool inside = false;
    double sign = 1; ///< −1 if it is the point's opposite that is near.
};

NearestEdge nearest_edge(std::span<const Vec3> corners, const Vec3& point, bool on_sphere);

/// An empty region holds every point.
bool region_holds(std::span<const Vec3> corners, const Vec3& point, bool on_sphere);

} // namespace lw
