#pragma once

#include "core/tasks/longer/fit/draft_fit.h"
#include "core/tasks/solution.h"

namespace lw {

/// A glance takes about a twentieth of the time.
enum class Effort { Glance, Whole };

/// One task at the few resolutions at which drafts are fitted to it.
class LinkSearch {
public:
    /// A test of what no fit can steer toward. The best drafts of a race that fail it fall far behind.
    using Screen = std::function<bool(const Draft&)>;

    LinkSearch(const FitGoals& task, const SolveOptions& options, Screen screen = {});

    /// The goals for which the drafts that it takes and returns have inputs.
    const FitGoals& goals() const { return fine_; }

    /// Finds the best few drafts with one dyad, then with two, and so on, and tells of each set, best first.
    void run(std::size_t most_dyads, Effort effort,
             const std::function<void(const std::vector<Draft>&)>& on_found) const;

    /// The best few ways to do the task with the topology of a sketch, which can move over `range`. If the
    /// sketch has inputs, it is also tried with those.
    std::vector<Draft> from_sketch(const Draft& sketch, Interval range, bool goes_round) const;

    /// Tightens the limits until they hold, a `margin` inside their values.
    void settle(Draft& draft, double margin, int steps) const;

private:
    std::vector<Draft> random_starts(std::size_t dyads, std::size_t count) const;

    /// Fits all a little, and ever fewer of the best further. They come with inputs for the coarse goals.
    std::vector<Draft> race(std::vector<Draft> drafts) const;

    void keep_screened(std::vector<Draft>& drafts, std::size_t count) const;

    /// Races shaken copies of the best drafts, which finds the better valleys beside theirs.
    void shake(std::vector<Draft>& best, std::size_t copies) const;

    const SolveOptions& options_;
    FitGoals fine_;
    FitGoals middle_;
    FitGoals coarse_;
    FitGoals even_;
    Screen screen_;
};

} // namespace lw
