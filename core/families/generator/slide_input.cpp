#include "core/families/generator/slide_input.h"

#include "core/math/algebra/polynomial.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

/// The inputs at which the eliminant changes sign or has an extreme, so that double roots are among them too.
std::vector<double> candidate_inputs(const Generator& generator, double slide, double start) {
    const Parameters<Dual> k = parameters_of(generator);
    const double size = size_of(generator) + std::abs(slide);
    // Each coefficient is p + q·cos u + r·sin u in u = ψ − start, and so a quadratic in tan(u/2) over 1 +
    // tan².
    const auto quadratic = [&](const auto& part) {
        const auto at = [&](double u) {
            return part(io_line(Space::Spatial, k,
                                trig(Dual{start + u + generator.input_zero, generator.input_offset})));
        };
        return Polynomial{{at(0), at(pi / 2) - at(-pi / 2), at(pi)}};
    };
    using Terms = const IoLine<Dual>&;
    const Polynomial a = quadratic([](Terms line) { return line.a.primal; });
    const Polynomial b = quadratic([](Terms line) { return line.b.primal; });
    const Polynomial c = quadratic([](Terms line) { return line.c.primal; });
    const Polynomial dual_a =
        quadratic([&](Terms line) { return (line.a.dual + slide * line.b.primal) / size; });
    const Polynomial dual_b =
        quadratic([&](Terms line) { return (line.b.dual - slide * line.a.primal) / size; });
    const Polynomial dual_c = quadratic([&](Terms line) { return line.c.dual / size; });
    const Polynomial u = b * dual_c + -1 * c * dual_b;
    const Polynomial v = c * dual_a + -1 * a * dual_c;
    const Polynomial w = a * dual_b + -1 * b * dual_a;
    const Polynomial eliminant = u * u + v * v + -1 * w * w;

    std::vector<double> inputs;
    for (const Polynomial& polynomial : {eliminant, derivative(eliminant)}) {
        for (const double tangent : sign_changes(polynomial)) {
            // Far roots have lost their digits, and the other half turn has them.
            if (std::abs(tangent) < 2) {
                inputs.push_back(start + 2 * std::atan(tangent));
            }
        }
    }
    return inputs;
}

} // namespace

std::optional<std::vector<BranchInput>> postures_with_slide(const GeneratorKinematics& kinematics,
                                                            double slide) {
    const double size = size_of(kinematics.generator()) + std::abs(slide);
    const auto misfit = [&](const Branch& branch, double input) {
        return kinematics.slide_at(input, kinematics.output_at(branch, input)) - slide;
    };
    std::vector<double> inputs = candidate_inputs(kinematics.generator(), slide, 0.3);
    for (const double input : candidate_inputs(kinematics.generator(), slide, 0.3 + pi)) {
        inputs.push_back(input);
    }
    std::vector<BranchInput> found;
    for (std::size_t index = 0; index < kinematics.branches().size(); ++index) {
        const Branch& branch = kinematics.branches()[index];
        constexpr std::array probes{0.13, 0.37, 0.71};
        if (std::all_of(probes.begin(), probes.end(), [&](double t) {
                return std::abs(misfit(branch, branch.inputs.at(t))) < tolerance::same * size;
            })) {
            return std::nullopt;
        }
        for (const double candidate : inputs) {
            for (const double input : inputs_on(branch, candidate)) {
                const auto is_twin = [&](const BranchInput& other) {
                    return other.branch == index &&
                           std::abs(std::remainder(other.input - input, branch.closed()
                                                                            ? branch.inputs.length()
                                                                            : 2 * full_turn)) <
                               10 * tolerance::same_root;
                };
                if (std::abs(misfit(branch, input)) < tolerance::same_root * size &&
                    std::none_of(found.begin(), found.end(), is_twin)) {
                    found.push_back({index, input});
                }
            }
        }
    }
    std::sort(found.begin(), found.end(), [](const BranchInput& p, const BranchInput& q) {
        return wrap_near(p.input) < wrap_near(q.input);
    });
    return found;
}

} // namespace lw
