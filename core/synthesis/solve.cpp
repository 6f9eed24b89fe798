#include "core/synthesis/solve.h"

#include "core/analysis/trace.h"
#include "core/synthesis/four_bar_task.h"
#include "core/synthesis/motion/planar_motion.h"

namespace lw {

Solution solve(const Task& task, const SolveOptions& options) {
    return std::visit([&](const auto& typed) { return solve_task(typed, options); }, task);
}

Study study(Design design, SolveOptions options) {
    options.chosen = design.chosen;
    Study result{std::move(design), {}, std::nullopt};
    result.solution = solve(result.design.task, options);
    result.design.chosen.reset();
    if (const Linkage* linkage = result.solution.chosen_linkage()) {
        result.design.chosen = linkage->four_bar;
        result.motion = trace(*linkage, result.design.assembly);
    }
    return result;
}

std::vector<PoseMark> pose_marks(const Study& study) {
    constexpr std::size_t most = 12;
    const Linkage* linkage = study.solution.chosen_linkage();
    std::vector<PoseMark> marks;
    if (linkage == nullptr || !study.motion) {
        return marks;
    }
    const std::vector<Visit>& visits = linkage->verdict.visits;
    for (std::size_t i = 0; i < visits.size(); i += (visits.size() + most - 1) / most) {
        if (study.motion->shown_branch().inputs.contains(visits[i].input)) {
            marks.push_back({i, visits[i].input, visits[i].branches[study.motion->shown]});
        }
    }
    return marks;
}

} // namespace lw
