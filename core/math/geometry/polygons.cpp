#include "core/math/geometry/polygons.h"

#include "core/math/geometry/geometry.h"
#include "core/math/geometry/space.h"

namespace lw {

NearestEdge nearest_edge(std::span<const Vec3> corners, const Vec3& point, bool on_sphere) {
    // Seen from the sphere's centre on a tangent plane, great circles are straight.
    Rotation3 frame;
    if (on_sphere) {
        Vec3 middle;
        for (const Vec3& corner : corners) {
            middle = middle + unit(corner);
        }
        frame = {perpendicular_to(middle), cross(unit(middle), perpendicular_to(middle)), unit(middle)};
    }
    const auto flattened = [&](const Vec3& given) {
        const double height =
            on_sphere ? std::copysign(std::max(std::abs(dot(given, frame.z)), 1e-6), dot(given, frame.z)) : 1;
        return Vec2{dot(given, frame.x), dot(given, frame.y)} / height;
    };
    Polyline outline;
    outline.reserve(corners.size() + 1);
    std::transform(corners.begin(), corners.end(), std::back_inserter(outline), flattened);
    outline.push_back(outline.front());
    const Vec2 flat = flattened(point);
    const Vec2 foot = nearest_on({&outline, 1}, flat).value_or(flat);

    NearestEdge edge{on_sphere ? unit(frame({foot.x, foot.y, 1})) : Vec3{foot.x, foot.y, 0},
                     {},
                     polygon_contains(outline, flat),
                     on_sphere && dot(point, frame.z) < 0 ? -1.0 : 1.0};
    edge.outward = (edge.inside ? -1 : 1) * unit(edge.sign * point - edge.point);
    return edge;
}

bool region_holds(std::span<const Vec3> corners, const Vec3& point, bool on_sphere) {
    return corners.empty() || nearest_edge(corners, point, on_sphere).inside;
}

} // namespace lw
