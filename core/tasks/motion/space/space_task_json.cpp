#include "core/families/generator/generator_json.h"
#include "core/format/limits.h"
#include "core/math/overloaded.h"
#include "core/tasks/motion/space/space_task.h"
#include "core/tasks/requirements_json.h"
#include "core/text/tr.h"

namespace lw {

namespace {

Attitude read_attitude(const Field& pose, UnknownFields& unknown) {
    const std::optional<Field> quaternion = pose.find("quaternion");
    const std::optional<Field> euler = pose.find("euler");
    if (static_cast<int>(quaternion.has_value()) + static_cast<int>(euler.has_value()) +
            static_cast<int>(pose.find("axis").has_value()) !=
        1) {
        pose.fail(tr("needs exactly one of: axis and angle, quaternion, or euler and convention"));
    }
    if (quaternion) {
        const Field& q = *quaternion;
        const Quaternion given{q["w"].number(), {q["x"].number(), q["y"].number(), q["z"].number()}};
        if (!is_rotation(given)) {
            q.fail(tr("is zero, which is not a rotation: for no rotation, use w = 1"));
        }
        nest(q.unknown({"w", "x", "y", "z"}), "quaternion", unknown);
        return given;
    }
    if (euler) {
        const std::vector<double> angles = euler->numbers(3, tr("three angles"));
        const std::optional<EulerConvention> convention = EulerConvention::named(pose["convention"].text());
        if (!convention) {
            pose["convention"].fail(tr(
                "must name the axes and whether they move, such as \"intrinsic-zyx\" or \"extrinsic-xyz\""));
        }
        return EulerAngles{*convention, {radians(angles[0]), radians(angles[1]), radians(angles[2])}};
    }
    const AxisAngle given{pose["axis"].vector(), pose["angle"].angle()};
    if (!is_rotation(given)) {
        pose["axis"].fail(
            tr("is zero, and so has no direction: give the direction to turn about, such as [0, 0, 1]"));
    }
    return given;
}

std::vector<SpacePose> read_poses(const Field& task, bool with_positions) {
    std::vector<SpacePose> poses;
    for (const Field& field : task["poses"].items(limits::rows)) {
        SpacePose& pose = poses.emplace_back();
        // The fields of the other ways to write a rotation are kept like any unknown one.
        std::vector<std::string_view> known{"weight", "exact", "tolerance"};
        if (field.find("quaternion")) {
            known.emplace_back("quaternion");
        } else if (field.find("euler")) {
            known.insert(known.end(), {"euler", "convention"});
        } else {
            known.insert(known.end(), {"axis", "angle"});
        }
        if (with_positions) {
            known.emplace_back("position");
        }
        pose.unknown = field.unknown(known);
        pose.attitude = read_attitude(field, pose.unknown);
        pose.position = with_positions ? field["position"].vector() : Vec3{};
        pose.importance = read_importance(field, pose.unknown);
    }
    return poses;
}

void write_poses(const std::vector<SpacePose>& poses, bool with_positions, Json& task) {
    Json& list = task["poses"] = Json::array();
    for (const SpacePose& pose : poses) {
        Json object = std::visit(
            Overloaded{[](const AxisAngle& turn) -> Json {
                           return {{"axis", to_json(turn.axis)}, {"angle", tidy_degrees(turn.angle)}};
                       },
                       [](const Quaternion& q) -> Json {
                           return {{"quaternion", {{"w", q.w}, {"x", q.v.x}, {"y", q.v.y}, {"z", q.v.z}}}};
                       },
                       [](const EulerAngles& euler) -> Json {
                           const auto& [a, b, c] = euler.angles;
                           return {{"euler", {tidy_degrees(a), tidy_degrees(b), tidy_degrees(c)}},
                                   {"convention", euler.convention.name()}};
                       }},
            pose.attitude);
        if (with_positions) {
            object["position"] = to_json(pose.position);
        }
        write_importance(pose.importance, object);
        restore(pose.unknown, object);
        list.push_back(std::move(object));
    }
}

const char* picks_name(DyadEnd end) {
    return end == DyadEnd::Fixed ? "fixed_pivots" : "moving_pivots";
}

std::vector<SpacePick> read_picks(const Field& task, bool are_axes) {
    std::vector<SpacePick> picks;
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        for (const Field& field : task.items_of(picks_name(end), limits::picks)) {
            if (picks.push_back({end, field.vector()}); are_axes && norm(picks.back().at) == 0) {
                field.fail(tr(
                    "is zero, and so has no direction: give the direction of the axis, such as [0, 0, 1]"));
            }
        }
    }
    return picks;
}

void write_picks(const std::vector<SpacePick>& picks, Json& task) {
    for (const SpacePick& pick : picks) {
        task[picks_name(pick.end)].push_back(to_json(pick.at));
    }
}

JointConstraint read_constraint(const Field& field) {
    JointConstraint constraint{field["on"].one_of({"fixed", "moving"}) == 0 ? DyadEnd::Fixed
                                                                            : DyadEnd::Moving,
                               {},
                               field.unknown({"on", "plane", "sphere"})};
    if (field.find("plane").has_value() == field.find("sphere").has_value()) {
        field.fail(tr("needs either a plane or a sphere"));
    }
    if (const std::optional<Field> sphere = field.find("sphere")) {
        constraint.surface = Sphere{(*sphere)["centre"].vector(), (*sphere)["radius"].positive_number()};
        nest(sphere->unknown({"centre", "radius"}), "sphere", constraint.unknown);
        return constraint;
    }
    const std::vector<double> terms = field["plane"].numbers(4, tr("a plane [a, b, c, d]"));
    const Plane plane{{terms[0], terms[1], terms[2]}, terms[3]};
    if (!(norm(plane.normal) * limits::largest_number > std::abs(plane.offset))) {
        field["plane"].fail(tr("has no normal: a, b and c must not all be zero"));
    }
    constraint.surface = plane;
    return constraint;
}

} // namespace

void read(const Field& field, SphericalMotionTask& task) {
    task.unknown = field.unknown({"kind", "poses", "fixed_pivots", "moving_pivots", "radius", "require"});
    task.poses = read_poses(field, false);
    task.picks = read_picks(field, true);
    task.radius = field.optional_size("radius").value_or(usual_radius);
    task.require = read_requirements(field, RegionForm::Directions, task.unknown);
}

void write(const SphericalMotionTask& task, Json& object) {
    write_poses(task.poses, false, object);
    write_picks(task.picks, object);
    write_making(task.radius, {}, object);
    write_requirements(task.require, RegionForm::Directions, object);
}

void read(const Field& field, SpatialMotionTask& task) {
    task.unknown =
        field.unknown({"kind", "poses", "constraints", "fixed_pivots", "moving_pivots", "require"});
    task.poses = read_poses(field, true);
    for (const Field& constraint : field.items_of("constraints", limits::picks)) {
        task.constraints.push_back(read_constraint(constraint));
    }
    task.picks = read_picks(field, false);
    task.require = read_requirements(field, RegionForm::None, task.unknown);
}

void write(const SpatialMotionTask& task, Json& object) {
    write_poses(task.poses, true, object);
    for (const JointConstraint& constraint : task.constraints) {
        Json entry{{"on", constraint.on == DyadEnd::Fixed ? "fixed" : "moving"}};
        std::visit(
            Overloaded{[&](const Plane& plane) { entry["plane"] = to_json(plane); },
                       [&](const Sphere& sphere) {
                           entry["sphere"] = {{"centre", to_json(sphere.centre)}, {"radius", sphere.radius}};
                       }},
            constraint.surface);
        restore(constraint.unknown, entry);
        object["constraints"].push_back(std::move(entry));
    }
    write_picks(task.picks, object);
    write_requirements(task.require, RegionForm::None, object);
}

UnknownList unknown_fields_of(const SphericalMotionTask& task) {
    return unknown_in(task, task.poses);
}

UnknownList unknown_fields_of(const SpatialMotionTask& task) {
    return unknown_in(task, task.poses, task.constraints);
}

} // namespace lw
