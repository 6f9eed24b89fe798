#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/math/algebra/bilinear.h"

namespace lw {

/// A dyad's two ends in homogeneous coordinates: `a` is fixed and `x` moving. An end at infinity slides.
using DyadRoot = BilinearRoot<3>;

/// The origins and the scale in which a task's numbers are of order one.
struct TaskFrame {
    Vec2 world_origin;
    Vec2 body_origin;
    double scale = 1;

    /// About the poses' origins, where the designer expects the pivots.
    static TaskFrame of_origins(std::span<const Pose2> poses, double size);

    /// About the body's least-moving point, which does not depend on how the designer placed the frames.
    static TaskFrame of_motion(std::span<const Pose2> poses, double size);

    Pose2 reduced(const Pose2& pose) const;
    Homogeneous<3> lift(DyadEnd end, Vec2 point) const;
    Vec2 point_at(DyadEnd end, const Homogeneous<3>& lifted) const; ///< The weight must not be zero.
    DyadRoot root_of(const Dyad& dyad) const;
};

/// The body point whose positions are least spread; the origin if the body does not turn.
Vec2 least_moving_point(std::span<const Pose2> poses);

/// One equation aᵀ·H·x = 0 for each pose after the first, which says that the two ends stay equally far
/// apart: H = [[−R, −t], [tᵀR, |t|²/2]], less that of the first pose (Ge 2016, chapter 3).
class DyadEquations {
public:
    DyadEquations(std::span<const Pose2> poses, const TaskFrame& frame);

    std::span<const BilinearForm<3>> forms() const { return forms_; }

    /// With one end given the equations are linear in the other. This completes the root, and of a whole
    /// line or plane of answers takes the one nearest to `hint`, which must be finite.
    DyadRoot complete(DyadEnd given, const Homogeneous<3>& point, const Homogeneous<3>& hint) const;

    /// For four poses, the cubic that vanishes where that end has a partner.
    double burmester_cubic(DyadEnd end, const Homogeneous<3>& point) const;

private:
    /// The line on which one equation puts the other end.
    Homogeneous<3> partner_line(std::size_t equation, DyadEnd given, const Homogeneous<3>& point) const;

    std::vector<BilinearForm<3>> forms_;
};

/// Gives a root its type and dimensions from the poses. A far pivot becomes the slider that it nearly is.
/// Nothing if the root is no dyad: a link without length, or two ends at infinity on a body that turns.
std::optional<Dyad> dyad_of(const DyadRoot& root, const TaskFrame& frame, std::span<const Pose2> poses,
                            double size);

/// The cross slide that holds a body at these poses' angle, its fixed guide along their path.
PPDyad cross_slide_for(std::span<const Pose2> poses);

} // namespace lw
