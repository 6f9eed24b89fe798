#include "core/math/geometry/geometry.h"

#include "core/math/tolerances.h"

#include <algorithm>

namespace lw {
namespace {

/// Narrows `inside` to the fractions of a step from `start` by `change` that stay within `limits`.
void narrow(Interval& inside, double start, double change, Interval limits) {
    if (change == 0) {
        inside = limits.contains(start) ? inside : Interval{};
        return;
    }
    const double first = (limits.low - start) / change;
    const double second = (limits.high - start) / change;
    inside = {std::max(inside.low, std::min(first, second)), std::min(inside.high, std::max(first, second))};
}

} // namespace

Box bounds_of(std::span<const Vec2> points) {
    Box box;
    for (const Vec2 point : points) {
        box.include(point);
    }
    return box;
}

double shared_area(const Box& a, const Box& b) {
    const auto shared = [](Interval p, Interval q) {
        return std::max(0.0, std::min(p.high, q.high) - std::max(p.low, q.low));
    };
    return shared(a.x, b.x) * shared(a.y, b.y);
}

Vec2 centroid(std::span<const Vec2> points) {
    if (points.empty()) {
        return {};
    }
    // Summing differences keeps the digits of points that lie far from the origin.
    Vec2 sum;
    for (const Vec2 point : points) {
        sum += point - points.front();
    }
    return points.front() + sum / static_cast<double>(points.size());
}

double spread(std::span<const Vec2> points) {
    const Vec2 centre = centroid(points);
    double sum = 0;
    for (const Vec2 point : points) {
        sum += squared_norm(point - centre);
    }
    return points.empty() ? 0 : std::sqrt(sum / static_cast<double>(points.size()));
}

Line fit_line(std::span<const Vec2> points, Vec2 fallback) {
    const Vec2 centre = centroid(points);
    Vec2 doubled; // Squaring each offset as a complex number makes opposite directions add up.
    for (const Vec2 point : points) {
        doubled += turned(point - centre, point - centre);
    }
    Vec2 along = doubled == Vec2{} ? unit(fallback) : direction(angle_of(doubled) / 2);
    if (along.x + tolerance::singular * along.y < 0) {
        along = -along;
    }
    const Line central{centre, along};
    Interval offsets;
    for (const Vec2 point : points) {
        offsets.include(central.offset_of(point));
    }
    return {central.at(central.travel_to(points.front())) + offsets.middle() * central.normal(), along};
}

std::optional<Circle> circle_through(Vec2 a, Vec2 b, Vec2 c) {
    const Vec2 u = b - a;
    const Vec2 v = c - a;
    const double area = cross(u, v);
    if (std::abs(area) <= tolerance::same * (squared_norm(u) + squared_norm(v))) {
        return std::nullopt;
    }
    const Vec2 to_centre = perp(squared_norm(v) * u - squared_norm(u) * v) / (2 * area);
    return Circle{a + to_centre, norm(to_centre)};
}

Vec2 nearest_on_segment(Vec2 start, Vec2 end, Vec2 point) {
    const double length_squared = squared_norm(end - start);
    if (length_squared == 0) {
        return start;
    }
    return lerp(start, end, std::clamp(dot(point - start, end - start) / length_squared, 0.0, 1.0));
}

double segment_distance(const Segment& a, const Segment& b) {
    const auto straddles = [](const Segment& line, const Segment& other) {
        return cross(line.end - line.start, other.start - line.start) *
                   cross(line.end - line.start, other.end - line.start) <
               0;
    };
    const auto gap = [](const Segment& line, Vec2 point) {
        return distance(nearest_on_segment(line.start, line.end, point), point);
    };
    return straddles(a, b) && straddles(b, a)
               ? 0
               : std::min({gap(a, b.start), gap(a, b.end), gap(b, a.start), gap(b, a.end)});
}

std::optional<Vec2> nearest_on(std::span<const Polyline> polylines, Vec2 point) {
    std::optional<Vec2> nearest;
    for (const Polyline& polyline : polylines) {
        for (std::size_t i = 1; i < polyline.size(); ++i) {
            const Vec2 foot = nearest_on_segment(polyline[i - 1], polyline[i], point);
            if (!nearest || squared_norm(foot - point) < squared_norm(*nearest - point)) {
                nearest = foot;
            }
        }
    }
    return nearest;
}

std::vector<Polyline> clip(std::span<const Vec2> polyline, const Box& box) {
    std::vector<Polyline> stretches;
    bool open = false;
    for (std::size_t i = 1; i < polyline.size(); ++i) {
        const Vec2 start = polyline[i - 1];
        const Vec2 end = polyline[i];
        Interval inside{0, 1};
        narrow(inside, start.x, end.x - start.x, box.x);
        narrow(inside, start.y, end.y - start.y, box.y);
        if (inside.empty()) {
            open = false;
            continue;
        }
        if (!open) {
            stretches.push_back({lerp(start, end, inside.low)});
        }
        open = inside.high == 1;
        stretches.back().push_back(open ? end : lerp(start, end, inside.high));
    }
    return stretches;
}

Polyline simplified(std::span<const Vec2> polyline, Vec2 tolerance) {
    if (polyline.size() < 3) {
        return {polyline.begin(), polyline.end()};
    }
    // Ramer, Douglas and Peucker: keep the point farthest from the chord, and treat both sides alike.
    const auto even = [&](Vec2 point) { return Vec2{point.x / tolerance.x, point.y / tolerance.y}; };
    std::size_t farthest = 0;
    double largest = 1;
    for (std::size_t i = 1; i + 1 < polyline.size(); ++i) {
        const Vec2 point = even(polyline[i]);
        const double gap =
            squared_norm(point - nearest_on_segment(even(polyline.front()), even(polyline.back()), point));
        if (gap > largest) {
            largest = gap;
            farthest = i;
        }
    }
    if (farthest == 0) {
        return {polyline.front(), polyline.back()};
    }
    Polyline kept = simplified(polyline.first(farthest + 1), tolerance);
    const Polyline rest = simplified(polyline.subspan(farthest), tolerance);
    kept.insert(kept.end(), rest.begin() + 1, rest.end());
    return kept;
}

Polyline convex_hull(Polyline points) {
    std::sort(points.begin(), points.end(),
              [](Vec2 a, Vec2 b) { return a.x != b.x ? a.x < b.x : a.y < b.y; });
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 3) {
        return points;
    }
    Polyline hull;
    for (int half = 0; half < 2; ++half) {
        const std::size_t base = hull.size();
        for (const Vec2 point : points) {
            while (hull.size() >= base + 2 &&
                   cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

bool polygon_contains(std::span<const Vec2> polygon, Vec2 point) {
    bool inside = false;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec2 a = polygon[i];
        const Vec2 b = polygon[(i + 1) % polygon.size()];
        if ((a.y > point.y) != (b.y > point.y) && point.x < lerp(a, b, (point.y - a.y) / (b.y - a.y)).x) {
            inside = !inside;
        }
    }
    return inside;
}

} // namespace lw
