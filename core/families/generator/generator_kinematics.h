#pragma once

#include "core/families/generator/io_equation.h"
#include "core/mechanism/branch_measures.h"

namespace lw {

/// The motion of a planar, spherical or RCCC four-bar from its input–output equation. Inputs and outputs are
/// dial readings.
class GeneratorKinematics {
public:
    /// Branches are moved by whole turns to lie about `working_inputs`, if there are any.
    explicit GeneratorKinematics(const Generator& generator, Interval working_inputs = {});

    const Generator& generator() const { return generator_; }
    const std::vector<Branch>& branches() const { return layout_.branches; }
    bool movable() const { return !layout_.branches.empty(); }

    /// Past the branch's ends it is the output at which the loop comes nearest to closing.
    double output_at(const Branch& branch, double input) const;

    /// Whether the input's moving axis lies on the output's fixed one, so that the output is free.
    bool folded_at(double input) const;

    /// Zero unless it is an RCCC linkage.
    double slide_at(double input, double output) const;

    /// In [0, π]. The dual part is the distance, along their joint, between the coupler's and the output
    /// link's common normals; it is left at zero at a dead point, where it is unbounded.
    Dual transmission_at(double input) const;

    std::optional<Rates> rates_at(const Branch& branch, double input) const;
    double min_transmission(const Branch& branch, Interval inputs) const;

    /// The rms of the sine of the dual transmission angle.
    Dual transmission_quality(Interval inputs) const;

    LinkageClass classify() const;

private:
    /// cos μ = mean + swing·cos ψ
    struct Sinusoid {
        Dual mean;
        Dual swing;
    };

    static Sinusoid cosine_law(const Generator& generator);
    Dual transmission_cosine(double input) const;

    Generator generator_;
    Parameters<Dual> dual_k_;
    Parameters<double> k_;
    BranchLayout layout_;
    Sinusoid cosine_;
};

/// The output's derivatives by the input at a posture that closes the loop; nothing where it is singular.
std::optional<Rates> io_rates(Space space, const Parameters<double>& k, double psi, double phi);

/// The sum of a linkage's lengths, or 1 if it has none.
double size_of(const Generator& generator);

} // namespace lw
