#pragma once

#include "core/math/algebra/bilinear.h"
#include "core/tasks/motion/space/space_task.h"
#include "core/tasks/pose_set.h"

namespace lw {

/// The directions of a dyad's axes: the fixed one in the world and the moving one in the body. Each stands
/// for its opposite too.
struct AxisPair {
    Vec3 fixed;
    Vec3 moving;

    const Vec3& operator[](DyadEnd end) const { return end == DyadEnd::Fixed ? fixed : moving; }
};

/// Zero for the same dyad, and at most 2√2.
double gap_between(const AxisPair& a, const AxisPair& b);

/// The pair with this unit axis. Of more than three attitudes, the axis must lie on its curve.
AxisPair pair_on(const SpacePick& pick, std::span<const Pose3> poses);

/// All the pairs of axes that keep their angle through a body's attitudes. Each attitude after the first
/// gives aᵀ·(Rⱼ − R₁)·x = 0 (Ge 2016, chapter 3). Of more than five, the pairs are those that do so best.
class SphereDyads {
public:
    /// Needs two distinct attitudes. Positions play no part.
    explicit SphereDyads(const SpacePoseSet& poses);

    PivotFreedom freedom() const { return freedom_; }

    /// Every pair of a finite set, else a spread of them.
    const std::vector<AxisPair>& members() const { return members_; }

    /// The pair with an axis at the pick, or as near to it as the attitudes allow.
    std::optional<AxisPair> at(const SpacePick& pick) const;

    /// What a pair of slightly different attitudes has become.
    std::optional<AxisPair> carried(const AxisPair& earlier) const;

    /// Of four attitudes.
    std::optional<SphereCurves> curves() const;

    /// Set if the attitudes, three or more, are all turns about this one axis.
    const std::optional<Vec3>& hinge() const { return hinge_; }

private:
    AxisPair completed(DyadEnd given, const Vec3& axis) const { return pair_on({given, axis}, poses_); }
    AxisPair fitted(const AxisPair& start) const;
    void walk_curves();
    void fit_members();

    std::vector<Pose3> poses_; ///< Of many, a spread.
    std::vector<double> weights_;
    std::vector<BilinearForm<3>> forms_;
    PivotFreedom freedom_ = PivotFreedom::None;
    std::vector<AxisPair> members_;
    SphereCurves curves_;
    std::optional<Vec3> hinge_;
};

/// Every real pair of five attitudes.
std::vector<AxisPair> five_attitude_pairs(std::span<const Pose3> poses);

} // namespace lw
