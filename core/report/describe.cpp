#include "core/report/describe.h"

#include "core/families/names.h"
#include "core/math/tolerances.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

#include <numeric>

namespace lw {
namespace {

/// Whether the linkage misses its poses by more than a table's rounding.
/// Names the worst of the poses that are missed, which need not have the largest error: others may be allowed
/// more.
std::string missed_poses_sentence(const Linkage& linkage, Unit unit) {
    const std::vector<Visit>& visits = linkage.verdict.visits;
    const auto worst = std::max_element(visits.begin(), visits.end(), [](const Visit& a, const Visit& b) {
        return std::pair(!a.close_enough, a.error) < std::pair(!b.close_enough, b.error);
    });
    const std::string miss = is_angular(linkage.target) || worst->shift == PoseTolerance{}
                                 ? format_miss(linkage, worst->error, unit)
                                 : tr("{} and {}", format_miss(linkage, worst->shift.position, unit),
                                      format_angle(worst->shift.angle));
    const auto missed =
        std::count_if(visits.begin(), visits.end(), [](const Visit& visit) { return !visit.close_enough; });
    const auto number = worst - visits.begin() + 1;
    return missed == 1 ? tr("It misses pose {} by {}.", number, miss)
                       : tr("It misses {} of the {} poses. At pose {}, the worst, it is off by {}.", missed,
                            visits.size(), number, miss);
}

bool is_approximate(const Linkage& linkage, double task_size) {
    return !linkage.fit && linkage.error.max > tolerance::table * task_size;
}

/// "1, 3, 2, 4": the poses as the driver meets them.
std::string order_met(const Linkage& linkage) {
    const Verdict& verdict = linkage.verdict;
    const Branch& branch = linkage.task_branch();
    const auto gone = [&](std::size_t pose) {
        const double travel = verdict.sense * (verdict.visits[pose - 1].input - verdict.visits.front().input);
        return branch.closed() ? wrap_from(travel, 0, branch.inputs.length()) : travel;
    };
    std::vector<std::size_t> poses(verdict.visits.size());
    std::iota(poses.begin(), poses.end(), 1);
    std::stable_sort(poses.begin(), poses.end(),
                     [&](std::size_t a, std::size_t b) { return gone(a) < gone(b); });
    return fmt::format("{}", fmt::join(poses, ", "));
}

std::string defect_sentence(const Linkage& linkage, PosePair between) {
    constexpr std::size_t most_listed = 8;

    const std::size_t first = between.first + 1;
    const std::size_t second = between.second + 1;
    if (linkage.verdict.defect == Defect::Circuit) {
        return tr("Circuit defect: the linkage must be taken apart {}.", defect_place(linkage));
    }
    if (linkage.verdict.defect == Defect::Branch) {
        const bool in_order =
            linkage.circuit && std::is_sorted(linkage.circuit->order.begin(), linkage.circuit->order.end());
        return tr("Branch defect: the driver meets a dead point {}.", defect_place(linkage)) +
               (in_order
                    ? " " + tr("If it is moved by hand, the platform passes through every pose in order.")
                    : "");
    }
    if (linkage.verdict.visits.size() > most_listed) {
        return is_path(linkage.target)
                   ? tr("Order defect: the driver meets point {} before point {}.", second, first)
                   : tr("Order defect: the driver meets pose {} before pose {}.", second, first);
    }
    return is_path(linkage.target)
               ? tr("Order defect: the driver meets the points in the order {}.", order_met(linkage))
               : tr("Order defect: the driver meets the poses in the order {}.", order_met(linkage));
}

/// For a linkage without a task.
std::string motion_sentence(const Linkage& linkage, double size, Unit unit) {
    const Branch& branch = linkage.task_branch();
    if (branch.closed()) {
        const auto turns = std::lround(branch.inputs.length() / full_turn);
        return turns == 1 ? tr("The input turns fully.")
                          : tr("The input turns fully, and the motion repeats after {} turns.", turns);
    }
    const auto text = [&](double input) {
        return format_travel(input, linkage.input_travel(), unit, decimals_for(size, 4));
    };
    if (branch.stops().size() == 2) {
        return tr("It moves between its stops, at inputs of {} and {}.", text(branch.inputs.low),
                  text(branch.inputs.high));
    }
    if (branch.stops().size() == 1) {
        return branch.dead_points().empty()
                   ? tr("It meets a stop when the input reaches {}.", text(branch.stops()[0]))
                   : tr("It meets a stop when the input reaches {}, and locks at {}.",
                        text(branch.stops()[0]), text(branch.dead_points()[0]));
    }
    std::vector<std::string> ends;
    std::ranges::transform(branch.dead_points(), std::back_inserter(ends), text);
    return ends.empty()
               ? tr("The input can go on, and the motion does not repeat within the range that is shown.")
               : tr("It locks when the input reaches {}.",
                    ends.size() > 1 ? tr("{} or {}", ends[0], ends[1]) : ends[0]);
}

/// Empty if nothing is known.
std::string transmission_sentence(const Linkage& linkage) {
    const bool folds = !linkage.task_branch().change_points.empty();
    if (linkage.type.transmission == Transmission::Unknown && !folds) {
        return "";
    }
    if (linkage.verdict.min_transmission >
        (linkage.verdict.visits.empty() && folds ? pi : tolerance::table / 10)) {
        const std::string least = format_least_angle(linkage.verdict.min_transmission);
        return linkage.verdict.visits.empty()
                   ? tr("The transmission angle is at least {}.", least)
                   : tr("In the working range, the transmission angle is at least {}.", least);
    }
    if (linkage.type.transmission == Transmission::ByTwist) {
        return tr(
            "Its links line up in the working range. At that posture, only their twist keeps it moving.");
    }
    if (!folds) {
        return tr("The transmission angle falls to 0° at a dead point.");
    }
    return tr("It passes a change point, where only inertia or a guide keeps it on its branch.");
}

std::string function_sentence(const Linkage& linkage, const FunctionFit& fit, Unit unit) {
    const bool misses_rates =
        fit.has_unbounded_rate || (fit.rate_error && fit.rate_error->max > tolerance::same_root);
    const bool misses_slides =
        fit.slide_error && fit.slide_error->max > tolerance::same_root * size_of(*linkage.relation);
    std::string sentence = tr("It meets every point exactly");
    if (linkage.error.max >= 1e-9) {
        sentence = tr("It follows the points with an rms error of {} and a largest error of {}",
                      format_error(linkage.error.rms), format_error(linkage.error.max));
    } else if (misses_rates || misses_slides) {
        sentence = tr("It gives the right output angle at every point");
    } else if (fit.range_error) {
        sentence = tr("It meets every point exactly, and the error between the points is at most {}",
                      format_error(fit.range_error->max));
    }
    if (fit.has_unbounded_rate) {
        sentence = tr("{}, but it has a dead point where a rate is prescribed", sentence);
    } else if (misses_rates) {
        sentence = tr("{}, but a rate or an acceleration is off by {}", sentence,
                      format_number(fit.rate_error->max, 3));
    }
    if (misses_slides) {
        return tr("{}; the slide is off by up to {} {}.", sentence, format_number(fit.slide_error->max, 3),
                  symbol(unit));
    }
    return tr("{}.", sentence);
}

} // namespace

std::string class_name(const Linkage& linkage) {
    return !linkage.circuit                      ? class_name(linkage.type)
           : linkage.type.driver == Swing::Crank ? "crank"
                                                 : "rocker";
}

std::string format_miss(const Linkage& linkage, double error, Unit unit, int digits) {
    return is_angular(linkage.target) ? format_number(degrees(error), digits) + "°"
                                      : fmt::format("{} {}", format_number(error, digits), symbol(unit));
}

std::string defect_place(const Linkage& linkage) {
    const PosePair between = linkage.verdict.between.value_or(PosePair{});
    if (between.first == between.second) {
        return tr("beyond point {}", between.first + 1);
    }
    return linkage.fit || is_path(linkage.target)
               ? tr("between points {} and {}", between.first + 1, between.second + 1)
               : tr("between poses {} and {}", between.first + 1, between.second + 1);
}

std::string usability_words(const Linkage& linkage) {
    const Shortfalls& shortfalls = linkage.shortfalls;
    if (linkage.verdict.defect != Defect::None) {
        return defect_words(linkage.verdict.defect);
    }
    if (shortfalls.misses_task) {
        return linkage.fit || is_path(linkage.target) ? tr("misses the points") : tr("misses the poses");
    }
    if (shortfalls.under_limit) {
        return tr("μ is below {}", format_angle(*shortfalls.under_limit));
    }
    return shortfalls.missed ? tr("fails a requirement") : tr("usable");
}

bool is_repaired(const Linkage& linkage, double task_size) {
    const std::vector<Visit>& visits = linkage.verdict.visits;
    return is_approximate(linkage, task_size) &&
           std::all_of(visits.begin(), visits.end(), [&](const Visit& visit) {
               return visit.within_tolerance || visit.error <= tolerance::table * task_size;
           });
}

std::string verdict_sentence(const Linkage& linkage, double task_size, Unit unit) {
    const Verdict& verdict = linkage.verdict;
    if (linkage.lack) {
        return *linkage.lack;
    }
    if (linkage.course) {
        return *linkage.course;
    }
    if (verdict.between) {
        return defect_sentence(linkage, *verdict.between);
    }
    std::string first = tr("It reaches every pose, in order.");
    if (verdict.visits.empty()) {
        first = motion_sentence(linkage, task_size, unit);
    } else if (linkage.fit) {
        first = function_sentence(linkage, *linkage.fit, unit);
    } else if (is_path(linkage.target)) {
        first = linkage.error.max < tolerance::same_root * task_size
                    ? tr("It meets every point exactly, in order.")
                    : tr("It passes the points in order, with an rms error of {} and a largest error of {}.",
                         format_miss(linkage, linkage.error.rms, unit),
                         format_miss(linkage, linkage.error.max, unit));
    } else if (is_repaired(linkage, task_size)) {
        first = tr("It passes the poses in order, each within its tolerance.");
    } else if (linkage.shortfalls.misses_task) {
        first = missed_poses_sentence(linkage, unit);
    } else if (is_approximate(linkage, task_size)) {
        first = tr("It passes the poses in order, but with an error of up to {}.",
                   format_miss(linkage, linkage.error.max, unit));
    }
    const std::string second = transmission_sentence(linkage);
    std::string sentences = second.empty() ? first : first + " " + second;
    if (const std::optional<double> limit = linkage.shortfalls.under_limit;
        limit && verdict.min_transmission > 0) {
        sentences += " " + tr("That is below your limit of {}.", format_angle(*limit));
    }
    if (const std::optional<Requirement> missed = linkage.shortfalls.missed) {
        sentences += " " + tr("It does not meet one of your requirements: {}.", requirement_words(*missed));
    }
    return sentences;
}

} // namespace lw
