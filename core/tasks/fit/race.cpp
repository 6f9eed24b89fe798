#include "core/tasks/fit/race.h"

#include "core/math/parallel.h"
#include "core/tasks/fit/candidates.h"
#include "core/tasks/fit/refinement.h"

namespace lw {

namespace {

std::vector<Candidate> distinct(const std::vector<Candidate>& best_first, std::size_t count, double within) {
    std::vector<Candidate> kept;
    for (auto next = best_first.begin();
         next != best_first.end() && kept.size() < count && next->state.cost < infinity; ++next) {
        if (within == 0 || std::none_of(kept.begin(), kept.end(), [&](const Candidate& other) {
                return resemble(*next, other, within);
            })) {
            kept.push_back(*next);
        }
    }
    return kept;
}

/// Best first. `after_round` hears of every round but the last.
std::vector<Candidate> race(std::vector<Candidate> runners, const FitTask& task,
                            std::span<const Round> rounds, const SolveOptions& options,
                            const RoundCallback& after_round) {
    constexpr std::size_t few = 150; // of more, comparing each with each would cost more than it saves
    sort_by_cost(runners);
    for (const Round& round : rounds) {
        runners = distinct(runners, round.runners, round.runners > few ? 0 : round.runners > 30 ? 0.1 : 0.3);
        for_each_index(
            runners.size(), [&](std::size_t i) { refine(runners[i], task, round.steps, round.stiffness); },
            options.stop, options.threads);
        sort_by_cost(runners);
        if (options.on_progress) {
            options.on_progress(static_cast<double>(&round - rounds.data() + 1) /
                                static_cast<double>(rounds.size() + 1));
        }
        if (after_round && &round != &rounds.back() && !options.stop.stop_requested()) {
            after_round(runners);
        }
    }
    return runners;
}

} // namespace

void sort_by_cost(std::vector<Candidate>& runners) {
    std::stable_sort(runners.begin(), runners.end(),
                     [](const Candidate& a, const Candidate& b) { return a.state.cost < b.state.cost; });
}

void balance_weights(std::vector<Goal>& goals) {
    double total = 0;
    for (const Goal& goal : goals) {
        total += goal.weight;
    }
    for (Goal& goal : goals) {
        goal.weight = (total > 0 ? goal.weight / total : 1 / static_cast<double>(goals.size())) *
                      std::min(static_cast<double>(goals.size()), 20.0);
    }
}

Sample::Sample(const FitTask& whole, std::size_t most) : whole_(whole), task_(whole) {
    const std::vector<Goal>& goals = whole.goals;
    const double length = goals.back().along - goals.front().along;
    std::size_t held = 0;
    task_.goals.clear();
    for (std::size_t i = 0; i < goals.size(); ++i) {
        // Evenly by length and by count together, since a motion may dwell.
        const auto progress = [&](std::size_t goal) {
            return (length > 0 ? (goals[goal].along - goals.front().along) / length : 0) +
                   static_cast<double>(goal) / static_cast<double>(goals.size());
        };
        const bool due = taken_.empty() || goals.size() <= most || i + 1 == goals.size() ||
                         progress(i) - progress(taken_.back()) >= 2 / static_cast<double>(most);
        if (due || (goals[i].exact && held++ < most)) {
            taken_.push_back(i);
            task_.goals.push_back(goals[i]);
        } else {
            task_.goals.back().weight += goals[i].weight;
            task_.goals.back().band = std::max(
                task_.goals.back().band, goals[i].band + (goals[i].along - task_.goals.back().along) / 2);
        }
    }
}

Candidate Sample::widened(Candidate candidate) const {
    if (whole_.timed || taken_.size() == whole_.goals.size()) {
        return candidate;
    }
    std::vector<double> own{candidate.state.own.front()};
    for (std::size_t k = 1; k < taken_.size(); ++k) {
        const Interval along{whole_.goals[taken_[k - 1]].along, whole_.goals[taken_[k]].along};
        for (std::size_t i = taken_[k - 1] + 1; i <= taken_[k]; ++i) {
            own.push_back(std::lerp(candidate.state.own[k - 1], candidate.state.own[k],
                                    along.fraction_of(whole_.goals[i].along)));
        }
    }
    candidate.state.own = std::move(own);
    return candidate;
}

Candidate Sample::narrowed(Candidate candidate) const {
    candidate.state.own = whole_.timed ? candidate.state.own : items_at(candidate.state.own, taken_);
    candidate.state.damping = FitState{}.damping;
    return candidate;
}

void settle(Candidate& candidate, const FitTask& task, int steps, const std::stop_token& stop) {
    constexpr double full_stiffness = 1000; // limits then hold to within the margin that `limit_to` leaves
    for (const double stiffness : {10.0, 100.0, full_stiffness}) {
        candidate.state.damping = std::min(candidate.state.damping, 1e-3);
        refine(candidate, task, stop.stop_requested() ? 0 : steps, stiffness);
    }
}

std::vector<Candidate> Sample::finished(const std::vector<Candidate>& best_first, std::size_t count,
                                        const SolveOptions& options) const {
    constexpr double different = 0.35;
    const int steps = whole_.goals.size() > 200 || options.preview ? 10 : whole_.goals.size() > 40 ? 30 : 100;
    std::vector<Candidate> best = distinct(best_first, count, different);
    for_each_index(
        best.size(),
        [&](std::size_t i) {
            best[i] = widened(std::move(best[i]));
            settle(best[i], whole_, steps, options.stop);
        },
        options.stop, options.threads);
    sort_by_cost(best);
    return distinct(best, count, different / 2);
}

std::vector<Candidate> Sample::best_of(std::vector<Candidate> starts, std::span<const Round> rounds,
                                       std::size_t count, const SolveOptions& options,
                                       const RoundCallback& on_best) const {
    constexpr std::size_t leaders = 2;
    const auto tell = [&](const std::vector<Candidate>& so_far) {
        SolveOptions interim_options = options;
        interim_options.preview = true;
        on_best(finished(so_far, leaders, interim_options));
    };
    return finished(race(std::move(starts), task_, rounds, options,
                         on_best && !options.preview ? RoundCallback(tell) : RoundCallback()),
                    options.preview ? leaders : count, options);
}

void add_unlimited(std::vector<Candidate>& best_first, FitTask task, const Requirements& require,
                   const SolveOptions& options) {
    constexpr double required_error_ratio = 1e-3; // of the squared error
    task.limit_to(require, false);
    std::vector<Candidate> freed = distinct(best_first, 3, 0);
    for_each_index(
        freed.size(),
        [&](std::size_t i) { settle(freed[i], task, task.goals.size() > 200 ? 8 : 60, options.stop); },
        options.stop, options.threads);
    sort_by_cost(freed);
    if (!freed.empty() && best_first.front().state.cost > 1e-18 &&
        freed.front().state.cost < required_error_ratio * best_first.front().state.cost) {
        best_first.insert(best_first.begin(), freed.front());
    }
}

} // namespace lw
