#include "core/families/four_bar/four_bar.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/linkage.h"
#include "core/math/geometry/polygons.h"

#include <array>

namespace lw {
namespace {

std::optional<Vec2> as_pivot(Vec2 point) {
    return point;
}
std::optional<Vec2> as_pivot(const Line& /*guide*/) {
    return std::nullopt;
}

void scale(Vec2& point, double factor) {
    point = factor * point;
}
void scale(Line& line, double factor) {
    scale(line.origin, factor);
}

Dyad scaled(Dyad dyad, double factor) {
    std::visit(
        [&](auto& typed) {
            scale(typed.fixed, factor);
            scale(typed.moving, factor);
        },
        dyad);
    if (auto* crank = std::get_if<RRDyad>(&dyad)) {
        crank->length *= factor;
    }
    return dyad;
}

/// A guide is a part of the frame or of the body as a pivot is, over the stretch that its block runs along.
void add_guide_misses(const FourBar& four_bar, const Linkage& linkage, const Requirements& require,
                      const Pose2& first, Misses& misses) {
    constexpr int steps = 24;
    for (const Dyad* dyad : {&four_bar.driver, &four_bar.follower}) {
        if (std::holds_alternative<RRDyad>(*dyad) ||
            (require.fixed_region.empty() && require.moving_region.empty())) {
            continue;
        }
        const FourBarKinematics kinematics(four_bar);
        for (int step = 0; step <= steps; ++step) {
            const Pose2 body = kinematics.body_at(linkage.task_branch(),
                                                  linkage.verdict.working_range.at(1.0 * step / steps));
            const Vec2 block = link_pose(*dyad, body).position;
            misses.add(Requirement::FixedRegion,
                       !pivot(*dyad, DyadEnd::Fixed) &&
                           !region_holds(require.fixed_region, in_plane(block), false));
            misses.add(Requirement::MovingRegion,
                       !pivot(*dyad, DyadEnd::Moving) &&
                           !region_holds(require.moving_region, in_plane(first.to_world(body.to_body(block))),
                                         false));
        }
    }
}

} // namespace

std::string_view type_name(const Dyad& dyad) {
    constexpr std::array<std::string_view, std::variant_size_v<Dyad>> names{"RR", "PR", "RP", "PP"};
    return names[dyad.index()];
}

std::optional<Vec2> pivot(const Dyad& dyad, DyadEnd end) {
    return std::visit(
        [&](const auto& typed) {
            return end == DyadEnd::Fixed ? as_pivot(typed.fixed) : as_pivot(typed.moving);
        },
        dyad);
}

Travel ground_travel(const Dyad& dyad) {
    return pivot(dyad, DyadEnd::Fixed) ? Travel::Turn : Travel::Slide;
}

FourBar scaled(FourBar four_bar, double factor) {
    return {scaled(four_bar.driver, factor), scaled(four_bar.follower, factor)};
}

std::optional<Generator> relation_of(const FourBar& /*four_bar*/) {
    return std::nullopt;
}

Misses misses_of(const FourBar& four_bar, const Requirements& require, const Linkage* linkage) {
    const Pose2 first = flat(region_frame(linkage));
    Interval links;
    double longest_arm = 0;
    Misses misses;
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        const bool fixed = end == DyadEnd::Fixed;
        const std::array pins{pivot(four_bar.driver, end), pivot(four_bar.follower, end)};
        if (pins[0] && pins[1]) {
            links.include(distance(*pins[0], *pins[1]));
        }
        for (const std::optional<Vec2>& pin : pins) {
            misses.add(Requirement::Pins, require.pins_only && !pin);
            longest_arm = std::max(longest_arm, pin && !fixed ? norm(*pin) : 0);
            misses.add(fixed ? Requirement::FixedRegion : Requirement::MovingRegion,
                       pin && !region_holds(fixed ? require.fixed_region : require.moving_region,
                                            in_plane(fixed ? *pin : first.to_world(*pin)), false));
        }
    }
    for (const Dyad* dyad : {&four_bar.driver, &four_bar.follower}) {
        if (const auto* link = std::get_if<RRDyad>(dyad)) {
            links.include(link->length);
        }
    }
    if (linkage != nullptr) {
        add_guide_misses(four_bar, *linkage, require, first, misses);
    }
    misses |=
        length_misses(std::max(links.high, longest_arm), links.empty() ? 1 : links.high / links.low, require);
    return misses;
}

} // namespace lw
