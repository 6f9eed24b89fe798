#pragma once

#include "core/tasks/pose_set.h"

namespace lw {

/// How near a linkage comes to poses or points that it need not meet exactly.

/// A linkage and its targets, as far as that needs to know them.
struct Trial {
    const Kinematics& kinematics;
    std::vector<Branch> branches;  ///< Its own, all cut to be finite.
    std::vector<double> weights{}; ///< One for each target.
    /// The squared gaps from one posture to the targets from `first` on, as many as there is room for.
    std::function<void(std::size_t branch, double input, std::size_t first, std::span<double> gaps)> gaps{};
    int steps = 96; ///< In which a branch is scanned.
};

/// The way along one branch that passes the targets in order with the least weighted squared error. It has
/// no defect by its making: what is wrong shows as error.
Verdict passage_in_order(const Trial& trial);

template <class Pose>
using BodyOn = std::type_identity_t<std::function<Pose(std::size_t branch, double input)>>;

/// Adds errors and shifts to the verdict on poses that a linkage is taken to meet. `misfit` is by how much
/// its dyads miss them. If that is more than rounding, the passage in order takes the verdict's place, unless
/// a defect is what keeps the linkage from the poses. `trial` needs no weights or gaps.
template <class Pose>
Verdict driven_through(const PoseSetOf<Pose>& poses, Verdict exact, double misfit, Trial trial,
                       const BodyOn<Pose>& body_on);

/// The larger of the shares of its two tolerances that a pose's shift uses.
double tolerance_used(const PoseTolerance& shift, const PoseTolerance& allowed, double size);

} // namespace lw
