#pragma once

#include "core/tasks/fit/fit_task.h"

namespace lw {

/// Many starts are refined a little, and ever fewer of the best further. Each is refined on its own, so the
/// number of threads changes nothing.

struct Round {
    std::size_t runners;
    int steps;
    double stiffness;
};

using RoundCallback = std::function<void(const std::vector<Candidate>& best_first)>;

/// A dozen dimensions gain nothing from more goals than this. The linkage is still measured on all of them.
inline constexpr std::size_t most_refined_goals = 1000;

/// A long task is searched on a few of its goals, which keeps the time in proportion to its length.
class Sample {
public:
    explicit Sample(const FitTask& whole, std::size_t most);

    const FitTask& task() const { return task_; }
    /// Which of the whole task's goals it has.
    const std::vector<std::size_t>& taken() const { return taken_; }

    /// Races the starts on the sample, and refines the `count` best that really differ on the whole task
    /// until
    /// its limits hold. Unless it is a preview, `on_best` hears of the leaders after each round but the
    /// last.
    std::vector<Candidate> best_of(std::vector<Candidate> starts, std::span<const Round> rounds,
                                   std::size_t count, const SolveOptions& options,
                                   const RoundCallback& on_best) const;

    /// One that was refined on the whole task, with inputs for the sample's goals alone.
    Candidate narrowed(Candidate candidate) const;

private:
    std::vector<Candidate> finished(const std::vector<Candidate>& best_first, std::size_t count,
                                    const SolveOptions& options) const;

    /// One that was found on the sample, with inputs for every goal.
    Candidate widened(Candidate candidate) const;

    const FitTask& whole_;
    std::vector<std::size_t> taken_;
    FitTask task_;
};

/// From soft to full stiffness.
void settle(Candidate& candidate, const FitTask& task, int steps, const std::stop_token& stop);

void sort_by_cost(std::vector<Candidate>& runners);

/// Refines the first few free of the usual limits, and adds those whose error that cuts to a fraction: the
/// task then comes from such a linkage.
void add_unlimited(std::vector<Candidate>& best_first, FitTask task, const Requirements& require,
                   const SolveOptions& options);

/// Makes the goals' weights add up to about their number, or to twenty, which the penalties are matched to.
void balance_weights(std::vector<Goal>& goals);

} // namespace lw
