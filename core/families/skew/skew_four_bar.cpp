#include "core/families/skew/skew_four_bar.h"

#include "core/math/overloaded.h"

namespace lw {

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

SkewFourBar scaled(SkewFourBar linkage, double factor) {
    for (AxisDyad* dyad : {&linkage.driver, &linkage.follower}) {
        dyad->fixed.point = factor * dyad->fixed.point;
        dyad->moving.point = factor * dyad->moving.point;
        dyad->length *= factor;
    }
    linkage.radius *= factor;
    return linkage;
}

PlacedFourBar scaled(PlacedFourBar linkage, double factor) {
    linkage.linkage = scaled(linkage.linkage, factor);
    for (Pose3* frame : {&linkage.placement.world, &linkage.placement.body}) {
        frame->position = factor * frame->position;
    }
    return linkage;
}

Platform scaled(Platform linkage, double factor) {
    const auto scale_end = Overloaded{[&](Vec3& point) { point = factor * point; },
                                      [&](Plane& plane) { plane.offset *= factor; }};
    for (Leg& leg : linkage.legs) {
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
    linkage.assembled.position = factor * linkage.assembled.position;
    return linkage;
}

} // namespace lw
