#include "core/tasks/sketch/sketch_task.h"

#include "core/format/limits.h"
#include "core/math/parallel.h"
#include "core/math/tolerances.h"
#include "core/mechanism/mechanism_json.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

namespace lw {
namespace {

/// Those that the driver reaches, with a note on the others.
std::vector<double> reached_inputs(const SketchTask& task, const Motion& motion,
                                   std::vector<std::string>& notes) {
    const Branch& branch = motion.shown_branch();
    std::vector<double> reached;
    std::vector<std::string> missed;
    for (const double input : task.inputs) {
        if (branch.closed() ||
            branch.inputs.widened(tolerance::same * branch.inputs.length()).contains(input)) {
            reached.push_back(input);
        } else {
            missed.push_back(motion.input_travel == Travel::Turn ? format_angle(input)
                                                                 : format_number(input));
        }
    }
    if (!missed.empty()) {
        constexpr std::size_t most = 5;
        const std::string some =
            fmt::format("{}", fmt::join(std::span(missed).first(std::min(missed.size(), most)), ", "));
        const std::string all = missed.size() > most ? tr("{} and more", some) : some;
        notes.push_back(branch.dead_points().empty()
                            ? tr("The driver cannot reach {}: that is outside the range over which the "
                                 "motion is calculated.",
                                 all)
                            : tr("The driver cannot reach {}: the mechanism locks first.", all));
    }
    return reached;
}

} // namespace

Solution solve_task(const SketchTask& task, const SolveOptions& options) {
    Interval wanted{0, 0};
    for (const double input : task.inputs) {
        wanted.include(input);
    }
    SketchDetails details{std::make_shared<const GeneralKinematics>(task.mechanism, wanted, options.stop)};
    const GeneralKinematics& kinematics = *details.kinematics;
    const GeneralLinkage shape{task.mechanism, details.kinematics};
    const Motion& motion = kinematics.motion();
    std::vector<std::string> notes = kinematics.notes();
    std::optional<Linkage> linkage;
    if (kinematics.movable()) {
        linkage = linkage_of(shape, kinematics, judge_branch(kinematics, 0));
        linkage->branches.front().inputs = motion.shown_branch().limits();
        linkage->time_ratio = time_ratio(motion);
        const std::vector<double> reached = reached_inputs(task, motion, notes);
        const unsigned threads = reached.size() > 50 ? options.threads : 1;
        details.postures.resize(reached.size());
        for_each_index(
            reached.size(), [&](std::size_t i) { details.postures[i] = motion.at(reached[i]); }, options.stop,
            threads);
        details.forces = forces_at(motion.mechanism, details.postures, options.stop, threads);
        if (const Mobility& mobility = kinematics.mobility();
            !task.mechanism.loads.empty() && 3 * (mobility.links - 1) < 2 * mobility.joints + 1) {
            notes.push_back(tr("With redundant constraints, the joint forces depend on stiffness and fit. "
                               "The forces shown are the smallest that balance the loads."));
        }
    } else if (!motion.runs.empty()) {
        linkage = {.shape = shape,
                   .type = {.transmission = Transmission::Unknown},
                   .branches = {motion.shown_branch()},
                   .lack = kinematics.lack().value_or(tr("Solving was cancelled."))};
    }
    if (kinematics.lack()) {
        notes.push_back(*kinematics.lack());
    }
    Solution solution = solution_with(std::move(linkage), kinematics.size(), details);
    solution.notes = std::move(notes);
    return solution;
}

void edit_sketch(SketchTask& task, const std::function<void(Mechanism&)>& change) {
    Mechanism& mechanism = task.mechanism;
    const auto name_of = [&](std::optional<std::size_t> joint) {
        return joint ? mechanism.joint_name(*joint) : "";
    };
    const std::string driver = name_of(mechanism.driver);
    const std::string output = name_of(mechanism.output_joint());
    const Travel travel = task.input_travel();
    change(mechanism);
    mechanism.drop_unused_links();
    if (name_of(mechanism.driver) != driver || task.input_travel() != travel) {
        task.inputs.clear();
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
        traits.overlays.push_back(&Overlays::ghosts);
    }
    return traits;
}

Importance importance_of(const SketchTask& /*task*/, std::size_t /*index*/) {
    return {};
}

void scale(SketchTask& task, double factor) {
    task.mechanism = scaled(std::move(task.mechanism), factor);
    for (double& input : task.inputs) {
        input *= task.input_travel() == Travel::Slide ? factor : 1;
    }
}

void read(const Field& field, SketchTask& task) {
    std::vector<std::string_view> known = mechanism_fields();
    known.insert(known.end(), {"kind", "inputs", "measured_on"});
    task.unknown = field.unknown(known);
    task.mechanism = read_mechanism(field);
    for (const Field& input : field.items_of("inputs", limits::mechanism_inputs)) {
        task.inputs.push_back(task.input_travel() == Travel::Turn ? input.angle() : input.number());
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
    if (!task.measured_on.empty()) {
        object["measured_on"] = task.measured_on;
    }
}

UnknownList unknown_fields_of(const SketchTask& task) {
    return unknown_in(task, task.mechanism.joints, task.mechanism.tracers, task.mechanism.loads);
}

} // namespace lw
