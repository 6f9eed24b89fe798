#include "core/families/generator/sensitivity.h"

#include "core/families/generator/io_equation.h"
#include "core/math/tolerances.h"

namespace lw {

std::optional<Sensitivity> sensitivity_at(const Generator& generator, double input, double output) {
    const Space space = generator.space;
    const double psi = input + generator.input_zero;
    const double phi = output + generator.output_zero;
    const Parameters<double> k = primal_parts(parameters_of(generator));
    const IoLine<double> line = io_line(space, k, trig(psi));
    const double by_output = line.b * std::cos(phi) - line.a * std::sin(phi);
    if (std::abs(by_output) <= tolerance::singular * std::max(std::hypot(line.a, line.b), 1.0)) {
        return std::nullopt;
    }
    // Differences are taken of the equation, which is smooth, and not of its root, which near a dead point is
    // not.
    const IoTerms<double> terms = io_terms(space, trig(psi), trig(phi));
    Sensitivity rates;
    const auto differentiate = [&](PerLink Generator::*group, PerLink DimensionRates::*rate,
                                   double PerLink::*link, double step) {
        const auto changed = [&](double by) {
            Generator other = generator;
            other.*group.*link += by;
            return parameters_of(other);
        };
        const Parameters<Dual> more = changed(step);
        const Parameters<Dual> less = changed(-step);
        const double turn =
            (terms.misfit(primal_parts(less)) - terms.misfit(primal_parts(more))) / (2 * by_output);
        rates.output.*rate.*link = turn / step;
        if (space == Space::Spatial) {
            const Dual dual_psi{psi, generator.input_offset};
            rates.slide.*rate.*link =
                (slide_at(more, dual_psi, phi + turn) - slide_at(less, dual_psi, phi - turn)) / (2 * step);
        }
    };
    for (const auto link : each_link) {
        if (space != Space::Spherical) {
            differentiate(
                &Generator::lengths, &DimensionRates::lengths, link,
                1e-6 * (space == Space::Planar ? std::abs(generator.lengths.*link) : size_of(generator)));
        }
        if (space != Space::Planar) {
            differentiate(&Generator::twists, &DimensionRates::twists, link, 1e-6);
        }
    }
    return rates;
}

double worst_case(const DimensionRates& rates, const Tolerance& tolerance) {
    double sum = 0;
    for (const auto link : each_link) {
        sum +=
            std::abs(rates.lengths.*link) * tolerance.length + std::abs(rates.twists.*link) * tolerance.twist;
    }
    return sum;
}

} // namespace lw
