#include "core/tasks/function/longer_generators.h"

#include "core/tasks/function/measure_generator.h"
#include "core/tasks/longer/longer_linkages.h"
#include "core/text/tr.h"

namespace lw {
namespace {

FitGoals goals_of(const FunctionTask& task, const Prescription& wanted, double transmission_limit) {
    FitGoals fit{.aim = Aim::Output,
                 .timed = true,
                 .unit = task.ground_length.value_or(1),
                 .first_input = wanted.inputs.low};
    for (std::size_t i = 0; i < wanted.points.size(); ++i) {
        if (const FunctionPoint& point = wanted.points[i]; point.counts() && !wanted.is_repeat(i)) {
            fit.goals.push_back({.rotor = direction(point.output),
                                 .weight = point.weight.value_or(1),
                                 .input = point.input - fit.first_input,
                                 .rate = point.rate,
                                 .acceleration = point.rate ? point.acceleration : std::nullopt,
                                 .row = i});
            fit.has_rates = fit.has_rates || point.rate;
        }
    }
    std::ranges::stable_sort(fit.goals, {}, &LinkGoal::input);
    fit.first_output = wanted.points[fit.goals.front().row].output;
    if (task.formula) { // whose range reaches beyond its points
        fit.goals.insert(fit.goals.begin(), LinkGoal{.weight = 0, .row = fit.goals.front().row});
        fit.goals.push_back({.weight = 0, .input = wanted.inputs.length(), .row = fit.goals.back().row});
    }
    fit.limit_to(task.require, transmission_limit);
    return fit;
}

} // namespace

Solution solve_points(const FunctionTask& task, const Prescription& wanted, const SolveOptions& options,
                      const std::function<Solution(const SolveOptions&)>& four_bars) {
    if (task.linkage != Space::Planar) {
        return four_bars(options);
    }
    Interval outputs;
    for (const FunctionPoint& point : wanted.points) {
        outputs.include(point.output);
    }
    const auto measured = [&](const LinkageShape& shape) {
        Prescription moved = wanted;
        return measure_by_dials(shape, moved);
    };
    Solution blank{.size = task.ground_length.value_or(1) / 2};
    if (task.link_choice.links > 4 && task.minimise == Objective::Minimax) {
        blank.notes.push_back(tr("Linkages of more than four links are fitted for the least rms error, not "
                                 "the least largest error."));
    }
    // With given dial zeros, freeing them is the first thing to try.
    const bool is_fitted = wanted.points.size() > 5 && task.dial_zeros == DialZeros::BestFit;
    Solution solution = solve_with_links(
        {task.link_choice, task.require, blank,
         [&] { return goals_of(task, wanted, options.transmission_limit); }, measured, four_bars,
         is_fitted ? std::optional(0.01 * std::max(outputs.length(), radians(10))) : std::nullopt},
        options);
    solution.size = task.link_choice.links > 4 ? blank.size : solution.size;
    return solution;
}

} // namespace lw
