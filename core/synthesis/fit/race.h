#pragma once

#include "core/synthesis/fit/fit_task.h"
#include "core/synthesis/solve.h"

namespace lw {

/// Many starts are refined a little, and ever fewer of the best further. Each is refined on its own, so the
/// number of threads changes nothing.

struct Heat {
    std::size_t runners;
    int steps;
    double stiffness;
};

/// At which limits hold to within the margin that `limit_to` leaves.
inline constexpr double full_stiffness = 1000;

using Standings = std::function<void(const std::vector<Contender>& best_first)>;

/// Best first, and none like a better one. `after_heat` hears of every heat but the last.
std::vector<Contender> race(std::vector<Contender> runners, const FitTask& task, std::span<const Heat> heats,
                            const SolveOptions& options, const Standings& after_heat = {});

/// A long task is searched on a few of its goals, which keeps the time in proportion to its length.
class Sample {
public:
    explicit Sample(const FitTask& whole, std::size_t most);

    const FitTask& task() const { return task_; }

    /// The best few that really differ, refined on the whole task until its limits hold.
    std::vector<Contender> finished(const std::vector<Contender>& best_first, std::size_t count,
                                    const SolveOptions& options) const;

    /// One that was found on the sample, with inputs for every goal.
    Contender widened(Contender contender) const;

private:
    const FitTask& whole_;
    std::vector<std::size_t> taken_;
    FitTask task_;
};

/// From soft to full stiffness.
void settle(Contender& contender, const FitTask& task, int steps);

/// Refines the first few free of the usual limits, and adds those whose error that cuts to a fraction: the
/// task then comes from such a linkage.
void add_unlimited(std::vector<Contender>& best_first, FitTask task, const Requirements& require,
                   const SolveOptions& options);

/// Makes the goals' weights add up to about their number, or to twenty, which the penalties are matched to.
void balance_weights(std::vector<Goal>& goals);

} // namespace lw
