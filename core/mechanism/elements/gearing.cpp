#include "core/mechanism/elements/gearing.h"

#include "core/math/geometry/angles.h"
#include "core/math/geometry/pose2.h"

namespace lw {
namespace {

/// +1 if a joint's travel is that of its other link relative to the carrier, and −1 if it is the reverse.
double sense_from(const Joint& joint, LinkId carrier) {
    return (joint.second == ground_link ? joint.second : joint.first) == carrier ? 1 : -1;
}

/// `ratio` is the rack's slide along its axis for a radian of the pinion.
Mesh rack_mesh(LinkId carrier, const Joint& pin, const Joint& slider, double ratio) {
    const Vec2 centre = flat(pin.point);
    return {MeshKind::Rack,
            carrier,
            {Wheel{pin.other_than(carrier), {centre, std::abs(ratio)}},
             Wheel{slider.other_than(carrier), {centre - ratio * perp(unit(flat(slider.axis)))}}}};
}

/// `ratio` is the second wheel's turn over the first's.
Mesh wheel_mesh(LinkId carrier, const Joint& first, const Joint& second, double ratio, bool is_belt) {
    constexpr double largest_pulley = 0.3; // of the distance between the centres
    constexpr double least_ring_excess = 0.05;
    const double apart = distance(first.point, second.point);
    // Wheels that turn alike cannot be a pinion in a ring.
    is_belt = is_belt || std::abs(ratio - 1) < least_ring_excess;
    const double radius =
        is_belt ? largest_pulley * apart / std::max(1.0, std::abs(ratio)) : apart / std::abs(1 - ratio);
    const MeshKind kind = ratio < 0 ? (is_belt ? MeshKind::CrossedBelt : MeshKind::External)
                                    : (is_belt ? MeshKind::Belt : MeshKind::Internal);
    return {kind,
            carrier,
            {Wheel{first.other_than(carrier), {flat(first.point), std::abs(ratio) * radius}},
             Wheel{second.other_than(carrier), {flat(second.point), radius}}}};
}

} // namespace

double true_ratio(const Mechanism& mechanism, const Gear& gear) {
    const auto typed_unit = [&](std::size_t joint) {
        return mechanism.travel_at(joint) == Travel::Turn ? radians(1) : 1;
    };
    return gear.ratio * (typed_unit(gear.joints[1]) / typed_unit(gear.joints[0]));
}

int turns_to_repeat(const Mechanism& mechanism) {
    constexpr int most = 120;
    int turns = 1;
    for (const Gear& gear : mechanism.gears) {
        const double ratio = std::min(std::abs(gear.ratio), 1 / std::abs(gear.ratio));
        for (int teeth = 1; teeth <= most; ++teeth) {
            if (std::abs(teeth * ratio - std::round(teeth * ratio)) < 1e-7) {
                turns = std::min(turns * teeth, most);
                break;
            }
        }
    }
    return turns;
}

Line Mesh::pitch_line() const {
    const auto& [first, second] = wheels;
    const bool first_is_inside = kind == MeshKind::Internal && first.pitch.radius < second.pitch.radius;
    const Vec2 outward = (first_is_inside ? -1 : 1) * unit(second.pitch.centre - first.pitch.centre);
    return {first.pitch.centre + first.pitch.radius * outward, perp(outward)};
}

Segment Mesh::strand(double side) const {
    const Circle& first = wheels[0].pitch;
    const Circle& second = wheels[1].pitch;
    const double other_radius = kind == MeshKind::CrossedBelt ? -second.radius : second.radius;
    const Vec2 chord = second.centre - first.centre;
    const Vec2 normal = rotated(unit(chord), side * std::acos((first.radius - other_radius) / norm(chord)));
    return {first.centre + first.radius * normal, second.centre + other_radius * normal};
}

Line Mesh::line_of_action(double sense) const {
    if (is_belt()) { // only the tight strand pulls
        const Segment tight = strand(-sense);
        return {tight.start, unit(tight.start - tight.end)};
    }
    // The teeth also push the wheels apart.
    const Line pitch = pitch_line();
    const bool first_is_ring = kind == MeshKind::Internal && wheels[0].pitch.radius > wheels[1].pitch.radius;
    const Vec2 apart = (first_is_ring ? 1 : -1) * perp(pitch.along);
    return {pitch.origin, -sense * std::cos(pressure_angle) * pitch.along + std::sin(pressure_angle) * apart};
}

std::optional<Mesh> mesh_of(const Mechanism& mechanism, const Gear& gear) {
    const Joint& first = mechanism.joints[gear.joints[0]];
    const Joint& second = mechanism.joints[gear.joints[1]];
    const LinkId carrier = second.joins(first.first) ? first.first : first.second;
    if (!mechanism.is_planar() || !second.joins(carrier) || second.joins(first.other_than(carrier))) {
        return std::nullopt;
    }
    const double ratio =
        sense_from(first, carrier) * sense_from(second, carrier) * true_ratio(mechanism, gear);
    if (first.type != second.type) {
        return first.type == JointType::Revolute ? rack_mesh(carrier, first, second, ratio)
                                                 : rack_mesh(carrier, second, first, 1 / ratio);
    }
    if (first.type == JointType::Prismatic || first.point == second.point) {
        return std::nullopt;
    }
    return wheel_mesh(carrier, first, second, ratio, gear.is_belt);
}

} // namespace lw
