#pragma once

#include "core/tasks/motion/pose_fit.h"

namespace lw {

/// From the exact four-bars of a motion task, planar or spherical, to ones that work.

/// Runs one search for four-bars.
using RunSearch = std::function<PoseFit(PoseSearch&)>;

/// Whether the poses are too many to meet, and no special motion gives them dyads all the same.
inline bool is_fitted(std::size_t poses, PivotFreedom freedom) {
    return poses > most_exact_poses && freedom == PivotFreedom::None;
}

struct MotionContext {
    const Repeats& repeats;
    const std::vector<Importance>& importance;
    double size;
    const Requirements& require;
    const SolveOptions& options;
    PivotFreedom freedom;
    std::vector<SpacePick> picks; ///< Those that are used; in the plane z is zero.
    Target target;
};

/// Leaves out the solution's linkages that miss a requirement. Then, where the poses are too many to meet, or
/// none that works is left and there is room to look for one, it searches, and adds what it finds. At last it
/// chooses, and says what to change if nothing works.
void make_usable(Solution& solution, std::optional<LinkageShape> wanted, const MotionContext& context,
                 const RunSearch& run, std::size_t dyads, bool proposing);

} // namespace lw
