#pragma once

#include "core/tasks/longer/fit/fit_goals.h"
#include "core/tasks/longer/link_choice.h"
#include "core/tasks/solution.h"

namespace lw {

/// A planar task, as far as doing it with more than four links needs to know it.
struct LongerProblem {
    const LinkChoice& choice;
    const Requirements& require;
    Solution blank; ///< With the task's size and details, but no linkage.

    /// Made only when it is needed. It has no goals if there are too few for any linkage.
    std::function<FitGoals()> goals;
    std::function<std::optional<Linkage>(const LinkageShape&)> measure;
    std::function<Solution(const SolveOptions&)> four_bars;

    /// An rms error above which a four-bar fits badly. None if the task is one that a four-bar meets exactly.
    std::optional<double> poor_error{};
};

/// The task's four-bars and the best linkage for each greater number of links that it allows, or else its
/// sketch, fitted to it. Where only a four-bar is allowed and fits badly, a note says what six links reach.
Solution solve_with_links(const LongerProblem& problem, const SolveOptions& options);

} // namespace lw
