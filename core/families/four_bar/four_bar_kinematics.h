#pragma once

#include "core/mechanism/branch_measures.h"

namespace lw {

/// The closed-form motion of a planar four-bar with any mix of pins and sliders.
class FourBarKinematics {
public:
    explicit FourBarKinematics(const FourBar& linkage);

    const FourBar& linkage() const { return linkage_; }
    const std::vector<Branch>& branches() const { return layout_.branches; }
    bool movable() const { return !layout_.branches.empty(); }
    bool two_assemblies() const { return layout_.two_assemblies; }
    double scale() const { return layout_.scale; }

    /// The coupler's pose. Where the linkage folds and the output is free, it is the one that continues the
    /// branch smoothly.
    Pose2 body_at(const Branch& branch, double input) const;

    /// Whether the driver's joint lies on the follower's pivot, so that the output can turn on its own.
    bool folded_at(double input) const;

    /// Nothing at a dead point, where they are unbounded.
    std::optional<Rates> rates_at(const Branch& branch, double input) const;

    /// (cos μ, sin μ), the sine signed by the assembly.
    Vec2 transmission_at(const Pose2& body) const;

    /// The worst acute transmission angle between two inputs.
    double min_transmission(const Branch& branch, Interval inputs) const;

    /// The rms of sin μ between two inputs (Angeles and Bai 2016, section 3.6.1).
    double transmission_quality(const Branch& branch, Interval inputs) const;

    /// The branch with its unbounded ends cut off a little beyond `of_interest`.
    Branch bounded(const Branch& branch, Interval of_interest) const;

    LinkageClass classify() const;

private:
    Rotation free_angle(const Branch& branch, double input, Vec2 joint) const;
    double free_slide(const Branch& branch, double input, const Pose2& start) const;

    /// Radians count as they are and lengths as fractions of the linkage, so one tolerance serves both.
    double input_scale() const;

    FourBar linkage_;
    BranchLayout layout_;
};

} // namespace lw
