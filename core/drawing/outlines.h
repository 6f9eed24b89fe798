#pragma once

#include "core/drawing/drawing.h"

namespace lw {

Path path_through(std::span<const Vec2> points, bool closed = false);

/// The outline at `radius` around the points' convex hull: a bar with round ends, or a rounded plate.
Path rounded_hull(Polyline points, double radius);

/// Centred on a pose, its length along the pose's x axis.
Path rounded_box(const Pose2& centre, Vec2 half_size, double corner_radius);

/// From the direction `start`, anticlockwise by `sweep`, which is less than a full turn.
Path arc(const Circle& circle, double start, double sweep);

Path moved(Path path, const Pose2& pose);

/// The centre lines of the bars that join each point to a link's own outline, and for a bent link those
/// between its bends too.
std::vector<Segment> bars_of(const Polyline& outline, bool is_bent, const Polyline& points);

/// The circle that carries a bulging edge.
Circle circle_of_edge(const Vertex& from, Vec2 to);

/// Straight pieces that stay within `tolerance` of the shape. A closed shape ends on its first point.
Polyline flatten(const Path& path, double tolerance);
Polyline flatten(const Circle& circle, double tolerance);

/// A generous guess, as the core has no fonts to measure with.
double text_width(std::string_view content, double size);

Polyline corners_of(const Text& text);

Box bounds_of(const Shape& shape);

} // namespace lw
