#include "core/families/generator/generator_json.h"
#include "core/format/limits.h"
#include "core/tasks/path/path_task.h"
#include "core/tasks/requirements_json.h"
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

} // namespace

void read(const Field& field, PathTask& task) {
    task.unknown = field.unknown({"kind", "points", "closed", "linkage", "fixed_pivots", "require", "radius",
                                  "links", "sketch", "held", "complete", "obstacles"});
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
        point.importance = {given.optional_amount("weight"), given.is_set("exact")};
        point.unknown = task.on_sphere() ? given.unknown({"x", "y", "z", "input", "weight", "exact"})
                                         : given.unknown({"x", "y", "input", "weight", "exact"});
    }
    task.closed = field.is_set("closed");
    for (const Field& pivot : field.items_of("fixed_pivots", 2)) {
        task.fixed_pivots.push_back(
            checked(task.on_sphere() ? pivot.vector() : in_plane(pivot.point()), task, pivot));
    }
    task.radius = field.optional_size("radius").value_or(usual_radius);
    task.link_choice = read_link_choice(field, !task.on_sphere(), task.unknown);
    if (const std::optional<Field> complete = field.find("complete")) {
        task.complete = complete->flag();
    }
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
    write(task.link_choice, object);
    if (task.complete) {
        object["complete"] = *task.complete;
    }
    write_making(task.radius, {}, object);
    write_requirements(task.require, form_of(task), object);
}

UnknownList unknown_fields_of(const PathTask& task) {
    return unknown_in(task, task.obstacles, task.points);
}

} // namespace lw
