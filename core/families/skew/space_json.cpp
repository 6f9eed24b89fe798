#include "core/families/skew/space_json.h"

#include "core/families/four_bar/dyad_json.h"
#include "core/families/generator/generator_json.h"
#include "core/families/skew/describe_space.h"
#include "core/format/numbers.h"
#include "core/math/overloaded.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/text/tr.h"

namespace lw {

namespace {

// Values that are right to rounding are taken as they stand, so that a save and a load change no digit.
constexpr double rounding = 1e-13;

Vec3 read_direction(const Field& field) {
    const Vec3 given = read_vector(field);
    if (norm(given) < rounding) {
        field.fail(tr("is zero, and so has no direction"));
    }
    return std::abs(norm(given) - 1) < rounding ? given : unit(given);
}

SpaceLine read_axis(const Field& field) {
    const std::optional<Field> point = field.find("origin") ? field.find("origin") : field.find("point");
    return {point ? read_vector(*point) : Vec3{}, read_direction(field["axis"])};
}

AxisDyad read_axis_dyad(const Field& field) {
    return {static_cast<AxisJoints>(field["type"].one_of({axis_joint_names.begin(), axis_joint_names.end()})),
            read_axis(field["fixed"]), read_axis(field["moving"]), read_twist(field["twist"]),
            field.optional_number("length").value_or(0)};
}

Plane read_plane(const Field& field) {
    const std::vector<double> terms = field.numbers(4, tr("a plane [a, b, c, d]"));
    const Plane plane{{terms[0], terms[1], terms[2]}, terms[3]};
    if (norm(plane.normal) < rounding) {
        field.fail(tr("has no normal: a, b and c must not all be zero"));
    }
    return std::abs(norm(plane.normal) - 1) < rounding ? plane : plane.normalised();
}

Leg read_leg(const Field& field) {
    const Field fixed = field["fixed"];
    const Field moving = field["moving"];
    switch (field["type"].one_of({"SS", "ES", "SE"})) {
    case 0:
        return SSLeg{read_vector(fixed["point"]), read_vector(moving["point"]),
                     field["length"].positive_number()};
    case 1:
        return ESLeg{read_plane(fixed["plane"]), read_vector(moving["point"])};
    default:
        return SELeg{read_vector(fixed["point"]), read_plane(moving["plane"])};
    }
}

Json frame_json(const Pose3& frame) {
    return {{"origin", to_json(frame.position)},
            {"x", to_json(frame.rotation.x)},
            {"y", to_json(frame.rotation.y)},
            {"z", to_json(frame.rotation.z)}};
}

Pose3 read_frame(const Field& field) {
    const Rotation3 axes{read_direction(field["x"]), read_direction(field["y"]), read_direction(field["z"])};
    if (distance(cross(axes.x, axes.y), axes.z) > 1e-9) {
        field.fail(tr("x, y and z must be at right angles and right-handed"));
    }
    return {axes, read_vector(field["origin"])};
}

Platform read_platform(const Field& field) {
    const std::vector<Field> legs = field["legs"].items(platform_legs);
    if (legs.size() != platform_legs) {
        field["legs"].fail(tr("must be five"));
    }
    Platform platform{{},
                      read_frame(field["assembled"]),
                      field["driver"]["leg"].whole_number(),
                      read_direction(field["driver"]["axis"])};
    std::transform(legs.begin(), legs.end(), platform.legs.begin(), read_leg);
    if (platform.driver >= platform_legs || !std::holds_alternative<SSLeg>(platform.legs[platform.driver])) {
        field["driver"]["leg"].fail(tr("must be the index of an SS leg, from 0"));
    }
    return platform;
}

} // namespace

Json to_json(const Vec3& point) {
    return {point.x, point.y, point.z};
}

Json to_json(const Plane& plane) {
    return {plane.normal.x, plane.normal.y, plane.normal.z, plane.offset};
}

Vec3 read_vector(const Field& field) {
    const std::vector<double> parts = field.numbers(3, tr("three numbers [x, y, z]"));
    return {parts[0], parts[1], parts[2]};
}

Json to_json(const SpaceLine& axis) {
    return {{"axis", to_json(axis.along)},
            {"point", to_json(axis.nearest_to({}))},
            {"origin", to_json(axis.point)}};
}

Json to_json(const AxisDyad& dyad) {
    const bool about_origin = dyad.fixed.point == Vec3{} && dyad.moving.point == Vec3{} && dyad.length == 0;
    const auto end = [&](const SpaceLine& axis) {
        return about_origin ? Json{{"axis", to_json(axis.along)}} : to_json(axis);
    };
    Json object{{"type", axis_joint_names[static_cast<std::size_t>(dyad.joints)]},
                {"fixed", end(dyad.fixed)},
                {"moving", end(dyad.moving)},
                {"twist", tidy_degrees(dyad.twist)}};
    if (!about_origin) {
        object["length"] = dyad.length;
    }
    if (dyad.is_guideway()) {
        object["guideway"] = true;
    }
    return object;
}

Json to_json(const Leg& leg) {
    const auto end = Overloaded{[](const Vec3& point) {
                                    return Json{{"point", to_json(point)}};
                                },
                                [](const Plane& plane) {
                                    return Json{{"plane", to_json(plane)}};
                                }};
    Json object = std::visit(
        [&](const auto& typed) -> Json {
            return {{"type", type_name(leg)}, {"fixed", end(typed.fixed)}, {"moving", end(typed.moving)}};
        },
        leg);
    if (const auto* rod = std::get_if<SSLeg>(&leg)) {
        object["length"] = rod->length;
    }
    object["chains"] = chains_for(leg);
    return object;
}

Json to_json(const Dyad& dyad, const PlanePlacement& placement) {
    const auto end = Overloaded{
        [](Vec2 pin, const Pose3& frame) { return to_json(SpaceLine{in_plane(pin)}.moved_by(frame)); },
        [](const Line& guide, const Pose3& frame) {
            return Json{{"plane",
                         to_json(Plane{in_plane(guide.normal()), -dot(guide.normal(), guide.origin)}.moved_by(
                             frame))}};
        }};
    Json object = to_json(dyad);
    object["in_plane"] = to_json(dyad);
    std::visit(
        [&](const auto& typed) {
            object["fixed"] = end(typed.fixed, placement.world);
            object["moving"] = end(typed.moving, placement.body);
        },
        dyad);
    return object;
}

Json to_json(const SkewFourBar& linkage) {
    Json object{{"type", space_type_name(linkage)},
                {"driver", to_json(linkage.driver)},
                {"follower", to_json(linkage.follower)}};
    if (linkage.type == LoopType::Spherical) {
        object["radius"] = linkage.radius;
    }
    return object;
}

Json to_json(const PlacedFourBar& linkage) {
    return {{"type", space_type_name(linkage)},
            {"driver", to_json(linkage.linkage.driver, linkage.placement)},
            {"follower", to_json(linkage.linkage.follower, linkage.placement)},
            {"plane", frame_json(linkage.placement.world)},
            {"plane_in_body", frame_json(linkage.placement.body)}};
}

Json to_json(const Platform& linkage) {
    Json object{{"type", space_type_name(linkage)}};
    for (const Leg& leg : linkage.legs) {
        object["legs"].push_back(to_json(leg));
    }
    object["driver"] = {{"leg", linkage.driver}, {"axis", to_json(linkage.shaft)}};
    object["assembled"] = frame_json(linkage.assembled);
    return object;
}

LinkageShape read_space_linkage(const Field& field) {
    const std::size_t type = field["type"].one_of({space_type_names.begin(), space_type_names.end()});
    if (space_type_names[type] == "5-SS") {
        return read_platform(field);
    }
    if (space_type_names[type] == "planar") {
        return PlacedFourBar{
            {read_dyad(field["driver"]["in_plane"]), read_dyad(field["follower"]["in_plane"])},
            {read_frame(field["plane"]), read_frame(field["plane_in_body"])}};
    }
    return SkewFourBar{static_cast<LoopType>(type), read_axis_dyad(field["driver"]),
                       read_axis_dyad(field["follower"]),
                       field.optional_size("radius").value_or(usual_radius)};
}

} // namespace lw
