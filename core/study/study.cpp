#include "core/study/study.h"

#include "core/families/skew/skew_kinematics.h"
#include "core/families/trace.h"
#include "core/math/tolerances.h"
#include "core/study/assessment.h"
#include "core/tasks/four_bar/four_bar_task.h"
#include "core/tasks/function/function_generation.h"
#include "core/tasks/function/measure_generator.h"
#include "core/tasks/miss_tally.h"
#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/motion/planar/planar_motion.h"
#include "core/tasks/motion/space/listing.h"
#include "core/tasks/motion/space/space_motion.h"
#include "core/tasks/path/measure_path.h"
#include "core/tasks/path/path_generation.h"
#include "core/tasks/sketch/solve_sketch.h"
#include "core/text/tr.h"

#include <utility>

namespace lw {

namespace {

TraceOptions trace_options(const Design& design, const Solution& solution) {
    const auto* function = std::get_if<FunctionTask>(&design.task);
    const auto* four_bar = std::get_if<FourBarTask>(&design.task);
    return {.assembly = design.assembly,
            .steps = solution.provisional ? fine_trace / 2 : fine_trace,
            .whole_motion = function != nullptr && function->whole_motion,
            .tracer = four_bar != nullptr ? four_bar->tracer : std::nullopt};
}

bool drops_saved(const Task& task, const SolveOptions& options, const Solution& solution) {
    const std::optional<LinkageShape> saved = saved_in(options);
    return saved && requirements_of(task) != nullptr && !options.stop.stop_requested() &&
           std::none_of(solution.linkages.begin(), solution.linkages.end(),
                        [&](const Linkage& linkage) { return linkage.shape == saved; });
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
    SolveOptions steered = options;
    if (const Requirements* require = requirements_of(task)) {
        steered.transmission_limit = require->min_transmission.value_or(options.transmission_limit);
    }
    const auto assessed = [&](Solution solution) {
        assess(solution, task, steered.transmission_limit, options.keep == Keep::FollowWhileSound);
        return solution;
    };
    if (options.on_provisional) {
        steered.on_provisional = [&](const Solution& so_far) { options.on_provisional(assessed(so_far)); };
    }
    Solution solution =
        assessed(std::visit([&](const auto& typed) { return solve_task(typed, steered); }, task));
    if (drops_saved(task, options, solution)) {
        solution.notes.push_back(tr("The saved linkage cannot move as this task asks, so it is not listed."));
    }
    return solution;
}

std::optional<Linkage> measure_on(const Task& task, const LinkageShape& shape) {
    const auto* dyads = std::get_if<FourBar>(&shape);
    const auto* generator = std::get_if<Generator>(&shape);
    if (const auto* planar = std::get_if<PlanarMotionTask>(&task); planar != nullptr && dyads != nullptr) {
        return measure(*dyads, PoseSet(planar->plain_poses(), importance_of(planar->poses)));
    }
    if (const auto* function = std::get_if<FunctionTask>(&task);
        function != nullptr && generator != nullptr) {
        return measure(*generator, *function);
    }
    if (const auto* path = std::get_if<PathTask>(&task)) {
        return measure(shape, PathSet(*path));
    }
    if (std::holds_alternative<FourBarTask>(task)) {
        return dyads != nullptr ? measure(*dyads) : generator != nullptr ? measure(*generator) : std::nullopt;
    }
    const std::vector<SpacePose>* poses = space_poses(task);
    std::optional<Linkage> linkage =
        poses != nullptr ? measure(shape, SpacePoseSet(plain_poses(*poses), importance_of(*poses)))
                         : std::nullopt;
    if (linkage && std::holds_alternative<SphericalMotionTask>(task)) {
        linkage->target = Target::Orientation;
    }
    return linkage;
}

Study study(Design design, SolveOptions options) {
    options.chosen = design.chosen;
    options.transmission_limit = design.least_transmission();
    Solution solution = solve(design.task, options);
    return study_of(std::move(design), std::move(solution));
}

std::optional<Study> restudied(const Design& design, const Study& earlier) {
    const std::vector<Linkage>& linkages = earlier.solution.linkages;
    const auto found = std::find_if(linkages.begin(), linkages.end(),
                                    [&](const Linkage& linkage) { return linkage.shape == design.chosen; });
    if (found == linkages.end() || earlier.solution.provisional || design.task != earlier.design.task ||
        design.least_transmission() != earlier.design.least_transmission()) {
        return std::nullopt;
    }
    Solution solution = earlier.solution;
    solution.chosen = found - linkages.begin();
    solution.chosen_is_stand_in = false;
    return study_of(design, std::move(solution));
}

Study study_of(Design design, Solution solution) {
    Study result{std::move(design), std::move(solution), std::nullopt};
    for (const Pinned& pinned : result.design.pinned) {
        if (auto& linkage = result.pinned.emplace_back(measure_on(result.design.task, pinned.shape))) {
            assess(*linkage, result.design.task, result.solution.size, result.design.least_transmission());
        }
    }
    result.design.chosen.reset();
    if (const Linkage* linkage = result.solution.chosen_linkage()) {
        result.design.chosen = linkage->shape;
        result.motion = trace(*linkage, trace_options(result.design, result.solution));
    } else if (auto* sketch = std::get_if<SketchDetails>(&result.solution.details)) {
        result.motion = std::exchange(sketch->motion, std::nullopt);
    }
    return result;
}

std::optional<Generator> generator_of(const Study& study) {
    const Linkage* linkage = study.solution.chosen_linkage();
    if (linkage != nullptr && linkage->generator() != nullptr) {
        return *linkage->generator();
    }
    if (const auto* skew = linkage != nullptr ? std::get_if<SkewFourBar>(&linkage->shape) : nullptr) {
        return SkewKinematics(*skew).generator();
    }
    const auto* four_bar = std::get_if<FourBarTask>(&study.design.task);
    return linkage != nullptr && four_bar != nullptr ? std::optional(four_bar->generator()) : std::nullopt;
}

bool is_reached(const Study& study, const Visit& visit) {

    if (!study.motion || !visit.branches[study.motion->shown]) {
        return false;
    }
    // The error is known only on the working branch.
    return visit.close_enough || study.motion->shown != study.solution.chosen_linkage()->verdict.branch;
}

std::vector<PoseMark> pose_marks(const Study& study) {
    constexpr std::size_t most = 12;
    const Linkage* linkage = study.solution.chosen_linkage();
    std::vector<PoseMark> marks;
    if (linkage == nullptr || !study.motion || (linkage->fit && linkage->verdict.visits.size() > most)) {
        return marks;
    }
    const std::vector<Visit>& visits = linkage->verdict.visits;
    for (std::size_t i = 0; i < visits.size(); i += (visits.size() + most - 1) / most) {
        if (study.motion->shown_branch().inputs.contains(visits[i].input)) {
            marks.push_back({i, visits[i].input, is_reached(study, visits[i])});
        }
    }
    return marks;
}

} // namespace lw
