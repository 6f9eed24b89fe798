#include "core/io/design/task_json.h"

#include "core/families/generator/generator_json.h"
#include "core/families/skew/space_json.h"
#include "core/format/limits.h"
#include "core/format/numbers.h"
#include "core/mechanism/mechanism_json.h"
#include "core/tasks/function/function_task_json.h"
#include "core/tasks/path/path_json.h"
#include "core/tasks/requirements_json.h"
#include "core/text/tr.h"

namespace lw {
namespace {

struct PickFields {
    DyadEnd end;
    const char* pivots;
    const char* partners;
};

constexpr std::array pick_fields{PickFields{DyadEnd::Fixed, "fixed_pivots", "fixed_partners"},
                                 PickFields{DyadEnd::Moving, "moving_pivots", "moving_partners"}};

void read(const Field& field, PlanarMotionTask& task) {
    for (const Field& pose : field["poses"].items(limits::rows)) {
        UnknownFields unknown = pose.unknown({"x", "y", "angle", "weight", "exact", "tolerance"});
        const Pose2 given{{pose["x"].number(), pose["y"].number()}, pose["angle"].angle()};
        const Importance importance = read_importance(pose, unknown);
        task.poses.push_back({given, importance, unknown});
    }
    for (const PickFields& names : pick_fields) {
        const std::vector<Field> pivots = field.items_of(names.pivots, limits::picks);
        const std::vector<Field> partners = field.items_of(names.partners, limits::picks);
        if (partners.size() > pivots.size()) {
            field[names.partners].fail(tr("has more entries than {}", names.pivots));
        }
        for (std::size_t i = 0; i < pivots.size(); ++i) {
            const bool has_partner = i < partners.size() && !partners[i].is_null();
            task.picks.push_back({names.end, pivots[i].point(),
                                  has_partner ? std::optional(partners[i].point()) : std::nullopt});
        }
    }
    for (const Field& corner : field.items_of("body", limits::corners)) {
        task.body.push_back(corner.point());
    }
    task.unknown = field.unknown({"kind", "poses", "fixed_pivots", "fixed_partners", "moving_pivots",
                                  "moving_partners", "body", "require"});
    task.require = read_requirements(field, RegionForm::Points, task.unknown);
}

void write(const PlanarMotionTask& task, Json& object) {
    Json& poses = object["poses"] = Json::array();
    for (const auto& [pose, importance, unknown] : task.poses) {
        poses.push_back(
            {{"x", pose.position.x}, {"y", pose.position.y}, {"angle", tidy_degrees(pose.angle)}});
        write_importance(importance, poses.back());
        restore(unknown, poses.back());
    }
    for (const PickFields& names : pick_fields) {
        Json partners = Json::array();
        bool any_partner = false;
        for (const PivotPick& pick : task.picks) {
            if (pick.end == names.end) {
                object[names.pivots].push_back(to_json(pick.point));
                partners.push_back(pick.partner ? to_json(*pick.partner) : Json());
                any_partner = any_partner || pick.partner;
            }
        }
        if (any_partner) {
            object[names.partners] = partners;
        }
    }
    if (!task.body.empty()) {
        object["body"] = to_json(task.body);
    }
    write_requirements(task.require, RegionForm::Points, object);
}

void read(const Field& field, FourBarTask& task) {
    task.unknown = field.unknown({"kind", "linkage", "lengths", "twists", "input_offset", "tracer", "inputs",
                                  "slides", "radius", "tolerance"});
    if (const std::optional<Field> linkage = field.find("linkage")) {
        task.space = read_linkage_space(*linkage);
    }
    // Dimensions that this family has no use for are kept, for when the family is changed back.
    if (task.space != Space::Spherical || field.find("lengths")) {
        task.lengths = read_lengths(field["lengths"], task.space == Space::Planar);
    }
    if (task.space != Space::Planar || field.find("twists")) {
        task.twists = read_twists(field["twists"]);
    }
    task.input_offset = field.optional_number("input_offset").value_or(0);
    if (const std::optional<Field> tracer = field.find("tracer")) {
        const Vec2 given = tracer->point();
        task.tracer = task.space == Space::Spherical ? Vec2{radians(given.x), radians(given.y)} : given;
    }
    for (const Field& input : field.items_of("inputs", limits::rows)) {
        task.inputs.push_back(input.angle());
    }
    for (const Field& slide : field.items_of("slides", limits::rows)) {
        task.slides.push_back(slide.number());
    }
    read_making(field, task.radius, task.tolerance, task.unknown);
}

void write(const FourBarTask& task, Json& object) {
    object["linkage"] = generator_names[static_cast<std::size_t>(task.space)];
    if (task.space != Space::Spherical || task.lengths != PerLink{}) {
        object["lengths"] = to_json(task.lengths);
    }
    if (task.twists != PerLink{}) {
        object["twists"] = degrees_json(task.twists);
    }
    put(object, "input_offset", task.input_offset != 0 ? std::optional(task.input_offset) : std::nullopt);
    if (const std::optional<Vec2> tracer = task.tracer) {
        object["tracer"] =
            to_json(task.space == Space::Spherical ? Vec2{tidy_degrees(tracer->x), tidy_degrees(tracer->y)}
                                                   : *tracer);
    }
    for (const double input : task.inputs) {
        object["inputs"].push_back(tidy_degrees(input));
    }
    if (!task.slides.empty()) {
        object["slides"] = task.slides;
    }
    write_making(task.radius, task.tolerance, object);
}

template <class... Kinds>
Task blank_task(const Field& kind, const std::variant<Kinds...>* /*task*/) {
    const std::array<Task, sizeof...(Kinds)> blanks{Kinds{}...};
    return blanks[kind.one_of({Kinds::kind...})];
}

} // namespace

Json to_json(const Task& task) {
    Json object{{"kind", kind_of(task)}};
    std::visit(
        [&](const auto& typed) {
            write(typed, object);
            restore(typed.unknown, object);
        },
        task);
    return object;
}

Task read_task(const Field& field) {
    Task task = blank_task(field["kind"], static_cast<const Task*>(nullptr));
    std::visit([&](auto& typed) { read(field, typed); }, task);
    return task;
}

} // namespace lw
