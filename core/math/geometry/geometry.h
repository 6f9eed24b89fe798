#pragma once

#include "core/math/geometry/pose2.h"
#include "core/math/interval.h"

#include <optional>
#include <span>

namespace lw {

/// A directed line. Travel along it is counted from `origin`; `along` is a unit vector.
struct Line {
    Vec2 origin;
    Vec2 along{1, 0};

    Vec2 normal() const { return perp(along); }
    Vec2 at(double travel) const { return origin + travel * along; }
    double travel_to(Vec2 point) const { return dot(point - origin, along); }
    double offset_of(Vec2 point) const { return dot(point - origin, normal()); }
    Line moved_by(const Pose2& pose) const { return {pose.to_world(origin), rotated(along, pose.angle)}; }

    bool operator==(const Line&) const = default;
};

struct Segment {
    Vec2 start;
    Vec2 end;
};

struct Circle {
    Vec2 centre;
    double radius = 0;

    Vec2 nearest_to(Vec2 point) const { return centre + radius * unit(point - centre); }
};

/// An axis-parallel box, empty until something is included.
struct Box {
    Interval x;
    Interval y;

    static Box around(Vec2 centre, Vec2 half) {
        return {{centre.x - half.x, centre.x + half.x}, {centre.y - half.y, centre.y + half.y}};
    }

    bool empty() const { return x.empty(); }
    Vec2 low() const { return {x.low, y.low}; }
    Vec2 high() const { return {x.high, y.high}; }
    Vec2 centre() const { return {x.middle(), y.middle()}; }
    Vec2 size() const { return {x.length(), y.length()}; }
    bool contains(Vec2 point) const { return x.contains(point.x) && y.contains(point.y); }
    Box widened(double margin) const { return {x.widened(margin), y.widened(margin)}; }

    void include(Vec2 point) {
        x.include(point.x);
        y.include(point.y);
    }
    void include(const Box& other) {
        if (!other.empty()) {
            include(other.low());
            include(other.high());
        }
    }
};

Box bounds_of(std::span<const Vec2> points);
double shared_area(const Box& a, const Box& b);

Vec2 centroid(std::span<const Vec2> points);

/// The rms distance of the points from their centroid.
double spread(std::span<const Vec2> points);

/// The line that runs as closely as it can through the points, pointing to the right, with its origin
/// beside the first. Coincident points give a line along `fallback`.
Line fit_line(std::span<const Vec2> points, Vec2 fallback);

/// Nothing if the points are in line.
std::optional<Circle> circle_through(Vec2 a, Vec2 b, Vec2 c);

Vec2 nearest_on_segment(Vec2 start, Vec2 end, Vec2 point);

/// Zero if they cross.
double segment_distance(const Segment& a, const Segment& b);

/// Nothing if the polylines hold no segment.
std::optional<Vec2> nearest_on(std::span<const Polyline> polylines, Vec2 point);

/// The stretches of a polyline that lie inside a box.
std::vector<Polyline> clip(std::span<const Vec2> polyline, const Box& box);

/// The polyline with as few of its points as keep it within `tolerance`, given along x and along y.
Polyline simplified(std::span<const Vec2> polyline, Vec2 tolerance);

/// Anticlockwise, without repeated points or points on an edge.
Polyline convex_hull(Polyline points);

bool polygon_contains(std::span<const Vec2> polygon, Vec2 point);

} // namespace lw
