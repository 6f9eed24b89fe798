#pragma once

#include "core/tasks/fit/fit_task.h"

/// The least error lies at the edge of what a search allows, where few would build a linkage. These find what
/// the designer's transmission limit costs in error.
namespace lw {

using MeasureCandidate = std::function<std::optional<Linkage>(const Candidate&)>;

/// What a search is run on.
struct FitProblem {
    const FitTask& task;
    const Requirements& require;
    const SolveOptions& options;
    MeasureCandidate measure;
};

/// A few compact linkages that keep the limit, and one that lies between them and the `best`.
std::vector<Candidate> candidates_within_limit(const FitProblem& problem, std::vector<Candidate> starts,
                                               const std::vector<Candidate>& best, std::size_t most_sampled);

/// Refines an earlier linkage on the task as it is now, without letting it give up the transmission it had.
void follow_task(Candidate& candidate, const Linkage& earlier, const FitProblem& problem, int steps);

} // namespace lw
