#pragma once

#include "core/families/branch_layout.h"
#include "core/mechanism/defects.h"

namespace lw {

/// The closed-form motion of a planar four-bar with any mix of pins and sliders.
class FourBarKinematics : public Kinematics {
public:
    explicit FourBarKinematics(const FourBar& linkage);

    const FourBar& linkage() const { return linkage_; }
    const std::vector<Branch>& branches() const final { return layout_.branches; }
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

    /// For a pose that the linkage meets.
    Place locate(const Pose2& pose) const;

    /// The branches with their unbounded ends cut off a little beyond `of_interest`.
    std::vector<Branch> bounded(Interval of_interest) const;

    Pose3 pose_at(std::size_t branch, double input) const override {
        return in_plane(body_at(branches()[branch], input));
    }
    double min_transmission(std::size_t branch, Interval inputs) const final;
    Dual transmission_quality(std::size_t branch, Interval inputs) const final;
    LinkageClass classify() const final;
    Space space() const override { return Space::Planar; }

private:
    Rotation free_angle(const Branch& branch, double input, Vec2 joint) const;
    double free_slide(const Branch& branch, double input, const Pose2& start) const;

    /// Radians count as they are and lengths as fractions of the linkage, so one tolerance serves both.
    double input_scale() const;

    FourBar linkage_;
    BranchLayout layout_;
};

/// With the coupler at a pose that closes the loop. The posture has the links' frames, and no rates.
Mechanism mechanism_of(const FourBar& four_bar, const Pose2& body);
Posture posture_of(const FourBar& four_bar, double input, const Pose2& body);

} // namespace lw
