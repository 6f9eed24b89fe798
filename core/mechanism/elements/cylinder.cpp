#include "core/mechanism/elements/cylinder.h"

namespace lw {
namespace {

/// The one place, besides the slider's, at which a link has joints or a free end.
std::optional<Vec2> eye_of(const Mechanism& mechanism, LinkId link, std::size_t slider) {
    Polyline points = mechanism.points_of(link);
    std::erase(points, flat(mechanism.joints[slider].point));
    const auto is_other_slider = [&](std::size_t joint) {
        return joint != slider && mechanism.joints[joint].type != JointType::Revolute;
    };
    if (link == ground_link || points.empty() ||
        std::ranges::count(points, points.front()) < std::ssize(points) ||
        std::ranges::any_of(mechanism.joints_on(link), is_other_slider)) {
        return std::nullopt;
    }
    return points.front();
}

} // namespace

std::optional<Cylinder> cylinder_at(const Mechanism& mechanism, std::size_t joint) {
    constexpr double off_axis = 2e-3; // radians, which allows for typed numbers
    const Joint& slider = mechanism.joints[joint];
    if (!mechanism.is_planar() || slider.type != JointType::Prismatic) {
        return std::nullopt;
    }
    const std::optional<Vec2> base = eye_of(mechanism, slider.first, joint);
    const std::optional<Vec2> tip = base ? eye_of(mechanism, slider.second, joint) : std::nullopt;
    if (!base || !tip) {
        return std::nullopt;
    }
    const Vec2 axis = unit(flat(slider.axis));
    const Vec2 back = *base - flat(slider.point);
    const Vec2 ahead = *tip - flat(slider.point);
    const bool is_straight =
        std::abs(cross(axis, back)) + std::abs(cross(axis, ahead)) <= off_axis * distance(*base, *tip);
    const auto is_here = [&](const Joint& other) {
        return &other != &slider && other.point == slider.point &&
               (other.joins(slider.first) || other.joins(slider.second));
    };
    if (!is_straight || dot(back, ahead) >= 0 || std::ranges::any_of(mechanism.joints, is_here)) {
        return std::nullopt;
    }
    return Cylinder{*base, *tip, std::copysign(1.0, dot(axis, ahead))};
}

bool is_in_cylinder(const Mechanism& mechanism, LinkId link) {
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (mechanism.joints[i].joins(link) && cylinder_at(mechanism, i)) {
            return true;
        }
    }
    return false;
}

} // namespace lw
