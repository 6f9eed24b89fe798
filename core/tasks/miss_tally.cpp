#include "core/tasks/miss_tally.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/skew/skew_kinematics.h"
#include "core/math/geometry/polygons.h"
#include "core/math/overloaded.h"
#include "core/report/describe.h"
#include "core/text/tr.h"

namespace lw {

namespace {

void set(Misses& misses, Requirement requirement, bool missed) {
    misses[static_cast<std::size_t>(requirement)] = misses[static_cast<std::size_t>(requirement)] || missed;
}

Misses length_misses(double longest, double ratio, const Requirements& require) {
    Misses misses;
    set(misses, Requirement::Length, longest > require.max_length.value_or(infinity));
    set(misses, Requirement::Ratio, ratio > require.max_ratio.value_or(infinity));
    return misses;
}

Misses misses_of(const Generator& generator, const Requirements& require) {
    double longest = 0;
    for (const auto link : each_link) {
        longest = std::max(longest, generator.space == Space::Spherical
                                        ? generator.radius * acute(generator.twists.*link)
                                        : std::abs(generator.lengths.*link));
    }
    return length_misses(longest, link_ratio(generator), require);
}

/// A guide is a part of the frame or of the body as a pivot is, over the stretch that its block runs along.
Misses guide_misses(const FourBar& four_bar, const Linkage& linkage, const Requirements& require,
                    const Pose2& first) {
    constexpr int steps = 24;
    Misses misses;
    for (const Dyad* dyad : {&four_bar.driver, &four_bar.follower}) {
        if (std::holds_alternative<RRDyad>(*dyad) ||
            (require.fixed_region.empty() && require.moving_region.empty())) {
            continue;
        }
        const FourBarKinematics kinematics(four_bar);
        for (int step = 0; step <= steps; ++step) {
            const Pose2 body = kinematics.body_at(linkage.working_branch(),
                                                  linkage.verdict.working_range.at(1.0 * step / steps));
            const Vec2 block = link_pose(*dyad, body).position;
            set(misses, Requirement::FixedRegion,
                !pivot(*dyad, DyadEnd::Fixed) && !region_holds(require.fixed_region, in_plane(block), false));
            set(misses, Requirement::MovingRegion,
                !pivot(*dyad, DyadEnd::Moving) &&
                    !region_holds(require.moving_region, in_plane(first.to_world(body.to_body(block))),
                                  false));
        }
    }
    return misses;
}

/// Over the whole of the working branch.
double least_in_a_turn(const Linkage& linkage) {
    const Branch& branch = linkage.working_branch();
    if (const FourBar* planar = linkage.planar()) {
        return FourBarKinematics(*planar).min_transmission(branch, branch.inputs);
    }
    if (const auto* skew = std::get_if<SkewFourBar>(&linkage.shape)) {
        return SkewKinematics(*skew).relation().min_transmission(branch, branch.inputs);
    }
    return linkage.circuit
               ? linkage.circuit->least_transmission
               : GeneratorKinematics(*linkage.generator()).min_transmission(branch, branch.inputs);
}

} // namespace

std::optional<Requirement> first_of(Misses misses) {
    for (std::size_t i = 0; i < misses.size(); ++i) {
        if (misses[i]) {
            return static_cast<Requirement>(i);
        }
    }
    return std::nullopt;
}

double link_ratio(const Generator& generator) {
    Interval sizes;
    for (const auto link : each_link) {
        sizes.include(generator.space == Space::Planar ? std::abs(generator.lengths.*link)
                                                       : acute(generator.twists.*link));
    }
    return sizes.high / sizes.low;
}

Misses misses_of(const FourBar& linkage, const Requirements& require, const Pose2& first) {
    Interval links;
    double longest_arm = 0;
    Misses misses;
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        const bool fixed = end == DyadEnd::Fixed;
        const std::array pins{pivot(linkage.driver, end), pivot(linkage.follower, end)};
        if (pins[0] && pins[1]) {
            links.include(distance(*pins[0], *pins[1]));
        }
        for (const std::optional<Vec2>& pin : pins) {
            longest_arm = std::max(longest_arm, pin && !fixed ? norm(*pin) : 0);
            set(misses, fixed ? Requirement::FixedRegion : Requirement::MovingRegion,
                pin && !region_holds(fixed ? require.fixed_region : require.moving_region,
                                     in_plane(fixed ? *pin : first.to_world(*pin)), false));
        }
    }
    for (const Dyad* dyad : {&linkage.driver, &linkage.follower}) {
        if (const auto* link = std::get_if<RRDyad>(dyad)) {
            links.include(link->length);
        }
    }
    return misses | length_misses(std::max(links.high, longest_arm),
                                  links.empty() ? 1 : links.high / links.low, require);
}

Misses misses_of(const SkewFourBar& linkage, const Requirements& require, const Pose3& first) {
    if (require == Requirements{}) {
        return {};
    }
    Generator loop = SkewKinematics(linkage).generator();
    Misses misses;
    if (linkage.type == LoopType::Spherical) {
        loop.radius = linkage.radius;
        for (const AxisDyad* dyad : {&linkage.driver, &linkage.follower}) {
            set(misses, Requirement::FixedRegion,
                !region_holds(require.fixed_region, dyad->fixed.along, true));
            set(misses, Requirement::MovingRegion,
                !region_holds(require.moving_region, first.rotation(dyad->moving.along), true));
        }
    } else {
        loop.space = Space::Planar; // whose ratio is that of the lengths
    }
    return misses | misses_of(loop, require);
}

Misses misses_of(const Platform& platform, const Requirements& require) {
    Interval lengths;
    for (const Leg& leg : platform.legs) {
        if (const auto* rod = std::get_if<SSLeg>(&leg)) {
            lengths.include(rod->length);
        }
    }
    return length_misses(lengths.high, lengths.high / lengths.low, require);
}

Misses misses_of(const Linkage& linkage, const Requirements& require) {
    if (require == Requirements{}) {
        return {};
    }
    const bool on_a_path = is_path(linkage.target);
    const double start = on_a_path ? linkage.verdict.visits.front().input : 0;
    Misses misses = std::visit(
        Overloaded{[&](const FourBar& typed) {
                       const Pose2 first =
                           on_a_path ? FourBarKinematics(typed).body_at(linkage.working_branch(), start)
                                     : Pose2{};
                       return misses_of(typed, require, first) | guide_misses(typed, linkage, require, first);
                   },
                   [&](const SkewFourBar& typed) {
                       return misses_of(typed, require,
                                        on_a_path
                                            ? SkewKinematics(typed).body_at(linkage.working_branch(), start)
                                            : Pose3{});
                   },
                   [&](const PlacedFourBar& typed) { return misses_of(typed.linkage, require); },
                   [&](const auto& typed) { return misses_of(typed, require); }},
        linkage.shape);
    const bool turns = linkage.working_branch().closed();
    set(misses, Requirement::Crank, require.input_crank && !turns);
    set(misses, Requirement::Transmission,
        require.min_transmission &&
            (require.input_crank && turns ? least_in_a_turn(linkage) : linkage.verdict.min_transmission) <
                *require.min_transmission);
    return misses;
}

bool MissTally::passes(Misses misses) {
    for (std::size_t i = 0; i < counts_.size(); ++i) {
        counts_[i] += misses[i] ? 1 : 0;
    }
    left_out_ += misses.any() ? 1 : 0;
    return misses.none();
}

void MissTally::add(const MissTally& other) {
    std::transform(counts_.begin(), counts_.end(), other.counts_.begin(), counts_.begin(), std::plus{});
    left_out_ += other.left_out_;
}

void MissTally::filter(std::vector<Linkage>& linkages, const Requirements& require,
                       const std::optional<LinkageShape>& kept, std::vector<std::string>& notes) {
    std::erase_if(linkages, [&](const Linkage& linkage) {
        const Misses misses = misses_of(linkage, require);
        if (linkage.shape != kept || misses.none()) {
            return !passes(misses);
        }
        notes.push_back(
            tr("The saved linkage is kept as it is, but misses {}.", requirement_words(*first_of(misses))));
        return false;
    });
}

void MissTally::report(Solution& solution) const {
    if (!any()) {
        return;
    }
    const auto* most = std::max_element(counts_.begin(), counts_.end());
    const std::string name = requirement_words(static_cast<Requirement>(most - counts_.begin()));
    const std::string count = tr_n("{} linkage misses a requirement and is left out.",
                                   "{} linkages miss a requirement and are left out.", left_out_);
    const bool one_works =
        std::any_of(solution.linkages.begin(), solution.linkages.end(),
                    [](const Linkage& linkage) { return linkage.verdict.defect == Defect::None; });
    solution.notes.push_back(
        one_works ? count
                  : count + " " + tr("What rules out the most ({}) is {}: ease that first.", *most, name));
}

} // namespace lw
