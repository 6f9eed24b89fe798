#include "core/tasks/sketch/sketch_task.h"

#include "core/format/limits.h"
#include "core/math/parallel.h"
#include "core/math/tolerances.h"
#include "core/mechanism/elements/elements_json.h"
#include "core/mechanism/mechanism_json.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

namespace lw {
void edit_sketch(SketchTask& task, const std::function<void(Mechanism&)>& change) {
    constexpr double room_for_keys = 4; // seconds
    Mechanism& mechanism = task.mechanism;
    const auto name_of = [&](std::optional<std::size_t> joint) {
        return joint ? mechanism.joint_name(*joint) : "";
    };
    const std::string driver = name_of(mechanism.driver);
    const std::string output = name_of(mechanism.output_joint());
    const Travel travel = task.input_travel();
    const bool was_keyed = !mechanism.drivers.empty();
    change(mechanism);
    mechanism.drop_unused_links();
    const bool is_keyed = !mechanism.drivers.empty();
    if (name_of(mechanism.driver) != driver || task.input_travel() != travel || is_keyed != was_keyed) {
        task.inputs.clear();
        task.release.reset();
        task.times.resize(is_keyed && was_keyed ? task.times.size() : 0);
        task.duration = is_keyed ? std::optional(task.duration.value_or(room_for_keys)) : std::nullopt;
        mechanism.speed = mechanism.acceleration = 0;
        for (Load& load : mechanism.loads) {
            load.during.reset();
        }
    }
    if (name_of(mechanism.driver) != driver || name_of(mechanism.output_joint()) != output) {
        mechanism.dials.reset();
    }
}

Solution measure_task(const SketchTask& /*task*/, const LinkageShape& /*shape*/) {
    return {};
}

TaskTraits traits_of(const SketchTask& task) {
    TaskTraits traits{.space = task.mechanism.space,
                      .overlays = {&Overlays::velocities, &Overlays::accelerations},
                      .is_sketch = true,
                      .measured_on = task.measured_on};
    if (task.mechanism.is_planar()) {
        traits.overlays.insert(traits.overlays.end(),
                               {&Overlays::instant_centres, &Overlays::centrodes, &Overlays::forces});
    }
    if (!task.measured_on.empty()) {
        traits.overlays.insert(traits.overlays.end(), {&Overlays::ghosts, &Overlays::whole_motion});
    }
    return traits;
}

Importance importance_of(const SketchTask& /*task*/, std::size_t /*index*/) {
    return {};
}

void scale(SketchTask& task, double factor) {
    task.mechanism = scaled(std::move(task.mechanism), factor);
    const bool slides = task.input_travel() == Travel::Slide;
    for (double& input : task.inputs) {
        input *= slides ? factor : 1;
    }
    if (task.release) {
        (slides ? task.release->speed : task.release->effort) *= factor;
        task.release->input *= slides ? factor : 1;
    }
}

void read(const Field& field, SketchTask& task) {
    std::vector<std::string_view> known = mechanism_fields();
    known.insert(known.end(), {"kind", "inputs", "times", "duration", "release", "measured_on", "obstacles"});
    task.unknown = field.unknown(known);
    task.mechanism = read_mechanism(field);
    for (const Field& input : field.items_of("inputs", limits::mechanism_inputs)) {
        task.inputs.push_back(read_travel(input, task.input_travel()));
    }
    std::ranges::transform(field.items_of("times", limits::mechanism_inputs), std::back_inserter(task.times),
                           read_time);
    if (const std::optional<Field> duration = field.find("duration")) {
        task.duration = read_time(*duration);
        if (task.duration < limits::shortest_time) {
            duration->fail(tr("must be more than 0"));
        }
    }
    if (const std::optional<Field> release = field.find("release")) {
        if (!task.mechanism.is_planar()) {
            release->fail(
                tr("only a planar mechanism can have this, because forces are calculated only in the plane"));
        }
        if (!task.mechanism.drivers.empty()) {
            release->fail(
                tr("cannot be given together with “drivers”: a mechanism that is let go has one “driver”"));
        }
        const std::optional<Field> speed = release->find("speed");
        const std::optional<Field> input = release->find("input");
        task.release = {speed ? read_travel(*speed, task.input_travel()) : 0,
                        release->optional_number("effort").value_or(0),
                        input ? read_travel(*input, task.input_travel()) : 0,
                        release->unknown({"speed", "effort", "input"})};
    }
    if (const std::optional<Field> kind = field.find("measured_on")) {
        task.measured_on = kind->text();
    }
}

void write(const SketchTask& task, Json& object) {
    write(task.mechanism, object);
    for (const double input : task.inputs) {
        object["inputs"].push_back(travel_json(input, task.input_travel()));
    }
    if (!task.times.empty()) {
        object["times"] = task.times;
    }
    put(object, "duration", task.duration);
    if (const std::optional<Release>& release = task.release) {
        object["release"] = {{"speed", travel_json(release->speed, task.input_travel())},
                             {"effort", release->effort}};
        if (release->input != 0) {
            object["release"]["input"] = travel_json(release->input, task.input_travel());
        }
        restore(release->unknown, object["release"]);
    }
    if (!task.measured_on.empty()) {
        object["measured_on"] = task.measured_on;
    }
}

UnknownList unknown_fields_of(const SketchTask& task) {
    const Mechanism& mechanism = task.mechanism;
    const auto listed = [](const auto& item) { return std::span(item ? &*item : nullptr, item ? 1 : 0); };
    return unknown_in(task, mechanism.joints, mechanism.tracers, mechanism.loads, mechanism.gears,
                      mechanism.drivers, mechanism.springs, mechanism.masses, mechanism.outlines,
                      task.obstacles, listed(mechanism.hand), listed(mechanism.pad), listed(task.release));
}

} // namespace lw
