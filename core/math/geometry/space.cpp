#include "core/math/geometry/space.h"

#include "core/math/geometry/rotations.h"
#include "core/math/tolerances.h"

namespace lw {

Screw screw_of(const Pose3& displacement, const Vec3& near) {
    const AxisAngle turn = axis_angle_of(displacement.rotation);
    const Vec3 shift = displacement.to_world(near) - near;
    if (turn.angle < tolerance::same) {
        return {{near, unit(shift)}, 0, norm(shift)};
    }
    const double slide = dot(shift, turn.axis);
    const Vec3 across = shift - slide * turn.axis;
    return {{near + 0.5 * (across + (1 / std::tan(turn.angle / 2)) * cross(turn.axis, across)), turn.axis},
            turn.angle,
            slide};
}

double segment_distance(const std::array<Vec3, 2>& first, const std::array<Vec3, 2>& second) {
    const Vec3 own = first[1] - first[0];
    const Vec3 other = second[1] - second[0];
    const Vec3 normal = cross(own, other);
    // From the foot of the common normal, one step to the second segment and one back are enough.
    const double foot = dot(cross(second[0] - first[0], other), normal) / (dot(normal, normal) + 1e-300);
    const Vec3 near = nearest_on_segment(second[0], second[1], first[0] + std::clamp(foot, 0.0, 1.0) * own);
    return distance(near, nearest_on_segment(first[0], first[1], near));
}

Vec3 perpendicular_to(const Vec3& vector) {
    return unit(cross(std::abs(unit(vector).y) < 0.9 ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, vector));
}

Vec3 centroid(std::span<const Vec3> points) {
    Vec3 sum;
    for (const Vec3& point : points) {
        sum = sum + (point - points.front());
    }
    return points.empty() ? sum : points.front() + (1 / static_cast<double>(points.size())) * sum;
}

double spread(std::span<const Vec3> points) {
    const Vec3 centre = centroid(points);
    double sum = 0;
    for (const Vec3& point : points) {
        sum += dot(point - centre, point - centre);
    }
    return points.empty() ? 0 : std::sqrt(sum / static_cast<double>(points.size()));
}

Pose3 normal_frame(const SpaceLine& first, const SpaceLine& second) {
    const Vec3 normal = cross(first.along, second.along);
    if (norm(normal) < tolerance::rank) {
        const Vec3 gap = second.point - first.nearest_to(second.point);
        const Vec3 y = norm(gap) > 0 ? unit(gap) : perpendicular_to(first.along);
        return {{cross(y, first.along), y, first.along}, first.point};
    }
    const double travel = dot(cross(second.point - first.point, second.along), normal) / dot(normal, normal);
    return {{cross(unit(normal), first.along), unit(normal), first.along}, first.at(travel)};
}

Dual dual_angle(const SpaceLine& first, const SpaceLine& second) {
    return {angle_between(first.along, second.along),
            dot(second.point - first.point, normal_frame(first, second).rotation.y)};
}

std::vector<Vec3> spread_directions(std::size_t count) {
    constexpr double golden_angle = 2.399963229728653;
    std::vector<Vec3> directions;
    directions.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const double z = (static_cast<double>(i) + 0.5) / static_cast<double>(count);
        const Vec2 across = std::sqrt(1 - z * z) * direction(golden_angle * static_cast<double>(i));
        directions.push_back({across.x, across.y, z});
    }
    return directions;
}

} // namespace lw
