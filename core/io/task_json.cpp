#include "core/io/task_json.h"

#include "core/model/limits.h"
#include "core/model/numbers.h"

namespace lw {
namespace {

struct PickFields {
    DyadEnd end;
    const char* pivots;
    const char* partners;
};

constexpr std::array pick_fields{PickFields{DyadEnd::Fixed, "fixed_pivots", "fixed_partners"},
                                 PickFields{DyadEnd::Moving, "moving_pivots", "moving_partners"}};

/// An absent list is an empty one.
std::vector<Field> items_of(const Field& object, std::string_view name, std::size_t most) {
    const std::optional<Field> list = object.find(name);
    return list ? list->items(most) : std::vector<Field>{};
}

std::optional<double> optional_number(const Field& object, std::string_view name) {
    const std::optional<Field> field = object.find(name);
    return field ? std::optional(field->number()) : std::nullopt;
}

std::optional<double> read_weight(const Field& object) {
    const std::optional<double> weight = optional_number(object, "weight");
    if (weight && *weight < 0) {
        object["weight"].fail("cannot be negative");
    }
    return weight;
}

void put(Json& object, const char* name, const std::optional<double>& value) {
    if (value) {
        object[name] = *value;
    }
}

void read(const Field& field, PlanarMotionTask& task) {
    for (const Field& pose : field["poses"].items(limits::rows)) {
        task.poses.push_back({{{pose["x"].number(), pose["y"].number()}, pose["angle"].angle()},
                              read_weight(pose),
                              pose.unknown({"x", "y", "angle", "weight"})});
    }
    for (const PickFields& names : pick_fields) {
        const std::vector<Field> pivots = items_of(field, names.pivots, limits::picks);
        const std::vector<Field> partners = items_of(field, names.partners, limits::picks);
        if (partners.size() > pivots.size()) {
            field[names.partners].fail(std::string("has more entries than ") + names.pivots);
        }
        for (std::size_t i = 0; i < pivots.size(); ++i) {
            const bool has_partner = i < partners.size() && !partners[i].is_null();
            task.picks.push_back({names.end, pivots[i].point(),
                                  has_partner ? std::optional(partners[i].point()) : std::nullopt});
        }
    }
    for (const Field& corner : items_of(field, "body", limits::corners)) {
        task.body.push_back(corner.point());
    }
    task.unknown = field.unknown(
        {"kind", "poses", "fixed_pivots", "fixed_partners", "moving_pivots", "moving_partners", "body"});
}

void write(const PlanarMotionTask& task, Json& object) {
    Json& poses = object["poses"] = Json::array();
    for (const auto& [pose, weight, unknown] : task.poses) {
        poses.push_back(
            {{"x", pose.position.x}, {"y", pose.position.y}, {"angle", tidy_degrees(pose.angle)}});
        put(poses.back(), "weight", weight);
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
}

void read(const Field& field, FourBarTask& task) {
    if (const std::optional<Field> linkage = field.find("linkage")) {
        linkage->one_of({"planar"});
    }
    const Field list = field["lengths"];
    list.numbers(4, "four lengths [ground, input, coupler, output]");
    const std::vector<Field> lengths = list.items(4);
    task.lengths = {lengths[0].positive_number(), lengths[1].positive_number(), lengths[2].positive_number(),
                    lengths[3].positive_number()};
    if (const std::optional<Field> tracer = field.find("tracer")) {
        task.tracer = tracer->point();
    }
    for (const Field& input : items_of(field, "inputs", limits::rows)) {
        task.inputs.push_back(input.angle());
    }
    task.unknown = field.unknown({"kind", "linkage", "lengths", "tracer", "inputs"});
}

void write(const FourBarTask& task, Json& object) {
    object["linkage"] = "planar";
    object["lengths"] = {task.lengths.ground, task.lengths.input, task.lengths.coupler, task.lengths.output};
    if (task.tracer) {
        object["tracer"] = to_json(*task.tracer);
    }
    for (const double input : task.inputs) {
        object["inputs"].push_back(tidy_degrees(input));
    }
}

const std::vector<std::string_view> family_names{"planar", "spherical", "rccc"};

void read(const Field& field, FunctionTask& task) {
    if (const std::optional<Field> linkage = field.find("linkage")) {
        task.linkage = static_cast<Family>(linkage->one_of(family_names));
    }
    for (const Field& point : field["points"].items(limits::rows)) {
        task.points.push_back(
            {point["input"].angle(), point["output"].angle(), optional_number(point, "slide"),
             optional_number(point, "rate"), optional_number(point, "acceleration"), read_weight(point),
             point.unknown({"input", "output", "slide", "rate", "acceleration", "weight"})});
    }
    task.unknown = field.unknown({"kind", "linkage", "points"});
}

void write(const FunctionTask& task, Json& object) {
    object["linkage"] = family_names[static_cast<std::size_t>(task.linkage)];
    Json& points = object["points"] = Json::array();
    for (const FunctionPoint& point : task.points) {
        points.push_back({{"input", tidy_degrees(point.input)}, {"output", tidy_degrees(point.output)}});
        put(points.back(), "slide", point.slide);
        put(points.back(), "rate", point.rate);
        put(points.back(), "acceleration", point.acceleration);
        put(points.back(), "weight", point.weight);
        restore(point.unknown, points.back());
    }
}

void read(const Field& field, PathTask& task) {
    for (const Field& point : field["points"].items(limits::rows)) {
        const std::optional<Field> input = point.find("input");
        task.points.push_back({{point["x"].number(), point["y"].number()},
                               input ? std::optional(input->angle()) : std::nullopt,
                               read_weight(point),
                               point.unknown({"x", "y", "input", "weight"})});
    }
    task.unknown = field.unknown({"kind", "points"});
}

void write(const PathTask& task, Json& object) {
    Json& points = object["points"] = Json::array();
    for (const PathPoint& point : task.points) {
        points.push_back({{"x", point.position.x}, {"y", point.position.y}});
        put(points.back(), "input", point.input ? std::optional(tidy_degrees(*point.input)) : std::nullopt);
        put(points.back(), "weight", point.weight);
        restore(point.unknown, points.back());
    }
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
