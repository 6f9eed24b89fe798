#include "core/tasks/fit/trade.h"

#include "core/math/parallel.h"
#include "core/tasks/fit/race.h"
#include "core/tasks/fit/refinement.h"
#include "core/tasks/miss_tally.h"

#include <algorithm>
#include <utility>

namespace lw {
namespace {

/// Stricter than the search for the least error, and the strictest first. There may be none.
std::vector<Requirements> levels_of(const FitProblem& problem) {
    constexpr double compact_ratio = 8;
    constexpr double compact_length = 7; // task sizes
    const double limit = problem.options.transmission_limit;
    const bool is_stricter = !problem.require.min_transmission && limit > usual_transmission;
    Requirements level = problem.require;
    level.min_transmission = limit;
    level.max_ratio = level.max_ratio.value_or(compact_ratio);
    if (problem.task.target == Target::Point) { // the size of poses says little about that of their body
        level.max_length = level.max_length.value_or(compact_length * problem.task.size);
    }
    std::vector<Requirements> levels;
    if (is_stricter || (problem.task.is_path() && level != problem.require)) {
        levels.push_back(level);
    }
    if (is_stricter && limit >= 2.5 * usual_transmission) {
        level.min_transmission = (limit + usual_transmission) / 2;
        levels.push_back(level);
    }
    return levels;
}

FitTask limited(FitTask task, const Requirements& level) {
    task.limit_to(level, true);
    return task;
}

/// A linkage is measured at the postures nearest to its goals, which may lie a little beyond those at which
/// the fit held its transmission angle.
void hold_transmission(Candidate& candidate, const FitProblem& problem, Requirements level, int steps) {
    constexpr int most_rounds = 3;
    const double wanted = level.min_transmission.value_or(0);
    const bool turns_fully = problem.task.closed || level.input_crank;
    for (int round = 0; round < most_rounds && !turns_fully && !problem.options.stop.stop_requested();
         ++round) {
        const std::optional<Linkage> linkage = problem.measure(candidate);
        const double lack = linkage ? wanted - linkage->verdict.min_transmission : 0;
        if (lack <= 0 || lack > wanted / 2) {
            return;
        }
        *level.min_transmission += 1.2 * lack + radians(0.05);
        settle(candidate, limited(problem.task, level), steps, problem.options.stop);
    }
}

} // namespace

std::vector<Candidate> candidates_within_limit(const FitProblem& problem, std::vector<Candidate> starts,
                                               const std::vector<Candidate>& best, std::size_t most_sampled) {
    constexpr std::array of_poses{Round{100, 10, 1}, Round{24, 20, 3}, Round{8, 60, 10}};
    constexpr std::array of_a_path{Round{300, 10, 1}, Round{60, 30, 3}, Round{10, 150, 10}};
    constexpr std::size_t most_starts = 600;
    SolveOptions options = problem.options;
    options.on_progress = {};
    const bool is_long = problem.task.goals.size() > 200;
    sort_by_cost(starts);
    starts.resize(std::min(starts.size(), most_starts));
    std::erase_if(starts, [](const Candidate& start) { return start.state.cost == infinity; });
    std::vector<Candidate> found;
    for (const Requirements& level : levels_of(problem)) {
        const FitTask task = limited(problem.task, level);
        const Sample sample(task, most_sampled);
        const bool is_strictest = level.min_transmission == options.transmission_limit;
        // The level between has good starts on either side of it.
        std::vector<Candidate> tried = is_strictest ? starts : std::vector<Candidate>{};
        for (const std::vector<Candidate>* known : {&best, &std::as_const(found)}) {
            for (const Candidate& one : *known) {
                tried.push_back(sample.narrowed(one));
            }
        }
        for_each_index(
            tried.size(), [&](std::size_t i) { refine(tried[i], sample.task(), 0, 0.3); }, options.stop,
            options.threads);
        const std::span<const Round> rounds = task.is_path() ? of_a_path : of_poses;
        std::vector<Candidate> winners = sample.best_of(
            std::move(tried), rounds.subspan(is_strictest ? 0 : 1), is_strictest ? 2 : 1, options, {});
        for_each_index(
            winners.size(),
            [&](std::size_t i) { hold_transmission(winners[i], problem, level, is_long ? 4 : 30); },
            options.stop, options.threads);
        found.insert(found.end(), winners.begin(), winners.end());
    }
    return found;
}

void follow_task(Candidate& candidate, const Linkage& earlier, const FitProblem& problem, int steps) {
    constexpr double nearly = 0.85;
    for (const Requirements& level : levels_of(problem)) {
        if (earlier.verdict.min_transmission > nearly * *level.min_transmission) {
            // A compact linkage stays compact, and another is not forced to be.
            const Requirements size{.max_length = level.max_length.value_or(infinity) / nearly,
                                    .max_ratio = *level.max_ratio / nearly};
            Requirements kept = misses_of(earlier, size).none() ? level : problem.require;
            kept.min_transmission = level.min_transmission;
            settle(candidate, limited(problem.task, kept), steps, problem.options.stop);
            hold_transmission(candidate, problem, kept, steps);
            return;
        }
    }
    settle(candidate, problem.task, steps, problem.options.stop);
}

} // namespace lw
