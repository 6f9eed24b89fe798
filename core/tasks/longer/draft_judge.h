#pragma once

#include "core/tasks/longer/link_search.h"
#include "core/tasks/longer/longer_linkages.h"

namespace lw {

/// Turns drafts into linkages that are measured on the whole task.
class DraftJudge {
public:
    DraftJudge(const LongerProblem& problem, const FitGoals& goals, const SolveOptions& options)
        : problem_(problem), goals_(goals), options_(options), search_(goals, options, screen()) {}

    const LinkSearch& search() const { return search_; }

    /// The best of them that meets every limit once they are tightened. `like` is the mechanism that they
    /// were made from, if they were.
    std::optional<Linkage> best_of(const std::vector<Draft>& drafts, const Mechanism* like = nullptr) const;

    /// A linkage of the search, fitted again to a task that has been edited.
    std::optional<Linkage> followed(const DyadChain& earlier) const;

    /// Nothing if it cannot be driven through the task within the limits.
    std::optional<Linkage> fitted(const Mechanism& sketch) const;

    /// The weighted rms error, made far larger by a defect or by missing a goal that is marked exact.
    double cost_of(const Linkage& linkage) const;

private:
    std::optional<Linkage> measured(Draft draft, const Mechanism* like) const;
    bool keeps_limits(const Linkage& linkage) const;
    LinkSearch::Screen screen() const;

    const LongerProblem& problem_;
    const FitGoals& goals_;
    const SolveOptions& options_;
    LinkSearch search_;
};

} // namespace lw
