#include "core/synthesis/solve.h"

#include "core/analysis/trace.h"
#include "core/synthesis/four_bar_task.h"
#include "core/synthesis/function/function_generation.h"
#include "core/synthesis/mechanism/mechanism_solution.h"
#include "core/synthesis/motion/planar_motion.h"

#include <utility>

namespace lw {

namespace {

TraceOptions trace_options(const Design& design) {
    const auto* function = std::get_if<FunctionTask>(&design.task);
    const auto* four_bar = std::get_if<FourBarTask>(&design.task);
    return {.assembly = design.assembly,
            .whole_motion = function != nullptr && function->whole_motion,
            .tracer = four_bar != nullptr ? four_bar->tracer : std::nullopt};
}

Solution solve_task(const PathTask& task, const SolveOptions& /*options*/) {
    Polyline positions;
    for (const PathPoint& point : task.points) {
        positions.push_back(point.position);
    }
    return {
        .notes =
            {"This release reads, edits and saves a path's points, but does not design a linkage for them."},
        .size = spread(positions) > 0 ? spread(positions) : 1};
}

} // namespace

Solution solve(const Task& task, const SolveOptions& options) {
    Solution solution = std::visit([&](const auto& typed) { return solve_task(typed, options); }, task);
    if (options.keep == Keep::FollowWhileSound && is_spoilt(solution)) {
        solution.chosen = 0;
    }
    return solution;
}

bool is_spoilt(const Solution& solution) {
    const auto is_sound = [](const Linkage& linkage) {
        return linkage.verdict.defect == Defect::None && linkage.verdict.min_transmission > radians(15);
    };
    const Linkage* chosen = solution.chosen_linkage();
    if (chosen != nullptr && chosen->fit &&
        chosen->error.rms > 2 * solution.linkages.front().error.rms + 1e-7) {
        return true;
    }
    return chosen != nullptr && !is_sound(*chosen) &&
           (is_sound(solution.linkages.front()) ||
            solution.linkages.front().verdict.defect < chosen->verdict.defect);
}

Study study(Design design, SolveOptions options) {
    options.chosen = design.chosen;
    Study result{std::move(design), {}, std::nullopt};
    result.solution = solve(result.design.task, options);
    result.design.chosen.reset();
    if (const Linkage* linkage = result.solution.chosen_linkage()) {
        result.design.chosen = linkage->shape;
        result.motion = trace(*linkage, trace_options(result.design));
    } else if (auto* sketch = std::get_if<MechanismDetails>(&result.solution.details)) {
        result.motion = std::exchange(sketch->motion, std::nullopt);
    }
    return result;
}

std::optional<Generator> generator_of(const Study& study) {
    const Linkage* linkage = study.solution.chosen_linkage();
    if (linkage != nullptr && linkage->generator() != nullptr) {
        return *linkage->generator();
    }
    const auto* four_bar = std::get_if<FourBarTask>(&study.design.task);
    return linkage != nullptr && four_bar != nullptr ? std::optional(four_bar->generator()) : std::nullopt;
}

bool is_reached(const Study& study, const Visit& visit) {
    constexpr double close_enough = 0.01; // task sizes
    if (!study.motion || !visit.branches[study.motion->shown]) {
        return false;
    }
    // A function is expected to have errors, and a pose's is known only on the working branch.
    return study.solution.chosen_linkage()->fit ||
           study.motion->shown != study.solution.chosen_linkage()->verdict.branch ||
           visit.error <= close_enough * study.solution.size;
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
