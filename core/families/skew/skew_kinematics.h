#pragma once

#include "core/families/generator/generator_kinematics.h"
#include "core/families/skew/skew_four_bar.h"
#include "core/mechanism/defects.h"

namespace lw {

/// The motion of a spherical, Bennett or RCCC four-bar where it stands in space. The input and the output are
/// ψ and φ of its Generator, which count from the ground link's common normal.
class SkewKinematics final : public Kinematics {
public:
    explicit SkewKinematics(const SkewFourBar& linkage);

    const SkewFourBar& linkage() const { return linkage_; }
    const GeneratorKinematics& relation() const { return relation_; }
    const Generator& generator() const { return relation_.generator(); }
    const std::vector<Branch>& branches() const override { return branches_; }

    /// Where the Generator's frame lies in the world.
    const Pose3& ground() const { return ground_; }

    /// With the slide as its dual part.
    Dual output_at(const Branch& branch, double input) const;
    Pose3 body_at(const Branch& branch, double input) const;
    std::optional<Rates> rates_at(const Branch& branch, double input) const;

    /// For a pose that the linkage meets.
    Place locate(const Pose3& pose) const;

    Pose3 pose_at(std::size_t branch, double input) const override {
        return body_at(branches_[branch], input);
    }

    /// On a sphere about the origin, as a path has it: the body's z axis.
    Vec3 traced_at(std::size_t branch, double input) const override {
        return pose_at(branch, input).rotation.z;
    }
    double min_transmission(std::size_t branch, Interval inputs) const override {
        return relation_.min_transmission_on(branches_[branch], inputs);
    }
    Dual transmission_quality(std::size_t branch, Interval inputs) const override {
        return relation_.transmission_quality(branch, inputs).primal;
    }
    LinkageClass classify() const override;
    Space space() const override { return generator().space; }

private:
    /// A Bennett linkage has tan((φ − start)/2) = ratio·tan(ψ/2), even where its links line up.
    struct HalfAngleLaw {
        double start = 0;
        double ratio = 1;
    };

    HalfAngleLaw bennett_law() const;

    SkewFourBar linkage_;
    Pose3 ground_;
    Pose3 from_coupler_;
    GeneratorKinematics relation_;
    Pose3 output_frame_;
    Vec2 input_tilt_;
    Vec2 output_tilt_;
    std::vector<Branch> branches_;
    std::optional<HalfAngleLaw> law_;
};

/// By how much a loop misses Bennett's conditions: opposite links alike, and lengths in the ratio of the
/// sines of the twists. Lengths count as fractions of the longest.
double bennett_misfit(const Generator& loop);

/// The largest departure over the poses, an angle being counted as an arc of radius `size`.
double dyad_error(const AxisDyad& dyad, std::span<const Pose3> poses, double size);

} // namespace lw
