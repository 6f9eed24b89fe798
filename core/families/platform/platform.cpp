#include "core/families/platform/platform.h"

#include "core/families/linkage.h"
#include "core/families/names.h"
#include "core/math/overloaded.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

namespace lw {
namespace {

Leg read_leg(const Field& field) {
    const Field fixed = field["fixed"];
    const Field moving = field["moving"];
    switch (field["type"].one_of({"SS", "ES", "SE"})) {
    case 0:
        return SSLeg{fixed["point"].vector(), moving["point"].vector(), field["length"].positive_number()};
    case 1:
        return ESLeg{fixed["plane"].plane(), moving["point"].vector()};
    default:
        return SELeg{fixed["point"].vector(), moving["plane"].plane()};
    }
}

} // namespace

std::string_view type_name(const Leg& leg) {
    constexpr std::array<std::string_view, 3> names{"SS", "ES", "SE"};
    return names[leg.index()];
}

std::vector<std::string_view> chains_for(const Leg& leg) {
    if (std::holds_alternative<SSLeg>(leg)) {
        return {"SS", "TS", "RRS"};
    }
    if (std::holds_alternative<ESLeg>(leg)) {
        return {"RRS", "RPS", "PRS"};
    }
    return {"SRR", "SPR", "SRP"};
}

std::optional<Vec3> ball(const Leg& leg, DyadEnd end) {
    const auto of = Overloaded{[](const Vec3& point) { return std::optional(point); },
                               [](const Plane& /*plane*/) { return std::optional<Vec3>(); }};
    return std::visit(
        [&](const auto& typed) { return end == DyadEnd::Fixed ? of(typed.fixed) : of(typed.moving); }, leg);
}

double departure(const Leg& leg, const Pose3& body) {
    return std::visit(
        Overloaded{
            [&](const SSLeg& rod) { return distance(body.to_world(rod.moving), rod.fixed) - rod.length; },
            [&](const ESLeg& foot) { return foot.fixed.height_of(body.to_world(foot.moving)); },
            [&](const SELeg& pad) { return pad.moving.moved_by(body).height_of(pad.fixed); }},
        leg);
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

Platform scaled(Platform platform, double factor) {
    const auto scale_end = Overloaded{[&](Vec3& point) { point = factor * point; },
                                      [&](Plane& plane) { plane.offset *= factor; }};
    for (Leg& leg : platform.legs) {
        std::visit(
            [&](auto& typed) {
                scale_end(typed.fixed);
                scale_end(typed.moving);
            },
            leg);
        if (auto* rod = std::get_if<SSLeg>(&leg)) {
            rod->length *= factor;
        }
    }
    platform.assembled.position = factor * platform.assembled.position;
    return platform;
}

Json to_json(const Leg& leg) {
    const auto end = Overloaded{[](const Vec3& point) {
                                    return Json{{"point", to_json(point)}};
                                },
                                [](const Plane& plane) {
                                    return Json{{"plane", to_json(plane)}};
                                }};
    Json object = std::visit(
        [&](const auto& typed) -> Json {
            return {{"type", type_name(leg)}, {"fixed", end(typed.fixed)}, {"moving", end(typed.moving)}};
        },
        leg);
    if (const auto* rod = std::get_if<SSLeg>(&leg)) {
        object["length"] = rod->length;
    }
    object["chains"] = chains_for(leg);
    return object;
}

Json to_json(const Platform& platform) {
    Json object{{"type", "5-SS"}};
    for (const Leg& leg : platform.legs) {
        object["legs"].push_back(to_json(leg));
    }
    object["driver"] = {{"leg", platform.driver}, {"axis", to_json(platform.shaft)}};
    object["assembled"] = to_json(platform.assembled);
    return object;
}

void read(const Field& field, Platform& platform) {
    const std::vector<Field> legs = field["legs"].items(platform_legs);
    if (legs.size() != platform_legs) {
        field["legs"].fail(tr("must have exactly five entries"));
    }
    platform = {{},
                field["assembled"].frame(),
                field["driver"]["leg"].whole_number(),
                field["driver"]["axis"].direction()};
    std::transform(legs.begin(), legs.end(), platform.legs.begin(), read_leg);
    if (platform.driver >= platform_legs || !std::holds_alternative<SSLeg>(platform.legs[platform.driver])) {
        field["driver"]["leg"].fail(tr("must be the index of an SS leg, from 0"));
    }
}

std::optional<Generator> relation_of(const Platform& /*platform*/) {
    return std::nullopt;
}

Misses misses_of(const Platform& platform, const Requirements& require, const Linkage* /*linkage*/) {
    Interval lengths;
    for (const Leg& leg : platform.legs) {
        if (const auto* rod = std::get_if<SSLeg>(&leg)) {
            lengths.include(rod->length);
        }
    }
    return length_misses(lengths.high, lengths.high / lengths.low, require);
}

std::string title_of(const Platform& /*platform*/, const Linkage& linkage) {
    return tr("5-SS platform, {}", swing_words(linkage.type.driver));
}

void add_dimensions(const Platform& platform, const Linkage& linkage, FactList& facts) {
    constexpr std::size_t most_listed = 12;
    const CircuitReport circuit = linkage.circuit.value_or(CircuitReport{});
    std::vector<std::size_t> numbers = circuit.order;
    for (std::size_t& number : numbers) {
        ++number;
    }
    facts.add(tr("Driver"),
              tr("leg {}, turned about {}", platform.driver + 1, format_direction(platform.shaft)));
    facts.add(tr("Poses on its circuit"), numbers.empty() ? tr("none")
                                          : numbers.size() > most_listed
                                              ? tr("{} of {}", numbers.size(), linkage.verdict.visits.size())
                                              : fmt::format("{}", fmt::join(numbers, ", ")));
    facts.add(tr("Singularity margin"), format_decimal(circuit.least_margin, 3));
    for (std::size_t i = 0; i < platform.legs.size(); ++i) {
        const Leg& leg = platform.legs[i];
        const auto* rod = std::get_if<SSLeg>(&leg);
        const std::string chains =
            i == platform.driver ? "TS" : fmt::format("{}", fmt::join(chains_for(leg), ", "));
        facts.add(tr("Leg {}", i + 1),
                  (rod != nullptr ? facts.length(rod->length) + ", " : "") + tr("as {}", chains));
        facts.add("  " + tr("fixed"), format_end(leg, DyadEnd::Fixed, facts.decimals));
        facts.add("  " + tr("on the body"), format_end(leg, DyadEnd::Moving, facts.decimals));
    }
}

} // namespace lw
