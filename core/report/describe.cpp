#include "core/report/describe.h"

#include "core/families/generator/describe_generator.h"
#include "core/families/generator/generator_kinematics.h"
#include "core/format/numbers.h"
#include "core/math/geometry/angles.h"
#include "core/math/tolerances.h"
#include "core/text/tr.h"

#include <fmt/format.h>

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
                       : tr("It misses {} of the {} poses, and pose {} by the most: {}.", missed,
                            visits.size(), number, miss);
}

bool is_approximate(const Linkage& linkage, double task_size) {
    return !linkage.fit && linkage.error.max > tolerance::table * task_size;
}

std::string_view swing_name(Swing swing) {
    constexpr std::array<std::string_view, 3> names{"crank", "rocker", "slider"};
    return names[static_cast<std::size_t>(swing)];
}

std::string swing_words(Swing swing) {
    return swing == Swing::Crank ? tr("crank") : swing == Swing::Rocker ? tr("rocker") : tr("slider");
}

std::string capitalised(std::string text) {
    if (!text.empty() && text.front() >= 'a' && text.front() <= 'z') {
        text.front() = static_cast<char>(text.front() - 'a' + 'A');
    }
    return text;
}

/// "1, 3, 2, 4": the poses as the driver meets them.
std::string order_met(const Linkage& linkage) {
    const Verdict& verdict = linkage.verdict;
    const Branch& branch = linkage.working_branch();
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
               (in_order ? " " + tr("Moved by hand, the platform passes every pose in order.") : "");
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

std::string transmission_sentence(const Linkage& linkage) {
    if (linkage.verdict.min_transmission > 0) {
        const std::string least = format_least_angle(linkage.verdict.min_transmission);
        return linkage.verdict.visits.empty()
                   ? tr("The transmission angle is at least {}.", least)
                   : tr("On the way the transmission angle is at least {}.", least);
    }
    if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape);
        skew != nullptr && skew->type == LoopType::Bennett) {
        return tr("Its links line up on the way, where only their twist carries it on.");
    }
    if (linkage.working_branch().change_points.empty()) {
        return tr("The transmission angle falls to 0° at a dead point.");
    }
    return tr("It passes a change point, where only inertia or a guide keeps it on its branch.");
}

std::string function_sentence(const Linkage& linkage, const FunctionFit& fit, Unit unit) {
    const bool misses_rates =
        fit.has_unbounded_rate || (fit.rate_error && fit.rate_error->max > tolerance::same_root);
    const bool misses_slides =
        fit.slide_error && fit.slide_error->max > tolerance::same_root * size_of(*linkage.generator());
    std::string sentence = tr("It meets every point exactly");
    if (linkage.error.max >= 1e-9) {
        sentence = tr("It follows the points to {} rms, and {} at worst", format_error(linkage.error.rms),
                      format_error(linkage.error.max));
    } else if (misses_rates || misses_slides) {
        sentence = tr("It gives the right output angle at every point");
    } else if (fit.range_error) {
        sentence = tr("It meets every point exactly, and between them is within {}",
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

std::string_view defect_name(Defect defect) {
    constexpr std::array<std::string_view, 4> names{"none", "order", "branch", "circuit"};
    return names[static_cast<std::size_t>(defect)];
}

std::string_view grashof_name(Grashof grashof) {
    constexpr std::array<std::string_view, 3> names{"grashof", "non-grashof", "change-point"};
    return names[static_cast<std::size_t>(grashof)];
}

std::string class_name(const LinkageClass& type) {
    return fmt::format("{}-{}", type.driver == type.follower ? "double" : swing_name(type.driver),
                       swing_name(type.follower));
}

std::string class_name(const Linkage& linkage) {
    return linkage.circuit ? std::string(swing_name(linkage.type.driver)) : class_name(linkage.type);
}

std::string format_miss(const Linkage& linkage, double error, Unit unit, int digits) {
    return is_angular(linkage.target) ? format_number(degrees(error), digits) + "°"
                                      : fmt::format("{} {}", format_number(error, digits), symbol(unit));
}

std::string defect_words(Defect defect) {
    const std::array words{tr("no defect"), tr("order defect"), tr("branch defect"), tr("circuit defect")};
    return words[static_cast<std::size_t>(defect)];
}

std::string class_words(const LinkageClass& type) {
    const auto by_follower = [&](const std::array<std::string, 3>& words) {
        return words[static_cast<std::size_t>(type.follower)];
    };
    return type.driver == Swing::Crank
               ? by_follower({tr("double-crank"), tr("crank-rocker"), tr("crank-slider")})
           : type.driver == Swing::Rocker
               ? by_follower({tr("rocker-crank"), tr("double-rocker"), tr("rocker-slider")})
               : by_follower({tr("slider-crank"), tr("slider-rocker"), tr("double-slider")});
}

std::string link_words(std::string_view name) {
    const std::array words{tr("ground"), tr("input"), tr("coupler"), tr("output")};
    const auto* found = std::find(link_names.begin(), link_names.end(), name);
    return found == link_names.end() ? std::string(name) : words[found - link_names.begin()];
}

std::string title(const Linkage& linkage) {
    const auto sliding_name = [](const Dyad& dyad, Swing swing) {
        if (std::holds_alternative<RPDyad>(dyad)) {
            return swing == Swing::Crank ? tr("turning block") : tr("swinging block");
        }
        return std::holds_alternative<PPDyad>(dyad) ? tr("cross slide") : swing_words(swing);
    };
    const std::string name = class_words(linkage.type);
    const auto in_space = [&](bool slides) {
        return slides ? tr("RCCC {}", name) : tr("Spherical {}", name);
    };
    if (const Generator* generator = linkage.generator()) {
        return generator->space == Space::Planar ? capitalised(name)
                                                 : in_space(generator->space == Space::Spatial);
    }
    if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape)) {
        return skew->type == LoopType::Bennett ? tr("Bennett linkage")
                                               : in_space(skew->type == LoopType::Rccc);
    }
    if (linkage.planar() == nullptr) {
        return tr("5-SS platform, {}", swing_words(linkage.type.driver));
    }
    const FourBar& four_bar = *linkage.planar();
    const RRDyad* first = std::get_if<RRDyad>(&four_bar.driver);
    const RRDyad* second = std::get_if<RRDyad>(&four_bar.follower);
    if (first != nullptr && second != nullptr &&
        distance(first->fixed, second->fixed) < tolerance::singular * first->length) {
        return tr("Bracket on one pin");
    }
    if (pivot(four_bar.driver, DyadEnd::Moving) && pivot(four_bar.follower, DyadEnd::Moving)) {
        return capitalised(linkage.is_cognate ? tr("{}, cognate", name) : name);
    }
    return capitalised(fmt::format("{}, {}", sliding_name(four_bar.driver, linkage.type.driver),
                                   sliding_name(four_bar.follower, linkage.type.follower)));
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

std::string requirement_words(Requirement requirement) {
    const std::array names{tr("a full turn of the input"),
                           tr("the least transmission angle"),
                           tr("the greatest length"),
                           tr("the greatest link ratio"),
                           tr("the region of the fixed pivots"),
                           tr("the region of the moving pivots")};
    return names[static_cast<std::size_t>(requirement)];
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
        return tr("μ is under {}", format_angle(*shortfalls.under_limit));
    }
    return shortfalls.missed ? tr("misses a requirement") : tr("usable");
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
    if (verdict.between) {
        return defect_sentence(linkage, *verdict.between);
    }
    std::string first = tr("It reaches every pose, in order.");
    if (verdict.visits.empty()) {
        first = linkage.working_branch().closed() ? tr("The input turns fully.")
                                                  : tr("The input rocks between its limits.");
    } else if (linkage.fit) {
        first = function_sentence(linkage, *linkage.fit, unit);
    } else if (is_path(linkage.target)) {
        first = linkage.error.max < tolerance::same_root * task_size
                    ? tr("It meets every point exactly, in order.")
                    : tr("It passes the points in order, to {} rms and {} at worst.",
                         format_miss(linkage, linkage.error.rms, unit),
                         format_miss(linkage, linkage.error.max, unit));
    } else if (is_repaired(linkage, task_size)) {
        first = tr("It passes the poses in order, each within its tolerance.");
    } else if (linkage.shortfalls.misses_task) {
        first = missed_poses_sentence(linkage, unit);
    } else if (is_approximate(linkage, task_size)) {
        first = tr("It passes the poses in order, but misses by up to {}.",
                   format_miss(linkage, linkage.error.max, unit));
    }
    std::string sentences = first + " " + transmission_sentence(linkage);
    if (const std::optional<double> limit = linkage.shortfalls.under_limit;
        limit && verdict.min_transmission > 0) {
        sentences += " " + under_limit_sentence(*limit);
    }
    if (const std::optional<Requirement> missed = linkage.shortfalls.missed) {
        sentences += " " + tr("It misses one of your requirements: {}.", requirement_words(*missed));
    }
    return sentences;
}

std::string near_change_point_note(double miss) {
    return tr("The linkage only just misses a change point, by a length of {}. It jerks there, and with a "
              "little play in its joints it may fold the other way.",
              format_number(miss, 2));
}

std::string under_limit_sentence(double limit) {
    return tr("That is under your limit of {}.", format_angle(limit));
}

std::string format_travel(double value, Travel travel, Unit unit, int decimals) {
    return travel == Travel::Turn ? format_angle(value)
                                  : fmt::format("{} {}", format_decimal(value, decimals), symbol(unit));
}

} // namespace lw
