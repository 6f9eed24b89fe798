#include "core/families/generator/io_equation.h"

#include "core/math/tolerances.h"

#include <algorithm>

namespace lw {

Parameters<Dual> parameters_of(const Generator& generator) {
    const auto [a1, a2, a3, a4] = generator.lengths.all();
    if (generator.space == Space::Planar) {
        return {(a1 * a1 + a2 * a2 - a3 * a3 + a4 * a4) / (2 * a2 * a4), a1 / a2, a1 / a4, 0.0};
    }
    const auto twist = [&](double PerLink::*link) { return trig(generator.dual_twist(link)); };
    const auto [c1, s1] = twist(&PerLink::ground);
    const auto [c2, s2] = twist(&PerLink::input);
    const auto [c4, s4] = twist(&PerLink::output);
    return {(c1 * c2 * c4 - twist(&PerLink::coupler).c) / (s2 * s4), s1 * c4 / s4, c1, s1 * c2 / s2};
}

Parameters<double> primal_parts(const Parameters<Dual>& k) {
    return {k[0].primal, k[1].primal, k[2].primal, k[3].primal};
}

std::optional<Generator> generator_with(const Parameters<Dual>& k, Generator like) {
    if (like.space == Space::Planar) {
        const double a1 = like.lengths.ground;
        const double a2 = a1 / k[1].primal;
        const double a4 = a1 / k[2].primal;
        const double square = a1 * a1 + a2 * a2 + a4 * a4 - 2 * k[0].primal * a2 * a4;
        like.lengths = {a1, a2, std::sqrt(std::max(square, 0.0)), a4};
        const auto is_sound = [&](double length) {
            return std::abs(length) < tolerance::far_pivot * a1 &&
                   std::abs(length) > tolerance::singular * a1;
        };
        return is_sound(a2) && is_sound(a4) && square > tolerance::same * a1 * a1 ? std::optional(like)
                                                                                  : std::nullopt;
    }
    const double most_cosine = std::cos(least_twist);
    if (!(std::abs(k[2].primal) < most_cosine)) {
        return std::nullopt;
    }
    const Dual ground = acos(k[2]);
    const Dual input = atan2(sin(ground), k[3]);
    const Dual output = atan2(sin(ground), k[1]);
    const Dual coupler_cosine = k[2] * cos(input) * cos(output) - k[0] * sin(input) * sin(output);
    if (!(std::max({std::abs(coupler_cosine.primal), std::abs(cos(input).primal),
                    std::abs(cos(output).primal)}) < most_cosine)) {
        return std::nullopt;
    }
    const Dual coupler = acos(coupler_cosine);
    like.twists = {ground.primal, input.primal, coupler.primal, output.primal};
    like.lengths = {ground.dual, input.dual, coupler.dual, output.dual};
    return like;
}

double slide_at(const Parameters<Dual>& k, Dual psi, double phi) {
    const IoLine<Dual> line = io_line(Space::Spatial, k, trig(psi));
    const auto [c, s] = trig(phi);
    const double slope = line.a.primal * s - line.b.primal * c;
    return (line.a.dual * c + line.b.dual * s + line.c.dual) /
           std::copysign(std::max(std::abs(slope), tolerance::same), slope);
}

} // namespace lw
