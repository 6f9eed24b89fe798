#pragma once

#include "core/math/geometry/pose2.h"
#include "core/math/geometry/pose3.h"

#include <algorithm>
#include <array>
#include <span>

namespace lw {

/// Lines, planes and screws.

/// A directed line; `along` is a unit vector.
struct SpaceLine {
    Vec3 point{};
    Vec3 along{0, 0, 1};

    Vec3 at(double travel) const { return point + travel * along; }
    Vec3 nearest_to(const Vec3& other) const { return at(dot(other - point, along)); }
    SpaceLine moved_by(const Pose3& pose) const { return {pose.to_world(point), pose.rotation(along)}; }

    bool operator==(const SpaceLine&) const = default;
};

/// normal·X + offset = 0. Lengths are true only with a unit normal.
struct Plane {
    Vec3 normal{0, 0, 1};
    double offset = 0;

    double height_of(const Vec3& point) const { return dot(normal, point) + offset; }
    Vec3 nearest_to(const Vec3& point) const { return point - height_of(point) * normal; }
    Plane normalised() const { return {unit(normal), offset / norm(normal)}; }
    Plane moved_by(const Pose3& pose) const {
        const Vec3 turned_normal = pose.rotation(normal);
        return {turned_normal, offset - dot(turned_normal, pose.position)};
    }

    bool operator==(const Plane&) const = default;
};

struct Sphere {
    Vec3 centre{};
    double radius = 1;

    bool operator==(const Sphere&) const = default;
};

/// A turn about a line and a slide along it, to which every displacement comes down.
struct Screw {
    SpaceLine axis;
    double angle = 0; ///< In [0, π].
    double slide = 0;
};

/// Its axis is given by the point nearest to `near`, through which that of a pure translation is laid.
Screw screw_of(const Pose3& displacement, const Vec3& near);

inline double distance(const Vec3& a, const Vec3& b) {
    return norm(a - b);
}

/// In [0, π].
inline double angle_between(const Vec3& a, const Vec3& b) {
    return std::atan2(norm(cross(a, b)), dot(a, b));
}

/// Some unit vector at a right angle to this one.
Vec3 perpendicular_to(const Vec3& vector);

Vec3 centroid(std::span<const Vec3> points);

/// The rms distance of the points from their centroid.
double spread(std::span<const Vec3> points);

/// The frame with z along the first line, and y along its common normal with the second: first × second.
Pose3 normal_frame(const SpaceLine& first, const SpaceLine& second);

/// The angle between two lines, and their distance along first × second.
Dual dual_angle(const SpaceLine& first, const SpaceLine& second);

// Between the xy plane and space.
inline Vec3 in_plane(Vec2 point) {
    return {point.x, point.y, 0};
}
inline Pose3 in_plane(const Pose2& pose) {
    const Vec2 rotor = pose.angle.rotor();
    return {{in_plane(rotor), in_plane(perp(rotor))}, in_plane(pose.position)};
}
inline Vec2 flat(const Vec3& point) {
    return {point.x, point.y};
}
inline Pose2 flat(const Pose3& pose) {
    return {flat(pose.position), Rotation::toward(flat(pose.rotation.x))};
}

/// The directions of so many points spread evenly over the half of a sphere with z > 0.
std::vector<Vec3> spread_directions(std::size_t count);

/// The least distance between two segments.
double segment_distance(const std::array<Vec3, 2>& first, const std::array<Vec3, 2>& second);

inline Vec3 nearest_on_segment(const Vec3& start, const Vec3& end, const Vec3& point) {
    const Vec3 chord = end - start;
    return start + std::clamp(dot(point - start, chord) / (dot(chord, chord) + 1e-300), 0.0, 1.0) * chord;
}

} // namespace lw
