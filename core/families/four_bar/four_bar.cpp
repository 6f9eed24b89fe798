#include "core/families/four_bar/four_bar.h"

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

FourBar scaled(const FourBar& linkage, double factor) {
    return {scaled(linkage.driver, factor), scaled(linkage.follower, factor)};
}

} // namespace lw
