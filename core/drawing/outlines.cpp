#include "core/drawing/outlines.h"

#include "core/math/geometry/angles.h"
#include "core/math/overloaded.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

/// Appends the points of an arc that lie between its ends.
void add_arc(const Circle& circle, Vec2 from, double sweep, double tolerance, Polyline& points) {
    constexpr double most_steps = 4096;
    const double step = std::sqrt(8 * std::min(tolerance / circle.radius, 0.1));
    const int steps = static_cast<int>(std::clamp(std::ceil(std::abs(sweep) / step), 1.0, most_steps));
    const Vec2 rotor = direction(sweep / steps);
    Vec2 arm = from - circle.centre;
    for (int i = 1; i < steps; ++i) {
        arm = turned(arm, rotor);
        points.push_back(circle.centre + arm);
    }
}

} // namespace

Path path_through(std::span<const Vec2> points, bool closed) {
    Path path{{}, closed};
    path.vertices.reserve(points.size());
    for (const Vec2 point : points) {
        path.vertices.push_back({point});
    }
    return path;
}

Path rounded_hull(Polyline points, double radius) {
    Polyline hull;
    for (const Vec2 point : convex_hull(std::move(points))) {
        const auto apart = [&](Vec2 other) { return distance(point, other) > tolerance::singular * radius; };
        if (hull.empty() || (apart(hull.back()) && apart(hull.front()))) {
            hull.push_back(point);
        }
    }
    if (hull.size() == 1) {
        return {{{hull[0] + Vec2{radius, 0}, 1}, {hull[0] - Vec2{radius, 0}, 1}}, true};
    }
    Path path{{}, true};
    for (std::size_t i = 0; i < hull.size(); ++i) {
        const Vec2 arriving = unit(hull[i] - hull[(i + hull.size() - 1) % hull.size()]);
        const Vec2 leaving = unit(hull[(i + 1) % hull.size()] - hull[i]);
        const double sweep = std::atan2(std::abs(cross(arriving, leaving)), dot(arriving, leaving));
        if (sweep > tolerance::singular) {
            path.vertices.push_back({hull[i] - radius * perp(arriving), std::tan(sweep / 4)});
            path.vertices.push_back({hull[i] - radius * perp(leaving)});
        }
    }
    return path;
}

Path rounded_box(const Pose2& centre, Vec2 half_size, double corner_radius) {
    const Vec2 inner = half_size - Vec2{corner_radius, corner_radius};
    const Polyline corners{inner, {-inner.x, inner.y}, -inner, {inner.x, -inner.y}};
    return moved(corner_radius > 0 ? rounded_hull(corners, corner_radius) : path_through(corners, true),
                 centre);
}

Path arc(const Circle& circle, double start, double sweep) {
    return {{{circle.centre + circle.radius * direction(start), std::tan(sweep / 4)},
             {circle.centre + circle.radius * direction(start + sweep)}}};
}

Path moved(Path path, const Pose2& pose) {
    for (Vertex& vertex : path.vertices) {
        vertex.point = pose.to_world(vertex.point);
    }
    return path;
}

std::vector<Segment> bars_of(const Polyline& outline, bool is_bent, const Polyline& points) {
    std::vector<Segment> bars;
    for (std::size_t i = 1; i < outline.size() && is_bent; ++i) {
        bars.push_back({outline[i - 1], outline[i]});
    }
    Polyline ring = outline;
    ring.push_back(outline.front());
    for (const Vec2 point : points) {
        if (is_bent) {
            bars.push_back(
                {point, std::ranges::min(outline, {}, [&](Vec2 bend) { return distance(bend, point); })});
        } else if (!polygon_contains(outline, point)) {
            bars.push_back({point, nearest_on({&ring, 1}, point).value_or(point)});
        }
    }
    return bars;
}

Circle circle_of_edge(const Vertex& from, Vec2 to) {
    const Vec2 half_chord = (to - from.point) / 2;
    const Vec2 to_centre = half_chord + (1 - from.bulge * from.bulge) / (2 * from.bulge) * perp(half_chord);
    return {from.point + to_centre, norm(to_centre)};
}

Polyline flatten(const Path& path, double tolerance) {
    Polyline points;
    points.reserve(path.vertices.size() + 1);
    for (std::size_t i = 0; i < path.vertices.size(); ++i) {
        const Vertex& vertex = path.vertices[i];
        points.push_back(vertex.point);
        if (vertex.bulge != 0 && (path.closed || i + 1 < path.vertices.size())) {
            const Vec2 next = path.vertices[(i + 1) % path.vertices.size()].point;
            add_arc(circle_of_edge(vertex, next), vertex.point, 4 * std::atan(vertex.bulge), tolerance,
                    points);
        }
    }
    if (path.closed && !points.empty()) {
        points.push_back(points.front());
    }
    return points;
}

Polyline flatten(const Circle& circle, double tolerance) {
    const Vec2 start = circle.centre + Vec2{circle.radius, 0};
    Polyline points{start};
    add_arc(circle, start, full_turn, tolerance, points);
    points.push_back(start);
    return points;
}

double text_width(std::string_view content, double size) {
    double width = 0;
    for (const char byte : content) {
        const auto code = static_cast<unsigned char>(byte);
        if (std::string_view(" .,:;()il|'").find(byte) != std::string_view::npos) {
            width += 0.33;
        } else if (std::string_view("mwMW@%").find(byte) != std::string_view::npos || code >= 0xE0) {
            width += 0.98;
        } else if (code < 0x80 || code >= 0xC0) { // the rest continue a character
            width += byte >= 'A' && byte <= 'Z' ? 0.72 : 0.62;
        }
    }
    return width * size;
}

Polyline corners_of(const Text& text) {
    const double width = text_width(text.content, text.size);
    const double left = -width * static_cast<int>(text.align) / 2;
    const double half = 0.55 * text.size;
    const Pose2 frame{text.anchor, text.angle};
    return {frame.to_world({left, -half}), frame.to_world({left + width, -half}),
            frame.to_world({left + width, half}), frame.to_world({left, half})};
}

Box bounds_of(const Shape& shape) {
    const Box box = std::visit(Overloaded{
                                   [](const Path& path) {
                                       const double rough = norm(bounds_of(flatten(path, infinity)).size());
                                       return bounds_of(flatten(path, 1e-6 * rough));
                                   },
                                   [](const Circle& circle) {
                                       return Box::around(circle.centre, {circle.radius, circle.radius});
                                   },
                                   [](const Text& text) { return bounds_of(corners_of(text)); },
                                   [](const Picture& picture) { return picture.box(); },
                               },
                               shape.geometry);
    return box.widened(shape.style.width / 2);
}

} // namespace lw
