#include "core/analysis/describe.h"

#include "core/analysis/describe_generator.h"
#include "core/analysis/generator_kinematics.h"
#include "core/analysis/space/describe_space.h"
#include "core/analysis/space/skew_kinematics.h"
#include "core/analysis/trace.h"
#include "core/math/angles.h"
#include "core/math/overloaded.h"
#include "core/math/tolerances.h"
#include "core/model/numbers.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <numeric>

namespace lw {
namespace {

/// Whether the linkage misses its poses by more than a table's rounding.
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
    std::string sentence = tr("It meets every point exactly");
    if (linkage.error.max >= 1e-9) {
        sentence = tr("It follows the points to {} rms, and {} at worst", format_error(linkage.error.rms),
                      format_error(linkage.error.max));
    } else if (fit.range_error) {
        sentence = tr("It meets every point exactly, and between them is within {}",
                      format_error(fit.range_error->max));
    }
    if (fit.slide_error && fit.slide_error->max > tolerance::same_root * size_of(*linkage.generator())) {
        return tr("{}; the slide is off by up to {} {}.", sentence, format_number(fit.slide_error->max, 3),
                  symbol(unit));
    }
    return tr("{}.", sentence);
}

class FactList {
public:
    FactList(double size, Unit unit) : unit_(unit), decimals_(decimals_for(size, 4)) {}

    void add(std::string name, std::string value) { facts_.push_back({std::move(name), std::move(value)}); }
    std::vector<Fact> take() { return std::move(facts_); }

    std::string length(double value) const { return format_travel(value, Travel::Slide, unit_, decimals_); }

    void add_all(const std::vector<Fact>& more) { facts_.insert(facts_.end(), more.begin(), more.end()); }

    void add_lengths(const FourBar& linkage) {
        const auto add_link = [&](std::string name, const Dyad& dyad) {
            if (const auto* link = std::get_if<RRDyad>(&dyad)) {
                add(std::move(name), length(link->length));
            }
        };
        const auto add_gap = [&](const std::string& name, auto end_of) {
            std::visit(
                [&](const auto& driver, const auto& follower) {
                    Overloaded{
                        [&](Vec2 a, Vec2 b) { add(name, length(distance(a, b))); },
                        [&](Vec2 a, const Line& b) {
                            add(tr("{} offset", name), length(std::abs(b.offset_of(a))));
                        },
                        [&](const Line& a, Vec2 b) {
                            add(tr("{} offset", name), length(std::abs(a.offset_of(b))));
                        },
                        [&](const Line& a, const Line& b) {
                            add(tr("{} angle", name),
                                format_angle(std::acos(std::min(1.0, std::abs(dot(a.along, b.along))))));
                        },
                    }(end_of(driver), end_of(follower));
                },
                linkage.driver, linkage.follower);
        };
        add_gap(tr("Ground"), [](const auto& dyad) { return dyad.fixed; });
        add_link(tr("Input link"), linkage.driver);
        add_gap(tr("Coupler"), [](const auto& dyad) { return dyad.moving; });
        add_link(tr("Output link"), linkage.follower);
    }

    void add_joints(const std::string& name, const Dyad& dyad) {
        const auto add_end = Overloaded{
            [&](Vec2 point, const std::string& pin, const std::string& /*guide*/) {
                add(pin, format_point(point, decimals_));
            },
            [&](const Line& line, const std::string& /*pin*/, const std::string& guide) {
                add(guide,
                    tr("{} at {}", format_point(line.origin, decimals_), format_angle(angle_of(line.along))));
            },
        };
        std::visit(
            [&](const auto& typed) {
                add_end(typed.fixed, tr("{} pivot", name), tr("{} guide", name));
                add_end(typed.moving, tr("{} joint (body)", name), tr("{} slot (body)", name));
            },
            dyad);
    }

    void add_ranges(const Linkage& linkage, std::size_t index) {
        const Travel travel = linkage.input_travel();
        const auto input = [&](double value) {
            return std::isfinite(value) ? format_travel(value, travel, unit_, decimals_) : tr("no limit");
        };
        const Branch& branch = linkage.branches[index];
        const bool endless = !std::isfinite(branch.inputs.low) && !std::isfinite(branch.inputs.high);
        add(tr("Input range"), branch.closed() ? tr("full turn")
                               : endless
                                   ? tr("unlimited")
                                   : tr("{} to {}", input(branch.inputs.low), input(branch.inputs.high)));
        if (!linkage.verdict.visits.empty() && index == linkage.verdict.branch) {
            const Interval range = linkage.verdict.working_range;
            const bool rising = linkage.verdict.sense > 0;
            const auto end = [&](double value) {
                return input(branch.closed() && !linkage.fit ? input_near(branch, travel, value) : value);
            };
            const char* sense = !branch.closed() || linkage.fit ? "" : rising ? " ↺" : " ↻";
            const std::string first = end(rising ? range.low : range.high);
            const bool whole = branch.closed() && !linkage.fit && range.length() > full_turn - 1e-9;
            add(tr("Working range"), (whole ? tr("all, from {}", first)
                                            : tr("{} to {}", first, end(rising ? range.high : range.low))) +
                                         sense);
        }
        const auto listed = [&](const std::vector<double>& inputs) {
            std::vector<std::string> texts;
            std::transform(inputs.begin(), inputs.end(), std::back_inserter(texts), input);
            return texts.empty() ? tr("none") : fmt::format("{}", fmt::join(texts, ", "));
        };
        add(tr("Dead points"), listed(branch.dead_points()));
        if (!branch.change_points.empty()) {
            add(tr("Change points"), listed(branch.change_points));
        }
    }

private:
    Unit unit_;
    int decimals_;
    std::vector<Fact> facts_;
};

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
        return generator->family == Family::Planar ? capitalised(name)
                                                   : in_space(generator->family == Family::Rccc);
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
    } else if (is_approximate(linkage, task_size)) {
        first = tr("It passes the poses in order, but misses by up to {}.",
                   format_miss(linkage, linkage.error.max, unit));
    }
    return first + " " + transmission_sentence(linkage);
}

std::string format_travel(double value, Travel travel, Unit unit, int decimals) {
    return travel == Travel::Turn ? format_angle(value)
                                  : fmt::format("{} {}", format_decimal(value, decimals), symbol(unit));
}

std::vector<Fact> length_facts(const FourBar& linkage, double task_size, Unit unit) {
    FactList list(task_size, unit);
    list.add_lengths(linkage);
    return list.take();
}

std::vector<Fact> facts(const Linkage& linkage, std::size_t branch, double task_size, Unit unit) {
    FactList list(task_size, unit);
    const auto* skew = std::get_if<SkewFourBar>(&linkage.shape);
    if (const Generator* generator = linkage.generator()) {
        list.add_all(dimension_facts(*generator, unit));
    } else if (skew != nullptr) {
        list.add_all(dimension_facts(SkewKinematics(*skew).generator(), unit));
    } else if (const auto* platform = std::get_if<Platform>(&linkage.shape)) {
        list.add_all(platform_facts(*platform, linkage, decimals_for(task_size, 4), unit));
    } else {
        list.add_lengths(*linkage.planar());
    }
    if (linkage.fit) {
        list.add_all(fit_facts(linkage, *linkage.fit, unit));
    }
    list.add(tr("Least transmission"), format_angle(linkage.verdict.min_transmission));
    list.add(tr("Transmission quality"), format_decimal(linkage.transmission_quality, 3) +
                                             (linkage.transmission_quality_dual != 0
                                                  ? ", ε " + list.length(linkage.transmission_quality_dual)
                                                  : ""));
    if (linkage.type.grashof) {
        const std::array names{tr("Grashof"), tr("non-Grashof"), tr("change point")};
        list.add(tr("Grashof class"), names[static_cast<std::size_t>(*linkage.type.grashof)]);
    }
    list.add_ranges(linkage, branch);
    if (!linkage.verdict.visits.empty() && !linkage.fit) {
        const bool exact = linkage.error.max <= tolerance::same_root * task_size;
        list.add(tr("Error: rms, largest"), format_miss(linkage, exact ? 0 : linkage.error.rms, unit) + ", " +
                                                format_miss(linkage, exact ? 0 : linkage.error.max, unit));
    }
    const std::vector<Visit>& visits = linkage.verdict.visits;
    for (std::size_t i = 0; i < visits.size() && visits.size() <= 12; ++i) {
        if (visits[i].within_tolerance) {
            list.add(tr("Pose {} is moved", i + 1),
                     (is_angular(linkage.target) ? "" : list.length(visits[i].shift.position) + ", ") +
                         format_angle(visits[i].shift.angle, 2));
        }
    }
    if (skew != nullptr) {
        list.add_all(axis_facts(*skew, decimals_for(task_size, 4)));
    } else if (const auto* placed = std::get_if<PlacedFourBar>(&linkage.shape)) {
        list.add_all(axis_facts(*placed, decimals_for(task_size, 4)));
    } else if (linkage.planar() != nullptr && !linkage.verdict.visits.empty()) {
        list.add_joints(tr("Input"), linkage.four_bar().driver);
        list.add_joints(tr("Output"), linkage.four_bar().follower);
    }
    return list.take();
}

} // namespace lw
