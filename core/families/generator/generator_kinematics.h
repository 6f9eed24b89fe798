#pragma once

#include "core/families/branch_layout.h"
#include "core/families/generator/io_equation.h"

namespace lw {

/// The motion of a planar, spherical or RCCC four-bar from its input–output equation. Inputs and outputs are
/// dial readings.
class GeneratorKinematics final : public Kinematics {
public:
    /// Branches are moved by whole turns to lie about `working_inputs`, if there are any.
    explicit GeneratorKinematics(const Generator& generator, Interval working_inputs = {});

    const Generator& generator() const { return generator_; }
    const std::vector<Branch>& branches() const override { return layout_.branches; }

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
    double min_transmission_on(const Branch& branch, Interval inputs) const;

    Pose3 pose_at(std::size_t branch, double input) const override;
    double min_transmission(std::size_t branch, Interval inputs) const override {
        return min_transmission_on(branches()[branch], inputs);
    }
    Dual transmission_quality(std::size_t branch, Interval inputs) const override;
    LinkageClass classify() const override;
    Space space() const override { return generator_.space; }
    bool carries_body() const override { return false; }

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

/// The part of a branch about `inputs` on which an RCCC linkage's slides are short enough to draw.
Branch drawable_part(const GeneratorKinematics& kinematics, const Branch& branch, Interval inputs);

} // namespace lw
