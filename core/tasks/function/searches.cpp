#include "core/tasks/function/searches.h"

#include "core/math/optimise/simplex.h"
#include "core/math/random.h"
#include "core/tasks/function/refinement.h"
#include "core/tasks/motion/planar/five_poses.h"
#include "core/tasks/pose_set.h"

namespace lw {
namespace {

constexpr std::size_t search_points = 16;

struct Scored {
    Guess guess;
    double cost = 0;
};

void sort_by_cost(std::vector<Scored>& all) {
    std::stable_sort(all.begin(), all.end(),
                     [](const Scored& a, const Scored& b) { return a.cost < b.cost; });
}

/// Half a turn more on a dial gives the same linkage with that link reversed, so the grid covers only that
/// much.
std::vector<Vec2> zero_grid(int steps) {
    std::vector<Vec2> grid;
    for (int i = 0; i < steps; ++i) {
        for (int j = 0; j < steps; ++j) {
            grid.push_back(pi / steps * Vec2{i + 0.37, j + 0.61});
        }
    }
    return grid;
}

double zero_gap(Vec2 a, Vec2 b) {
    return std::hypot(std::remainder(a.x - b.x, pi), std::remainder(a.y - b.y, pi));
}

/// The best of `all`, none nearer than `apart` in its zeros to a better one.
std::vector<Scored> spread_out(std::vector<Scored> all, std::size_t most, double apart) {
    sort_by_cost(all);
    std::vector<Scored> kept;
    for (Scored& tried : all) {
        const auto is_near = [&](const Scored& other) {
            return zero_gap(other.guess.zeros, tried.guess.zeros) < apart;
        };
        if (kept.size() < most && std::isfinite(tried.cost) &&
            std::none_of(kept.begin(), kept.end(), is_near)) {
            kept.push_back(std::move(tried));
        }
    }
    return kept;
}

/// Refines each, and keeps those that end within bounds.
std::vector<Scored> refined(const Refinement& refinement, const std::vector<Scored>& starts, int evaluations,
                            const std::stop_token& stop) {
    std::vector<Scored> found;
    for (const Scored& start : starts) {
        if (stop.stop_requested()) {
            break;
        }
        Guess guess = refinement.least_squares(start.guess, evaluations);
        if (refinement.within_bounds(guess)) {
            const double cost = refinement.cost(guess);
            found.push_back({std::move(guess), cost});
        }
    }
    return found;
}

std::vector<Guess> guesses_of(const std::vector<Scored>& all) {
    std::vector<Guess> guesses;
    guesses.reserve(all.size());
    for (const Scored& scored : all) {
        guesses.push_back(scored.guess);
    }
    return guesses;
}

} // namespace

Vec2 best_conditioned_zeros(const FunctionEquations& equations) {
    constexpr int steps = 18;
    const FunctionEquations few = equations.thinned(search_points);
    std::vector<Scored> grid;
    for (const Vec2 zeros : zero_grid(steps)) {
        grid.push_back({{{}, zeros}, few.fit(zeros).condition});
    }
    std::vector<Scored> minima;
    for (const Scored& start : spread_out(grid, 4, 2 * pi / steps)) {
        const Vec2 zeros = minimise_near([&](Vec2 tried) { return few.fit(tried).condition; },
                                         start.guess.zeros, pi / steps);
        minima.push_back({{{}, zeros}, equations.fit(zeros).condition});
    }
    sort_by_cost(minima);
    return minima.empty() ? grid.front().guess.zeros
                          : minimise_near([&](Vec2 tried) { return equations.fit(tried).condition; },
                                          minima.front().guess.zeros, 0.02);
}

std::vector<Guess> five_point_guesses(const FunctionEquations& equations) {
    std::vector<Pose2> relative;
    for (const FunctionPoint& point : equations.points()) {
        relative.push_back({direction(-point.input), point.output - point.input});
    }
    std::vector<Guess> guesses;
    if (equations.space() != Space::Planar || equations.task().symmetric || equations.count() != 5 ||
        relative.size() != 5) {
        return guesses;
    }
    const PoseSet poses(relative);
    for (const Dyad& dyad :
         poses.distinct.size() == 5 ? five_pose_dyads(relative, 1).dyads : std::vector<Dyad>{}) {
        // One dyad is always the ground itself.
        if (const auto* coupler = std::get_if<RRDyad>(&dyad);
            coupler != nullptr && std::min(norm(coupler->fixed), norm(coupler->moving)) > 1e-4) {
            const Generator generator{
                .lengths = {1, norm(coupler->fixed), coupler->length, norm(coupler->moving)}};
            guesses.push_back(
                equations.guess(equations.unknowns().free_of(primal_parts(parameters_of(generator))),
                                {angle_of(coupler->fixed), angle_of(coupler->moving)}));
        }
    }
    return guesses;
}

std::vector<Guess> best_fits(const FunctionEquations& equations, const Bounds& bounds,
                             const SolveOptions& options) {
    constexpr int steps = 30;
    const bool on_design_error = equations.task().minimise == Objective::Design;
    const auto report = [&](double fraction) {
        if (options.on_progress) {
            options.on_progress(fraction);
        }
    };
    const FunctionEquations few = equations.thinned(search_points);
    const Refinement rough(few, bounds, true, on_design_error);
    std::vector<Scored> starts;
    for (const Vec2 zeros : zero_grid(steps)) {
        const LinearFit fit = few.fit(zeros);
        Guess guess = fit.rank < few.unknowns().size() ? guesses_around(few, fit, zeros)[starts.size() % 8]
                                                       : few.guess(fit.solution, zeros);
        const double cost = rough.cost(guess);
        starts.push_back({std::move(guess), cost});
    }
    report(0.1);
    // Many starts get a short look, and the few best a long one.
    starts = refined(rough, spread_out(starts, 48, 1.9 * pi / steps), 25, options.stop);
    report(0.5);
    starts = refined(rough, spread_out(starts, 8, 0.05), 300, options.stop);
    report(0.8);
    constexpr std::size_t most_refined = 2000;
    const FunctionEquations many = equations.thinned(most_refined);
    const Refinement fine(many, bounds, true, on_design_error);
    return guesses_of(spread_out(refined(fine, spread_out(starts, 4, 0.05), 200, options.stop), 4, 0.05));
}

std::vector<Guess> guesses_around(const FunctionEquations& equations, const LinearFit& fit, Vec2 zeros) {
    constexpr int count = 24;
    Random random(3);
    std::vector<Guess> guesses;
    for (int i = 0; i < count; ++i) {
        std::vector<double> free = fit.solution;
        for (std::size_t weak = std::min(fit.rank, free.size() - 1); weak < free.size(); ++weak) {
            const double step = std::sinh(random.between(-2.2, 2.2));
            for (std::size_t j = 0; j < free.size(); ++j) {
                free[j] += step * fit.directions[weak][j];
            }
        }
        guesses.push_back(equations.guess(std::move(free), zeros));
    }
    return guesses;
}

std::vector<Guess> nearest_feasible(const FunctionEquations& equations, const Bounds& bounds, Vec2 zeros) {
    constexpr int random_starts = 200;
    const FunctionEquations few = equations.thinned(search_points);
    const Refinement rough(few, bounds, false, false);
    const LinearFit fit = few.fit(zeros);
    std::vector<Guess> guesses = guesses_around(few, fit, zeros);
    guesses.push_back(few.guess(fit.solution, zeros));
    // The linear solution may be far from any real linkage, so some real ones start too.
    Random random(4);
    for (int i = 0; i < random_starts; ++i) {
        const auto length = [&] { return std::exp(random.between(-1.5, 1.5)); };
        const auto twist = [&] { return random.between(0.2, pi - 0.2); };
        const Generator generator{
            few.space(),
            {1, i % 2 == 0 ? length() : -length(), length(), i % 4 < 2 ? length() : -length()},
            {twist(), twist(), twist(), twist()}};
        guesses.push_back(few.guess(few.unknowns().free_of(primal_parts(parameters_of(generator))), zeros));
    }
    std::vector<Scored> starts;
    for (Guess& guess : guesses) {
        for (const int side : {1, -1}) {
            guess.side = side;
            starts.push_back({guess, rough.cost(guess) + (rough.within_bounds(guess) ? 0 : 0.02)});
        }
    }
    const std::vector<Scored> found = refined(rough, spread_out(starts, 10, 0), 30, {});
    return guesses_of(refined(Refinement(equations, bounds, false, false), spread_out(found, 1, 0), 100, {}));
}

} // namespace lw
