#include "core/study/study.h"

#include "core/study/assessment.h"
#include "core/study/building.h"
#include "core/tasks/task_report.h"
#include "core/text/tr.h"

#include <utility>

namespace lw {

namespace {

void measure_on_kept_task(Study& study, std::string_view kind) {
    const Linkage& sketch = *study.solution.chosen_linkage();
    const KeptTask* kept = study.design.kept_task(kind);
    std::vector<std::string>& notes = study.solution.notes;
    if (kept == nullptr || requirements_of(kept->task) == nullptr) {
        notes.insert(
            notes.begin(),
            tr("The design keeps no “{}” task with poses or points, so the sketch's error is not measured.",
               kind));
        return;
    }
    const Mechanism& mechanism = study.motion->mechanism;
    if (study.motion->input_travel == Travel::Time) {
        notes.insert(notes.begin(), tr("The sketch's error is not measured while it moves in time."));
        return;
    }
    // In closed form it is far quicker to measure, and every dyad has its transmission angle.
    const DyadChain chain{sketch.lack || mechanism.has_stops() || !mechanism.gears.empty()
                              ? Mechanism{}
                              : std::get<GeneralLinkage>(sketch.shape).kinematics()->exact(),
                          true};
    const bool is_chain =
        study.motion->shown_branch().change_points.empty() && kinematics_of(chain)->movable();
    Solution measured = measure_on(kept->task, is_chain ? chain : sketch.shape,
                                   study.design.least_transmission(), study.design.parts);
    // Forces need the rates of every link, which the closed form does not give.
    if (measured.chosen && is_chain && !mechanism.has_forces() && !mechanism.hand && !mechanism.pad) {
        study.motion = trace(measured.linkages.front(), task_traits(kept->task).trace);
    }
    if (measured.chosen) {
        measured.linkages.front().time_ratio = sketch.time_ratio;
        study.motion->sense = measured.linkages.front().verdict.sense;
        study.on_kept_task = std::move(measured);
    } else if (!sketch.lack) {
        notes.push_back(
            tr("The sketch cannot be driven through its task, so its error is not measured. Poses need a "
               "guided body, a function needs dials, and a closed path needs an input that turns fully."));
    }
}

std::optional<Interval> working_range_of(const Linkage& linkage, const Motion& motion) {
    const Verdict& verdict = linkage.verdict;
    const Branch& branch = motion.shown_branch();
    const Interval range = working_inputs(linkage, branch);
    const double share = range.length() / branch.inputs.length();
    const bool has_one = verdict.visits.size() > 1 && verdict.defect == Defect::None &&
                         motion.shown == verdict.branch && share > 1e-3 && share < 0.99;
    return has_one ? std::optional(range) : std::nullopt;
}

bool drops_saved(const Task& task, const SolveOptions& options, const Solution& solution) {
    const std::optional<LinkageShape> saved = saved_in(options);
    return saved && requirements_of(task) != nullptr && !options.stop.stop_requested() &&
           std::none_of(solution.linkages.begin(), solution.linkages.end(),
                        [&](const Linkage& linkage) { return linkage.shape == saved; });
}

/// A copy whose requirements know the obstacles and the parts. Nothing if they have no need of them.
std::optional<Task> with_site(const Task& task, const PartSettings& parts) {
    const Requirements* require = requirements_of(task);
    const std::vector<Obstacle>* obstacles = obstacles_of(task);
    if (require == nullptr || require->site || obstacles == nullptr ||
        (obstacles->empty() && !require->buildable) || task_traits(task).space != Space::Planar) {
        return std::nullopt;
    }
    Task sited = task;
    requirements_of(sited)->site = std::make_shared<const Site>(site_of(task, parts));
    return sited;
}

void note_site(const Task& task, std::vector<std::string>& notes) {
    const std::vector<Obstacle>* obstacles = obstacles_of(task);
    const Requirements* require = requirements_of(task);
    const bool has_obstacles = obstacles != nullptr && !obstacles->empty();
    if (task_traits(task).space != Space::Planar &&
        (has_obstacles || (require != nullptr && require->buildable))) {
        notes.insert(notes.begin(),
                     tr("Only a planar task keeps to obstacles and to linkages that can be stacked."));
    }
    const auto* motion = std::get_if<PlanarMotionTask>(&task);
    if (const std::optional<std::string> fault = motion != nullptr && has_obstacles && motion->body.size() > 2
                                                     ? outline_fault(motion->body)
                                                     : std::nullopt) {
        notes.insert(notes.begin(),
                     tr("The body's outline {}. Its convex hull is kept clear of the obstacles.", *fault));
    }
}

/// `judged` is the same task, with a site if it needs one.
Solution solve_and_assess(const Task& task, const Task& judged, const SolveOptions& options) {
    SolveOptions steered = options;
    if (const Requirements* require = requirements_of(task)) {
        steered.transmission_limit = require->min_transmission.value_or(options.transmission_limit);
    }
    const auto assessed = [&](Solution solution) {
        assess(solution, judged, steered.transmission_limit, options.keep == Keep::FollowWhileSound);
        return solution;
    };
    if (options.on_provisional) {
        steered.on_provisional = [&](const Solution& so_far) { options.on_provisional(assessed(so_far)); };
    }
    return assessed(std::visit([&](const auto& typed) { return solve_task(typed, steered); }, task));
}

} // namespace

Solution solve(const Task& task, const SolveOptions& options) {
    if (options.on_provisional && !options.preview) {
        SolveOptions first_look = options;
        first_look.preview = true;
        Solution quick = solve(task, first_look);
        if (!quick.provisional) {
            return quick;
        }
        options.on_provisional(quick);
    }
    std::optional<Task> sited = with_site(task, options.parts);
    // Under the mouse a linkage is followed into an obstacle, so that the designer sees it hit.
    if (sited && options.preview) {
        requirements_of(*sited)->buildable = false;
    }
    const Task& judged = sited ? *sited : task;
    Solution solution = solve_and_assess(options.preview ? task : judged, judged, options);
    solution.provisional = solution.provisional || (sited && options.preview);
    note_site(task, solution.notes);
    if (drops_saved(task, options, solution)) {
        solution.notes.push_back(
            tr("The saved linkage cannot move as this task requires, so it is not listed."));
    }
    return solution;
}

Study study(Design design, SolveOptions options) {
    options.chosen = design.chosen;
    options.unit = design.unit;
    options.parts = design.parts;
    options.transmission_limit = design.least_transmission();
    Solution solution = solve(design.task, options);
    return study_of(std::move(design), std::move(solution), options.preview);
}

std::optional<Study> reuse_study(const Design& design, const Study& earlier) {
    const std::vector<Linkage>& linkages = earlier.solution.linkages;
    const auto found = std::find_if(linkages.begin(), linkages.end(),
                                    [&](const Linkage& linkage) { return linkage.shape == design.chosen; });
    if (found == linkages.end() || earlier.solution.provisional || design.task != earlier.design.task ||
        design.parts != earlier.design.parts ||
        design.least_transmission() != earlier.design.least_transmission()) {
        return std::nullopt;
    }
    Solution solution = earlier.solution;
    solution.chosen = found - linkages.begin();
    solution.chosen_is_stand_in = false;
    return study_of(design, std::move(solution));
}

Study study_of(Design design, Solution solution, bool preview) {
    Study result{std::move(design), std::move(solution)};
    const double limit = result.design.least_transmission();
    for (const Pinned& pinned : result.design.pinned) {
        const Solution measured = measure_on(result.design.task, pinned.shape, limit, result.design.parts);
        result.pinned.push_back(measured.chosen ? std::optional(measured.linkages.front()) : std::nullopt);
    }
    result.design.chosen.reset();
    const Linkage* linkage = result.solution.chosen_linkage();
    if (linkage == nullptr) {
        return result;
    }
    TaskTraits traits = task_traits(result.design.task);
    traits.trace.assembly = result.design.assembly;
    traits.trace.steps = result.solution.provisional ? fine_trace / 2 : fine_trace;
    result.design.chosen = traits.is_sketch ? std::nullopt : std::optional(linkage->shape);
    if (const auto* sketch = result.solution.find<SketchDetails>()) {
        result.motion = sketch->motion;
        result.forces = sketch->cycle;
        result.summary = sketch->summary;
    } else {
        result.motion = trace(*linkage, traits.trace);
    }
    if (!traits.measured_on.empty()) {
        measure_on_kept_task(result, traits.measured_on);
    }
    result.motion->working_range = working_range_of(*result.linkage(), *result.motion);
    if (result.motion->mechanism.is_planar()) {
        result.building =
            std::make_shared<const Building>(building_of(result, preview || result.solution.provisional));
    }
    return result;
}

Solution measure_on(const Task& task, const LinkageShape& shape, double transmission_limit,
                    const PartSettings& parts) {
    const std::optional<Task> sited = with_site(task, parts);
    Solution solution = std::visit([&](const auto& typed) { return measure_task(typed, shape); }, task);
    for (Linkage& linkage : solution.linkages) {
        assess(linkage, sited ? *sited : task, solution.size, transmission_limit);
    }
    return solution;
}

Solution fit_sketch(const Design& design, SolveOptions options) {
    const auto& sketch = std::get<SketchTask>(design.task);
    const KeptTask* kept = design.kept_task(sketch.measured_on);
    Task task = kept != nullptr ? kept->task : design.task;
    LinkChoice* choice = link_choice_of(task);
    if (choice == nullptr) {
        return {.notes = {tr("Choose a planar path, function or motion to measure the error on first.")}};
    }
    if (const std::optional<std::string> lack = fitting_lack(sketch.mechanism)) {
        return {.notes = {*lack}};
    }
    choice->sketch = sketch.mechanism;
    options.parts = design.parts;
    options.transmission_limit = design.least_transmission();
    return solve(task, options);
}

SketchTask sketch_of(const Study& study, double input) {
    const bool has_task = !study.linkage()->verdict.visits.empty();
    const std::vector<Obstacle>* obstacles = obstacles_of(study.design.task);
    return {.mechanism = assembled_at(study.motion->mechanism, study.motion->at(input)),
            .measured_on = std::string(has_task ? kind_of(study.parts().back().task) : ""),
            .obstacles = has_task || obstacles == nullptr ? std::vector<Obstacle>{} : *obstacles};
}

std::vector<Study::Part> Study::parts() const {
    std::vector<Part> all{{design.task, {solution, motion, forces, design.unit}}};
    if (on_kept_task) {
        all.push_back({design.kept_task(task_traits(design.task).measured_on)->task,
                       {*on_kept_task, motion, forces, design.unit}});
    }
    return all;
}

std::unique_ptr<TaskScene> Study::Part::scene() const {
    return std::visit([&](const auto& typed) { return scene_of(typed, solved); }, task);
}

std::unique_ptr<TaskReport> Study::Part::report() const {
    return std::visit([&](const auto& typed) { return report_of(typed, solved); }, task);
}

} // namespace lw
