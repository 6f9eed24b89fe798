#pragma once

#include "core/tasks/motion/space/space_task.h"

namespace lw {

/// A motion task with its poses moved as little as a usable linkage needs.
template <class Kind>
struct UsableDesign {
    Kind task;
    LinkageShape linkage{};
    PoseTolerance
        largest_shift{}; ///< Its position is that of the outline's corner that moves most, if there is one.
};

/// The linkage keeps the options' transmission limit. Where the body has an outline, it is that which moves
/// least. Poses that are marked exact stay, and tolerances are not looked at. Nothing if the search finds
/// none.
std::optional<UsableDesign<PlanarMotionTask>> nearest_usable_design(const PlanarMotionTask& task,
                                                                    const SolveOptions& options = {});
std::optional<UsableDesign<SphericalMotionTask>> nearest_usable_design(const SphericalMotionTask& task,
                                                                       const SolveOptions& options = {});

} // namespace lw
