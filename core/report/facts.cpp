#include "core/report/facts.h"

#include "core/families/generator/describe_generator.h"
#include "core/families/skew/describe_space.h"
#include "core/families/skew/skew_kinematics.h"
#include "core/families/trace.h"
#include "core/format/numbers.h"
#include "core/math/geometry/angles.h"
#include "core/math/overloaded.h"
#include "core/math/tolerances.h"
#include "core/report/describe.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {
namespace {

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
    list.add(tr("Least transmission"), format_least_angle(linkage.verdict.min_transmission));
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
