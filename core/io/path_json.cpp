#include "core/io/path_json.h"

#include "core/analysis/coupler_curve.h"
#include "core/analysis/four_bar_kinematics.h"
#include "core/analysis/measure_path.h"
#include "core/analysis/space/skew_kinematics.h"
#include "core/io/generator_json.h"
#include "core/io/linkage_result.h"
#include "core/io/requirements_json.h"
#include "core/io/shape_json.h"
#include "core/io/space_json.h"
#include "core/model/limits.h"
#include "core/text/tr.h"

namespace lw {

namespace {

RegionForm form_of(const PathTask& task) {
    return task.on_sphere() ? RegionForm::Directions : RegionForm::Points;
}

Vec3 checked(const Vec3& point, const PathTask& task, const Field& field) {
    if (task.on_sphere() && norm(point) == 0) {
        field.fail(tr("is the sphere's centre, and so has no direction"));
    }
    return point;
}

/// Where the joints are at the first point.
Json joints_json(const Linkage& linkage) {
    const double input = linkage.verdict.visits.front().input;
    if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape)) {
        const Rotation3 body = SkewKinematics(*skew).body_at(linkage.working_branch(), input).rotation;
        return {{"input_pivot", to_json(skew->driver.fixed.along)},
                {"input_joint", to_json(body(skew->driver.moving.along))},
                {"output_joint", to_json(body(skew->follower.moving.along))},
                {"output_pivot", to_json(skew->follower.fixed.along)},
                {"tracer", to_json(body.z)}};
    }
    const FourBar& four_bar = linkage.four_bar();
    const Pose2 body = FourBarKinematics(four_bar).body_at(linkage.working_branch(), input);
    Json joints;
    const auto put_pin = [&](const char* name, const Dyad& dyad, DyadEnd end) {
        if (const std::optional<Vec2> pin = pivot(dyad, end)) {
            joints[name] = to_json(end == DyadEnd::Fixed ? *pin : body.to_world(*pin));
        }
    };
    put_pin("input_pivot", four_bar.driver, DyadEnd::Fixed);
    put_pin("input_joint", four_bar.driver, DyadEnd::Moving);
    put_pin("output_joint", four_bar.follower, DyadEnd::Moving);
    put_pin("output_pivot", four_bar.follower, DyadEnd::Fixed);
    joints["tracer"] = to_json(body.position);
    return joints;
}

} // namespace

void read(const Field& field, PathTask& task) {
    task.unknown =
        field.unknown({"kind", "points", "closed", "linkage", "fixed_pivots", "require", "radius"});
    if (const std::optional<Field> linkage = field.find("linkage")) {
        task.linkage =
            static_cast<PathLinkage>(linkage->one_of({path_linkage_names.begin(), path_linkage_names.end()}));
    }
    for (const Field& given : field["points"].items(limits::rows)) {
        const std::optional<Field> input = given.find("input");
        PathPoint& point = task.points.emplace_back();
        point.position =
            checked({given["x"].number(), given["y"].number(), task.on_sphere() ? given["z"].number() : 0},
                    task, given);
        point.input = input ? std::optional(input->angle()) : std::nullopt;
        point.importance = {given.optional_amount("weight"), given.find("exact") && given["exact"].flag()};
        point.unknown = given.unknown({"x", "y", task.on_sphere() ? "z" : "y", "input", "weight", "exact"});
    }
    task.closed = field.find("closed") && field["closed"].flag();
    for (const Field& pivot : field.items_of("fixed_pivots", 2)) {
        task.fixed_pivots.push_back(
            checked(task.on_sphere() ? read_vector(pivot) : in_plane(pivot.point()), task, pivot));
    }
    task.radius = field.find("radius") ? field["radius"].positive_number() : usual_radius;
    task.require = read_requirements(field, form_of(task), task.unknown);
}

void write(const PathTask& task, Json& object) {
    if (task.linkage != PathLinkage::Planar) {
        object["linkage"] = path_linkage_names[static_cast<std::size_t>(task.linkage)];
    }
    Json points = Json::array();
    for (const PathPoint& point : task.points) {
        points.push_back({{"x", point.position.x}, {"y", point.position.y}});
        put(points.back(), "z", task.on_sphere() ? std::optional(point.position.z) : std::nullopt);
        put_angle(points.back(), "input", point.input);
        write_importance(point.importance, points.back());
        restore(point.unknown, points.back());
    }
    object["points"] = std::move(points);
    if (task.closed) {
        object["closed"] = true;
    }
    for (const Vec3& pivot : task.fixed_pivots) {
        object["fixed_pivots"].push_back(task.on_sphere() ? to_json(pivot) : to_json(flat(pivot)));
    }
    write_making(task.radius, {}, object);
    write_requirements(task.require, form_of(task), object);
}

void add_coupler_curve(const FourBar& linkage, Json& object) {
    object["coupler_curve"] = list_of(curve_equation(linkage), [](const CurveTerm& term) -> Json {
        return {term.x, term.y, term.coefficient};
    });
    object["cognates"] =
        list_of(cognates_of(linkage), [](const FourBar& cognate) { return shape_json(cognate); });
}

void add_details(const Study& study, const PathDetails& details, Json& result) {
    const PathSet path(std::get<PathTask>(study.design.task));
    result["task_size"] = study.solution.size;
    result["timed"] = details.timed;
    result["closed"] = details.closed;
    add_linkages(
        study.solution,
        [&](const Linkage& linkage) {
            Json object = shape_json(linkage.shape);
            object["joints"] = joints_json(linkage);
            add_verdict(linkage, object);
            object["exact"] = linkage.verdict.defect != Defect::None || linkage.error.max < 1e-6 * path.size;
            if (linkage.verdict.defect == Defect::None) {
                object["straying"] = straying_of(linkage, path);
            }
            if (linkage.is_cognate) {
                object["cognate"] = true;
            }
            return object;
        },
        result);
    if (const FourBar* chosen = study.design.chosen_four_bar()) {
        add_coupler_curve(*chosen, result);
    }
}

} // namespace lw
