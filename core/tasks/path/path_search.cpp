#include "core/tasks/path/path_search.h"

#include "core/tasks/fit/candidates.h"
#include "core/tasks/fit/race.h"
#include "core/tasks/fit/trade.h"
#include "core/tasks/motion/space/skew_dyads.h"
#include "core/tasks/path/path_starts.h"

namespace lw {

namespace {

FitTask fit_task_of(const PathTask& task, const PathSet& path) {
    FitTask fit{.target = path.on_sphere ? Target::Direction : Target::Point,
                .timed = path.timed(),
                .closed = path.closed};
    fit.centre = path.on_sphere ? Vec2{} : flat(centroid(path.points));
    fit.size = path.on_sphere ? task.radius : path.size;
    const std::size_t count = path.points.size();
    const double per_length = path.on_sphere ? 1 : 1 / path.size;
    const auto chord = [&](std::size_t i) {
        return path.closed || i % count + 1 < count
                   ? per_length * distance(path.points[i % count], path.points[(i + 1) % count])
                   : 0;
    };
    for (std::size_t i = 0; i < count; ++i) {
        const Importance& importance = path.importance[i];
        fit.goals.push_back(
            {.position = path.on_sphere ? path.points[i] : in_plane(fit.reduced(flat(path.points[i]))),
             .weight = importance.weight.value_or(1),
             .exact = importance.exact,
             .input = path.timed() ? path.inputs[i] : 0,
             .along = i == 0 ? 0 : fit.goals.back().along + chord(i - 1),
             .band = 0.5 *
                     std::max({chord(i + count - 1), chord(i), chord(i + 1), 0.5 * per_length * path.size})});
    }
    balance_weights(fit.goals);
    const std::size_t held =
        std::min<std::size_t>(task.fixed_pivots.size(), task.linkage == PathLinkage::SliderCrank ? 1 : 2);
    fit.frozen = (1U << (2 * held)) - 1;
    fit.limit_to(task.require, has_usual_limits(task));
    return fit;
}

std::vector<Vec3> pivots_of(const PathTask& task, const FitTask& fit) {
    std::vector<Vec3> pivots;
    for (std::size_t i = 0; i < fit.frozen.count() / 2; ++i) {
        pivots.push_back(task.on_sphere() ? unit(task.fixed_pivots[i])
                                          : in_plane(fit.reduced(flat(task.fixed_pivots[i]))));
    }
    return pivots;
}

/// Moves a linkage's pivots onto the given ones.
void hold_pivots(Candidate& candidate, const std::vector<Vec3>& pivots) {
    auto& x = candidate.state.shared;
    if (candidate.follower != Follower::SphericalRocker) {
        for (std::size_t i = 0; i < pivots.size(); ++i) {
            x[2 * i] = pivots[i].x;
            x[2 * i + 1] = pivots[i].y;
        }
        return;
    }
    const auto like = [](const Vec3& axis, const Vec3& now) { return dot(axis, now) < 0 ? -axis : axis; };
    if (pivots.size() == 1) {
        candidate.ground =
            rotation_between(candidate.ground.z, like(pivots[0], candidate.ground.z)) * candidate.ground;
    } else if (pivots.size() == 2) {
        const Vec3 first = like(pivots[0], candidate.ground.z);
        const Vec3 second =
            like(pivots[1], candidate.ground({std::sin(x[slot::ground]), 0, std::cos(x[slot::ground])}));
        candidate.ground = normal_frame({{}, first}, {{}, second}).rotation;
        x[slot::ground] = angle_between(first, second);
    }
}

std::optional<Candidate> followed_in(const PathTask& task, const PathSet& path,
                                     const std::vector<std::size_t>& taken, const FitProblem& problem) {
    const FitTask& fit = problem.task;
    const SolveOptions& options = problem.options;
    const std::optional<Linkage> earlier =
        options.chosen && options.keep != Keep::Dimensions ? measure(*options.chosen, path) : std::nullopt;
    if (!earlier) {
        return std::nullopt;
    }
    std::vector<double> inputs;
    inputs.reserve(taken.size());
    for (const std::size_t index : items_at(path.first_use, taken)) {
        inputs.push_back(earlier->verdict.visits[index].input);
    }
    std::optional<Candidate> candidate = candidate_of(earlier->shape, fit, inputs);
    const bool slides = candidate && candidate->follower == Follower::Slider;
    if (!candidate || (task.linkage == PathLinkage::SliderCrank && !slides) ||
        (task.has_pins_only() && candidate->follower != Follower::Rocker) ||
        (slides && fit.frozen.count() > 2)) {
        return std::nullopt;
    }
    hold_pivots(*candidate, pivots_of(task, fit));
    follow_task(*candidate, *earlier, problem, options.preview ? 10 : 100);
    return candidate;
}

} // namespace

bool has_usual_limits(const PathTask& task) {
    return !task.require.min_transmission && !task.require.max_length && !task.require.max_ratio;
}

PathFit search_path(const PathTask& task, const PathSet& path, const SolveOptions& options,
                    const std::function<void(const PathFit&)>& on_best) {
    constexpr std::size_t sampled_points = 24;
    constexpr std::array in_full{Round{900, 10, 0.5}, Round{240, 30, 1}, Round{60, 100, 3},
                                 Round{16, 400, 10}};
    constexpr std::array in_a_preview{Round{40, 8, 0.5}, Round{6, 30, 3}};
    const FitTask whole = fit_task_of(task, path);
    const Sample refined(whole, most_refined_goals);
    const FitTask& fit = refined.task();
    const std::vector<Vec3> pivots = pivots_of(task, fit);
    const FitProblem problem{fit, task.require, options,
                             [&](const Candidate& one) { return measure(shape_of(one, fit), path); }};
    const std::optional<Candidate> followed = followed_in(task, path, refined.taken(), problem);
    const auto result_of = [&](const std::vector<Candidate>& best) {
        const auto shape_for = [&](const Candidate& one) {
            const LinkageShape shape = shape_of(one, fit);
            return fit.on_sphere() ? with_short_links(std::get<SkewFourBar>(shape), {{{}, task.radius}})
                                   : shape;
        };
        PathFit found{.followed = followed ? std::optional(shape_for(*followed)) : std::nullopt};
        for (const Candidate& one : best) {
            if (!followed || !resemble(one, *followed, 0.05)) {
                found.best.push_back(shape_for(one));
            }
        }
        return found;
    };
    if (followed && options.preview) {
        return result_of({});
    }
    const Sample sample(fit, options.preview ? sampled_points / 2 : sampled_points);
    const std::span<const Round> rounds = options.preview ? std::span<const Round>(in_a_preview) : in_full;
    std::vector<Candidate> starts = path_starts(
        sample.task(),
        task.linkage == PathLinkage::Planar && task.require.pins_only ? PathLinkage::FourPins : task.linkage,
        pivots, options.preview ? 800 : 12000, rounds.front().runners, options);
    for (Candidate& start : starts) {
        hold_pivots(start, pivots);
    }
    const auto tell = [&](const std::vector<Candidate>& leaders) { on_best(result_of(leaders)); };
    std::vector<Candidate> best =
        sample.best_of(starts, rounds, 8, options, on_best ? RoundCallback(tell) : RoundCallback());
    if (!options.preview) {
        if (has_usual_limits(task)) {
            add_unlimited(best, fit, task.require, options);
        }
        const std::vector<Candidate> traded =
            candidates_within_limit(problem, std::move(starts), best, sampled_points);
        best.insert(best.end(), traded.begin(), traded.end());
    }
    return result_of(best);
}

} // namespace lw
