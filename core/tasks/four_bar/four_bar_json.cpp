#include "core/families/generator/generator_json.h"
#include "core/format/limits.h"
#include "core/tasks/four_bar/four_bar_task.h"

namespace lw {

void read(const Field& field, FourBarTask& task) {
    task.unknown = field.unknown({"kind", "linkage", "lengths", "twists", "input_offset", "tracer", "inputs",
                                  "slides", "radius", "tolerance", "obstacles"});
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

UnknownList unknown_fields_of(const FourBarTask& task) {
    return unknown_in(task, task.obstacles);
}

} // namespace lw
