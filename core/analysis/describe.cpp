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

#include <fmt/format.h>

#include <numeric>

namespace lw {
namespace {

bool is_on_a_path(const Linkage& linkage) {
    return linkage.target == Target::Point || linkage.target == Target::Direction;
}

std::string_view swing_name(Swing swing) {
    constexpr std::array<std::string_view, 3> names{"crank", "rocker", "slider"};
    return names[static_cast<std::size_t>(swing)];
}

std::string capitalised(std::string text) {
    text.front() = static_cast<char>(text.front() - 'a' + 'A');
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
    const std::string_view noun = is_on_a_path(linkage) ? "point" : "pose";
    const std::size_t first = between.first + 1;
    const std::size_t second = between.second + 1;
    if (linkage.verdict.defect == Defect::Circuit) {
        return fmt::format("Circuit defect: the linkage must be taken apart {}.", defect_place(linkage));
    }
    if (linkage.verdict.defect == Defect::Branch) {
        const bool in_order =
            linkage.circuit && std::is_sorted(linkage.circuit->order.begin(), linkage.circuit->order.end());
        return fmt::format("Branch defect: the driver meets a dead point {}.{}", defect_place(linkage),
                           in_order ? " Moved by hand, the platform passes every pose in order." : "");
    }
    if (linkage.verdict.visits.size() > most_listed) {
        return fmt::format("Order defect: the driver meets {0} {1} before {0} {2}.", noun, second, first);
    }
    return fmt::format("Order defect: the driver meets the {}s in the order {}.", noun, order_met(linkage));
}

std::string transmission_sentence(const Linkage& linkage) {
    if (linkage.verdict.min_transmission > 0) {
        return fmt::format("{} transmission angle is at least {}.",
                           linkage.verdict.visits.empty() ? "The" : "On the way the",
                           format_least_angle(linkage.verdict.min_transmission));
    }
    if (space_type_name(linkage.shape) == "bennett") {
        return "Its links line up on the way, where only their twist carries it on.";
    }
    if (linkage.working_branch().change_points.empty()) {
        return "The transmission angle falls to 0° at a dead point.";
    }
    return "It passes a change point, where only inertia or a guide keeps it on its branch.";
}

std::string function_sentence(const Linkage& linkage, const FunctionFit& fit, Unit unit) {
    std::string sentence = "It meets every point exactly";
    if (linkage.error.max >= 1e-9) {
        sentence = fmt::format("It follows the points to {} rms, and {} at worst",
                               format_error(linkage.error.rms), format_error(linkage.error.max));
    } else if (fit.range_error) {
        sentence += fmt::format(", and between them is within {}", format_error(fit.range_error->max));
    }
    if (fit.slide_error && fit.slide_error->max > tolerance::same_root * size_of(*linkage.generator())) {
        sentence += fmt::format("; the slide is off by up to {} {}", format_number(fit.slide_error->max, 3),
                                symbol(unit));
    }
    return sentence + ".";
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
                            add(name + " offset", length(std::abs(b.offset_of(a))));
                        },
                        [&](const Line& a, Vec2 b) {
                            add(name + " offset", length(std::abs(a.offset_of(b))));
                        },
                        [&](const Line& a, const Line& b) {
                            add(name + " angle",
                                format_angle(std::acos(std::min(1.0, std::abs(dot(a.along, b.along))))));
                        },
                    }(end_of(driver), end_of(follower));
                },
                linkage.driver, linkage.follower);
        };
        add_gap("Ground", [](const auto& dyad) { return dyad.fixed; });
        add_link("Input link", linkage.driver);
        add_gap("Coupler", [](const auto& dyad) { return dyad.moving; });
        add_link("Output link", linkage.follower);
    }

    void add_joints(const std::string& name, const Dyad& dyad) {
        const auto add_end = Overloaded{
            [&](Vec2 point, const char* pin, const char* /*guide*/) {
                add(name + pin, format_point(point, decimals_));
            },
            [&](const Line& line, const char* /*pin*/, const char* guide) {
                add(name + guide,
                    format_point(line.origin, decimals_) + " at " + format_angle(angle_of(line.along)));
            },
        };
        std::visit(
            [&](const auto& typed) {
                add_end(typed.fixed, " pivot", " guide");
                add_end(typed.moving, " joint (body)", " slot (body)");
            },
            dyad);
    }

    void add_ranges(const Linkage& linkage, std::size_t index) {
        const Travel travel = linkage.input_travel();
        const auto input = [&](double value) {
            return std::isfinite(value) ? format_travel(value, travel, unit_, decimals_) : "no limit";
        };
        const Branch& branch = linkage.branches[index];
        const bool endless = !std::isfinite(branch.inputs.low) && !std::isfinite(branch.inputs.high);
        add("Input range", branch.closed() ? "full turn"
                           : endless       ? "unlimited"
                                           : input(branch.inputs.low) + " to " + input(branch.inputs.high));
        if (!linkage.verdict.visits.empty() && index == linkage.verdict.branch) {
            const Interval range = linkage.verdict.working_range;
            const bool rising = linkage.verdict.sense > 0;
            const auto end = [&](double value) {
                return input(branch.closed() && !linkage.fit ? input_near(branch, travel, value) : value);
            };
            const char* sense = !branch.closed() || linkage.fit ? "" : rising ? " ↺" : " ↻";
            const std::string first = end(rising ? range.low : range.high);
            const bool whole = branch.closed() && !linkage.fit && range.length() > full_turn - 1e-9;
            add("Working range",
                (whole ? "all, from " + first : first + " to " + end(rising ? range.high : range.low)) +
                    sense);
        }
        const auto listed = [&](const std::vector<double>& inputs) {
            std::vector<std::string> texts;
            std::transform(inputs.begin(), inputs.end(), std::back_inserter(texts), input);
            return texts.empty() ? "none" : fmt::format("{}", fmt::join(texts, ", "));
        };
        add("Dead points", listed(branch.dead_points()));
        if (!branch.change_points.empty()) {
            add("Change points", listed(branch.change_points));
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

std::string title(const Linkage& linkage) {
    const auto sliding_name = [](const Dyad& dyad, Swing swing) -> std::string_view {
        if (std::holds_alternative<RPDyad>(dyad)) {
            return swing == Swing::Crank ? "turning block" : "swinging block";
        }
        return std::holds_alternative<PPDyad>(dyad) ? "cross slide" : swing_name(swing);
    };
    if (const Generator* generator = linkage.generator()) {
        constexpr std::array families{"", "Spherical ", "RCCC "};
        const std::string name = class_name(linkage.type);
        return generator->family == Family::Planar
                   ? capitalised(name)
                   : families[static_cast<std::size_t>(generator->family)] + name;
    }
    if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape)) {
        return skew->type == LoopType::Bennett
                   ? "Bennett linkage"
                   : (skew->type == LoopType::Rccc ? "RCCC " : "Spherical ") + class_name(linkage.type);
    }
    if (linkage.planar() == nullptr) {
        return fmt::format("5-SS platform, {}", class_name(linkage));
    }
    const FourBar& four_bar = *linkage.planar();
    const RRDyad* first = std::get_if<RRDyad>(&four_bar.driver);
    const RRDyad* second = std::get_if<RRDyad>(&four_bar.follower);
    if (first != nullptr && second != nullptr &&
        distance(first->fixed, second->fixed) < tolerance::singular * first->length) {
        return "Bracket on one pin";
    }
    if (pivot(four_bar.driver, DyadEnd::Moving) && pivot(four_bar.follower, DyadEnd::Moving)) {
        return capitalised(class_name(linkage.type)) + (linkage.is_cognate ? ", cognate" : "");
    }
    return capitalised(fmt::format("{}, {}", sliding_name(four_bar.driver, linkage.type.driver),
                                   sliding_name(four_bar.follower, linkage.type.follower)));
}

std::string defect_place(const Linkage& linkage) {
    const PosePair between = linkage.verdict.between.value_or(PosePair{});
    if (between.first == between.second) {
        return fmt::format("beyond point {}", between.first + 1);
    }
    return fmt::format("between {} {} and {}", linkage.fit || is_on_a_path(linkage) ? "points" : "poses",
                       between.first + 1, between.second + 1);
}

bool is_approximate(const Linkage& linkage, double task_size) {
    return !linkage.fit && linkage.error.max > tolerance::table * task_size;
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
    std::string first = "It reaches every pose, in order.";
    if (verdict.visits.empty()) {
        first = linkage.working_branch().closed() ? "The input turns fully."
                                                  : "The input rocks between its limits.";
    } else if (linkage.fit) {
        first = function_sentence(linkage, *linkage.fit, unit);
    } else if (is_on_a_path(linkage)) {
        first = linkage.error.max < tolerance::same_root * task_size
                    ? "It meets every point exactly, in order."
                    : fmt::format("It passes the points in order, to {} rms and {} at worst.",
                                  format_miss(linkage, linkage.error.rms, unit),
                                  format_miss(linkage, linkage.error.max, unit));
    } else if (is_repaired(linkage, task_size)) {
        first = "It passes the poses in order, each within its tolerance.";
    } else if (is_approximate(linkage, task_size)) {
        first = fmt::format("It passes the poses in order, but misses by up to {}.",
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
    list.add("Least transmission", format_angle(linkage.verdict.min_transmission));
    list.add("Transmission quality", format_decimal(linkage.transmission_quality, 3) +
                                         (linkage.transmission_quality_dual != 0
                                              ? ", ε " + list.length(linkage.transmission_quality_dual)
                                              : ""));
    if (linkage.type.grashof) {
        constexpr std::array names{"Grashof", "non-Grashof", "change point"};
        list.add("Grashof class", names[static_cast<std::size_t>(*linkage.type.grashof)]);
    }
    list.add_ranges(linkage, branch);
    if (!linkage.verdict.visits.empty() && !linkage.fit) {
        const bool exact = linkage.error.max <= tolerance::same_root * task_size;
        list.add("Error: rms, largest", format_miss(linkage, exact ? 0 : linkage.error.rms, unit) + ", " +
                                            format_miss(linkage, exact ? 0 : linkage.error.max, unit));
    }
    const std::vector<Visit>& visits = linkage.verdict.visits;
    for (std::size_t i = 0; i < visits.size() && visits.size() <= 12; ++i) {
        if (visits[i].within_tolerance) {
            list.add(fmt::format("Pose {} is moved", i + 1),
                     (is_angular(linkage.target) ? "" : list.length(visits[i].shift.position) + ", ") +
                         format_angle(visits[i].shift.angle, 2));
        }
    }
    if (skew != nullptr) {
        list.add_all(axis_facts(*skew, decimals_for(task_size, 4)));
    } else if (const auto* placed = std::get_if<PlacedFourBar>(&linkage.shape)) {
        list.add_all(axis_facts(*placed, decimals_for(task_size, 4)));
    } else if (linkage.planar() != nullptr && !linkage.verdict.visits.empty()) {
        list.add_joints("Input", linkage.four_bar().driver);
        list.add_joints("Output", linkage.four_bar().follower);
    }
    return list.take();
}

} // namespace lw
