#include "core/study/assessment.h"

#include "core/math/tolerances.h"
#include "core/tasks/pose_set.h"
#include "core/text/tr.h"

#include <algorithm>
#include <utility>

namespace lw {
namespace {

// The largest errors of a usable linkage, as shares of what `error_scale` gives.
constexpr double close_to_a_pose = 0.01;
constexpr double close_to_fitted_poses = 0.05;
constexpr double close_to_a_function = 0.05;
constexpr double close_to_a_path = 0.1;

/// Errors under this share are lost in the making of any real linkage.
constexpr double negligible_error = 0.002;

Importance importance_at(const Task& task, std::size_t index) {
    return std::visit([&](const auto& typed) { return importance_of(typed, index); }, task);
}

bool has_transmission_limit(const Linkage& linkage) {
    return linkage.type.transmission == Transmission::Usual &&
           (!linkage.verdict.visits.empty() || linkage.task_branch().closed());
}

/// The task size, or the range of a function's output up to one turn, since its errors ignore whole turns.
double error_scale(const Linkage& linkage, double size) {
    Interval outputs;
    for (std::size_t i = 0; linkage.fit && i < linkage.verdict.visits.size(); ++i) {
        outputs.include(linkage.verdict.visits[i].output);
    }
    return linkage.fit ? std::clamp(outputs.length(), radians(10), full_turn) : size;
}

/// The errors of a function that are not those of its output angle, as a share of their own scale.
double other_error(const Linkage& linkage) {
    if (!linkage.fit) {
        return 0;
    }
    const FunctionFit& fit = *linkage.fit;
    return std::max({fit.has_unbounded_rate ? 1.0 : 0.0, fit.rate_error.value_or(ErrorSummary{}).max,
                     fit.slide_error ? fit.slide_error->max / size_of(*linkage.relation) : 0});
}

/// The weighted rms error as a share of its scale. What a tolerance allows is no error.
double error_that_matters(const Linkage& linkage, const Task& task, double size) {
    double sum = 0;
    double weights = 0;
    for (std::size_t i = 0; i < linkage.verdict.visits.size(); ++i) {
        const Visit& visit = linkage.verdict.visits[i];
        const double weight = importance_at(task, i).weight.value_or(1);
        sum += visit.within_tolerance ? 0 : weight * visit.error * visit.error;
        weights += weight;
    }
    return (weights > 0 ? std::sqrt(sum / weights) / error_scale(linkage, size) : 0) + other_error(linkage);
}

/// What a designer would hold against each: its error, made larger by whatever it falls short of. At half the
/// limit a linkage must fit six times as well to be as good.
std::vector<double> trade_off_costs(const Solution& solution, const Task& task) {
    constexpr double defect_cost = 1e12;
    constexpr double cost_of_two_links = 1.15;
    std::vector<double> drawbacks;
    double rank_factor = 1;
    for (const Linkage& linkage : solution.linkages) {
        const Shortfalls& shortfalls = linkage.shortfalls;
        const auto place = static_cast<double>(drawbacks.size());
        const double error = error_that_matters(linkage, task, solution.size);
        const bool exact = error < negligible_error / 10;
        double drawback = (exact ? 0 : error) + negligible_error;
        if (shortfalls.under_limit) {
            drawback *= 1.5 * std::pow(*shortfalls.under_limit /
                                           std::max(linkage.verdict.min_transmission, radians(0.5)),
                                       2);
            // Exact linkages are listed by how well they are made, which a few degrees do not outweigh.
            drawback *= exact ? std::exchange(rank_factor, 1.15 * rank_factor) : 1;
        }
        drawback *= std::pow(cost_of_two_links, static_cast<double>(link_count(linkage.shape)) / 2 - 2);
        drawback *= (shortfalls.misses_task ? 2 : 1) * (shortfalls.missed ? 100 : 1);
        drawbacks.push_back(
            linkage.verdict.defect == Defect::None
                ? drawback * (1 + 1e-6 * place)
                : defect_cost * (std::pow(10, static_cast<int>(linkage.verdict.defect)) + 1e-3 * place));
    }
    return drawbacks;
}

void note_trade_off(Solution& solution, double limit) {
    const Linkage& first = solution.linkages.front();
    const Linkage& proposed = solution.linkages[*solution.proposed];
    const auto angle_of = [](const Linkage& linkage) {
        return format_least_angle(linkage.verdict.min_transmission, 0);
    };
    const auto transmits = [](const Linkage& linkage) {
        return linkage.verdict.defect == Defect::None && !linkage.shortfalls.under_limit;
    };
    if (proposed.verdict.defect != Defect::None || proposed.verdict.visits.empty()) {
        return;
    }
    if (first.shortfalls.under_limit && proposed.verdict.min_transmission > first.verdict.min_transmission &&
        proposed.error.rms >
            1.01 * first.error.rms + tolerance::same_root * error_scale(first, solution.size)) {
        const bool exact = first.error.max < tolerance::table * error_scale(first, solution.size);
        solution.notes.push_back(
            exact ? tr("The first linkage is exact, but its transmission angle falls to {}. The proposed "
                       "linkage keeps it at {} or more, and has a small error.",
                       angle_of(first), angle_of(proposed))
                  : tr("The first linkage fits best, but its transmission angle falls to {}. The proposed "
                       "linkage keeps it at {} or more, and has {} times the error.",
                       angle_of(first), angle_of(proposed),
                       format_number(proposed.error.rms / first.error.rms, 3)));
    }

    if (!solution.provisional &&
        std::none_of(solution.linkages.begin(), solution.linkages.end(), transmits)) {
        solution.notes.push_back(tr("No linkage was found that keeps the transmission angle above your limit "
                                    "of {}. Lower the limit, or make the task easier.",
                                    format_angle(limit)));
    }
}

} // namespace

void assess(Linkage& linkage, const Task& task, double size, double limit) {
    std::vector<Visit>& visits = linkage.verdict.visits;
    const double scale = error_scale(linkage, size);
    const double close = linkage.fit                        ? close_to_a_function
                         : is_path(linkage.target)          ? close_to_a_path
                         : visits.size() > most_exact_poses ? close_to_fitted_poses
                                                            : close_to_a_pose;
    Shortfalls& shortfalls = linkage.shortfalls = {other_error(linkage) > close};
    for (std::size_t i = 0; i < visits.size(); ++i) {
        const Importance importance = importance_at(task, i);
        const double share = importance.exact || importance.tolerance ? tolerance::table : close;
        visits[i].close_enough =
            (visits[i].within_tolerance && !importance.exact) || std::abs(visits[i].error) <= share * scale;
        shortfalls.misses_task =
            shortfalls.misses_task || (!visits[i].close_enough && importance.weight != 0);
    }
    if (linkage.verdict.min_transmission < limit - tolerance::same && has_transmission_limit(linkage)) {
        shortfalls.under_limit = limit;
    }
    if (const Requirements* require = requirements_of(task)) {
        linkage.clearance = require->site ? clearance_of(linkage, *require->site) : std::nullopt;
        Misses misses = misses_of(linkage, *require);
        if (shortfalls.under_limit) { // which says it already
            misses.reset(static_cast<std::size_t>(Requirement::Transmission));
        }
        shortfalls.missed = misses.first();
    }
}

void assess(Solution& solution, const Task& task, double limit, bool may_replace_choice) {
    constexpr double replacement_cost_ratio = 3;
    if (solution.linkages.empty()) {
        return;
    }
    for (Linkage& linkage : solution.linkages) {
        assess(linkage, task, solution.size, limit);
    }
    const std::vector<double> drawbacks = trade_off_costs(solution, task);
    solution.proposed = std::min_element(drawbacks.begin(), drawbacks.end()) - drawbacks.begin();
    solution.chosen = solution.chosen.value_or(*solution.proposed);
    solution.chosen_is_far_worse =
        drawbacks[*solution.chosen] > replacement_cost_ratio * drawbacks[*solution.proposed];
    if (may_replace_choice && std::exchange(solution.chosen_is_far_worse, false)) {
        solution.chosen = solution.proposed;
    }
    note_trade_off(solution, limit);
}

} // namespace lw
