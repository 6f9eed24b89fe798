#include "core/families/generator/generator_kinematics.h"

#include "core/math/geometry/line_circle.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

BranchLayout lay_out(const Generator& generator) {
    if (generator.space == Space::Planar) {
        const auto reach = [](double a, double b) {
            return Interval{std::abs(std::abs(a) - std::abs(b)), std::abs(a) + std::abs(b)};
        };
        const PerLink& a = generator.lengths;
        return lay_out_span((a.input < 0 ? pi : 0) - generator.input_zero, reach(a.ground, a.input),
                            reach(a.coupler, a.output), size_of(generator));
    }
    // On the sphere it is the chord whose square is a sinusoid of the input, as the distance's is in the
    // plane.
    const auto reach = [](double a, double b) {
        return Interval{2 * std::sin(std::abs(a - b) / 2), 2 * std::sin((a + b) / 2)};
    };
    const PerLink& twists = generator.twists;
    return lay_out_span(-generator.input_zero, reach(twists.ground, twists.input),
                        reach(twists.coupler, twists.output), 1);
}

void move_near(Branch& branch, Interval working) {
    if (branch.closed()) {
        // The turn starts a little before the working range. The side there follows from the change points
        // passed.
        const double period = branch.inputs.length();
        const double start = working.low - std::clamp((period - working.length()) / 2, 0.0, pi / 6);
        branch.side = branch.side_at(start - tolerance::same);
        branch.inputs = {start, start + period};
        for (double& change_point : branch.change_points) {
            change_point = wrap_from(change_point, start - tolerance::same, period);
        }
        return;
    }
    const double shift = wrap_near(branch.inputs.middle(), working.middle()) - branch.inputs.middle();
    branch.inputs = {branch.inputs.low + shift, branch.inputs.high + shift};
    for (double& change_point : branch.change_points) {
        change_point += shift;
    }
}

} // namespace

GeneratorKinematics::GeneratorKinematics(const Generator& generator, Interval working_inputs)
    : generator_(generator), dual_k_(parameters_of(generator)), k_(primal_parts(dual_k_)),
      layout_(lay_out(generator)), cosine_(cosine_law(generator)) {
    if (working_inputs.empty()) {
        return;
    }
    for (Branch& branch : layout_.branches) {
        move_near(branch, working_inputs);
    }
    // A branch that takes two turns passes the working range once in each assembly, and either may be meant.
    if (layout_.branches.size() == 1) {
        Branch other = layout_.branches.front();
        other.side = -other.side;
        layout_.branches.push_back(other);
    }
}

bool GeneratorKinematics::folded_at(double input) const {
    const IoLine<double> line = io_line(generator_.space, k_, trig(input + generator_.input_zero));
    return movable() && !branches().front().change_points.empty() && std::hypot(line.a, line.b) < fold_width;
}

double GeneratorKinematics::output_at(const Branch& branch, double input) const {
    const double psi = input + generator_.input_zero;
    IoLine<double> line = io_line(generator_.space, k_, trig(psi));
    int side = branch.side_at(input);
    if (!branch.change_points.empty() && folded_at(input)) {
        // The line has vanished, and its limit from ahead is its derivative.
        const IoLine<Dual> slope = io_line(generator_.space, k_, trig(Dual{psi, 1}));
        line = {slope.a.dual, slope.b.dual, slope.c.dual};
        side = branch.side_at(input + 100 * fold_width);
    }
    return angle_of(meet_unit_circle({line.a, line.b}, line.c, side)) - generator_.output_zero;
}

double GeneratorKinematics::slide_at(double input, double output) const {
    if (generator_.space != Space::Spatial) {
        return 0;
    }
    return lw::slide_at(dual_k_, {input + generator_.input_zero, generator_.input_offset},
                        output + generator_.output_zero);
}

GeneratorKinematics::Sinusoid GeneratorKinematics::cosine_law(const Generator& generator) {
    const PerLink& a = generator.lengths;
    if (generator.space == Space::Planar) {
        const double below = std::abs(2 * a.coupler * a.output);
        return {(a.coupler * a.coupler + a.output * a.output - a.ground * a.ground - a.input * a.input) /
                    below,
                2 * a.ground * a.input / below};
    }
    const auto twist = [&](double PerLink::*link) { return trig(generator.dual_twist(link)); };
    const auto [c1, s1] = twist(&PerLink::ground);
    const auto [c2, s2] = twist(&PerLink::input);
    const auto [c3, s3] = twist(&PerLink::coupler);
    const auto [c4, s4] = twist(&PerLink::output);
    return {(c1 * c2 - c3 * c4) / (s3 * s4), s1 * s2 / (s3 * s4)};
}

Dual GeneratorKinematics::transmission_cosine(double input) const {
    const Dual psi{input + generator_.input_zero,
                   generator_.space == Space::Spatial ? generator_.input_offset : 0};
    return cosine_.mean + cosine_.swing * cos(psi);
}

Dual GeneratorKinematics::transmission_at(double input) const {
    const Dual cosine = transmission_cosine(input);
    const bool singular = 1 - std::abs(cosine.primal) < tolerance::singular * tolerance::singular;
    return singular ? Dual(cosine.primal > 0 ? 0 : pi) : acos(cosine);
}

std::optional<Rates> io_rates(Space space, const Parameters<double>& k, double psi, double phi) {
    const Trig<double> input = trig(psi);
    const Trig<double> output = trig(phi);
    const auto turning = [](Trig<double> at, double rate) {
        return Trig<DualOf<Dual>>{with_derivatives(at.c, -rate * at.s, -rate * rate * at.c),
                                  with_derivatives(at.s, rate * at.c, -rate * rate * at.s)};
    };
    const auto misfit = [&](double psi_rate, double phi_rate) {
        return io_terms(space, turning(input, psi_rate), turning(output, phi_rate)).misfit(k);
    };
    const double by_output = misfit(0, 1).primal.dual;
    if (by_output == 0) {
        return std::nullopt;
    }
    const double velocity = -misfit(1, 0).primal.dual / by_output;
    return Rates{velocity, -misfit(1, velocity).dual.dual / by_output};
}

std::optional<Rates> GeneratorKinematics::rates_at(const Branch& branch, double input) const {
    return rates_past_change_points(branch, input, 1, [&](double at) -> std::optional<Rates> {
        if (std::sin(transmission_at(at).primal) < tolerance::singular) {
            return std::nullopt;
        }
        return io_rates(generator_.space, k_, at + generator_.input_zero,
                        output_at(branch, at) + generator_.output_zero);
    });
}

double GeneratorKinematics::min_transmission_on(const Branch& branch, Interval inputs) const {
    return least_transmission(layout_, branch, Travel::Turn, inputs,
                              [&](double input) { return std::sin(transmission_at(input).primal); });
}

Dual GeneratorKinematics::transmission_quality(std::size_t /*branch*/, Interval inputs) const {
    const auto sine_squared = [&](double input) {
        const Dual cosine = transmission_cosine(input);
        return std::abs(cosine.primal) < 1 ? 1 - cosine * cosine : Dual();
    };
    const double quality =
        std::sqrt(mean_over(inputs, [&](double input) { return sine_squared(input).primal; }));
    return {quality, quality > 0 ? mean_over(inputs, [&](double input) { return sine_squared(input).dual; }) /
                                       (2 * quality)
                                 : 0};
}

LinkageClass GeneratorKinematics::classify() const {
    Generator reversed = generator_;
    std::swap(reversed.lengths.input, reversed.lengths.output);
    std::swap(reversed.twists.input, reversed.twists.output);
    const auto swing = [](const std::vector<Branch>& driven) {
        return !driven.empty() && driven.front().closed() ? Swing::Crank : Swing::Rocker;
    };
    return {swing(branches()), swing(lay_out(reversed).branches),
            movable() ? std::optional(grashof_of(branches())) : std::nullopt};
}

} // namespace lw
