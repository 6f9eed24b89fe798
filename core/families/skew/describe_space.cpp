#include "core/families/skew/describe_space.h"

#include "core/families/skew/skew_kinematics.h"
#include "core/format/numbers.h"
#include "core/math/overloaded.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {

std::string format_point(const Vec3& point, int decimals) {
    return fmt::format("({}, {}, {})", format_decimal(point.x, decimals), format_decimal(point.y, decimals),
                       format_decimal(point.z, decimals));
}

std::string format_direction(const Vec3& direction) {
    return format_point(norm(direction) > 0 ? unit(direction) : direction, 4);
}

std::string_view space_type_name(const LinkageShape& shape) {
    return std::visit(Overloaded{[](const SkewFourBar& skew) {
                                     return space_type_names[static_cast<std::size_t>(skew.type)];
                                 },
                                 [](const PlacedFourBar& /*placed*/) { return space_type_names[3]; },
                                 [](const Platform& /*platform*/) { return space_type_names[4]; },
                                 [](const auto& /*other*/) { return std::string_view(); }},
                      shape);
}

std::string format_end(const Leg& leg, DyadEnd end, int decimals) {
    const auto text = Overloaded{[&](const Vec3& point) { return format_point(point, decimals); },
                                 [&](const Plane& plane) {
                                     return tr("plane {} at {}", format_direction(plane.normal),
                                               format_decimal(-plane.offset, decimals));
                                 }};
    return std::visit(
        [&](const auto& typed) { return end == DyadEnd::Fixed ? text(typed.fixed) : text(typed.moving); },
        leg);
}

std::vector<Fact> axis_facts(const SkewFourBar& linkage, int decimals) {
    const bool spherical = linkage.type == LoopType::Spherical;
    std::vector<Fact> facts;
    if (linkage.type == LoopType::Bennett) {
        const double misfit = bennett_misfit(SkewKinematics(linkage).generator());
        facts.push_back(
            {tr("Bennett's conditions"), misfit < 1e-9 ? tr("hold") : tr("hold to {:.0e}", misfit)});
    } else if (spherical && norm(linkage.driver.fixed.point) > 0) {
        facts.push_back({tr("Centre"), format_point(linkage.driver.fixed.point, decimals)});
    }
    const auto add = [&](const std::string& name, const SpaceLine& axis) {
        const std::string along = format_direction(axis.along);
        facts.push_back(
            {name, spherical ? along : tr("{} through {}", along, format_point(axis.point, decimals))});
    };
    add(tr("Input axis"), linkage.driver.fixed);
    add(tr("Input joint (body)"), linkage.driver.moving);
    add(tr("Output axis"), linkage.follower.fixed);
    add(tr("Output joint (body)"), linkage.follower.moving);
    return facts;
}

std::vector<Fact> axis_facts(const PlacedFourBar& linkage, int decimals) {
    const PlanePlacement& placement = linkage.placement;
    std::vector<Fact> facts{{tr("Axes of the pins"), format_direction(placement.world.rotation.z)}};
    const auto text = Overloaded{
        [&](Vec2 pin, const Pose3& frame) { return format_point(frame.to_world(in_plane(pin)), decimals); },
        [&](const Line& guide, const Pose3& frame) {
            return tr("{} along {}", format_point(frame.to_world(in_plane(guide.origin)), decimals),
                      format_direction(frame.rotation(in_plane(guide.along))));
        }};
    const auto add = [&](const std::string& name, const Dyad& dyad) {
        std::visit(
            [&](const auto& typed) {
                facts.push_back({tr("{} pivot", name), text(typed.fixed, placement.world)});
                facts.push_back({tr("{} joint (body)", name), text(typed.moving, placement.body)});
            },
            dyad);
    };
    add(tr("Input"), linkage.linkage.driver);
    add(tr("Output"), linkage.linkage.follower);
    return facts;
}

std::vector<Fact> platform_facts(const Platform& platform, const Linkage& linkage, int decimals, Unit unit) {
    constexpr std::size_t most_listed = 12;
    const CircuitReport circuit = linkage.circuit.value_or(CircuitReport{});
    std::vector<std::size_t> numbers = circuit.order;
    for (std::size_t& number : numbers) {
        ++number;
    }
    std::vector<Fact> facts{
        {tr("Driver"), tr("leg {}, turned about {}", platform.driver + 1, format_direction(platform.shaft))},
        {tr("Poses on its circuit"), numbers.empty() ? tr("none")
                                     : numbers.size() > most_listed
                                         ? tr("{} of {}", numbers.size(), linkage.verdict.visits.size())
                                         : fmt::format("{}", fmt::join(numbers, ", "))},
        {tr("Singularity margin"), format_decimal(circuit.least_margin, 3)}};
    for (std::size_t i = 0; i < platform.legs.size(); ++i) {
        const Leg& leg = platform.legs[i];
        const auto* rod = std::get_if<SSLeg>(&leg);
        const std::string length =
            rod != nullptr ? format_travel(rod->length, Travel::Slide, unit, decimals) + ", " : "";
        facts.push_back({tr("Leg {}", i + 1),
                         length + tr("as {}", i == platform.driver
                                                  ? std::string("TS")
                                                  : fmt::format("{}", fmt::join(chains_for(leg), ", ")))});
        facts.push_back({"  " + tr("fixed"), format_end(leg, DyadEnd::Fixed, decimals)});
        facts.push_back({"  " + tr("on the body"), format_end(leg, DyadEnd::Moving, decimals)});
    }
    return facts;
}

} // namespace lw
