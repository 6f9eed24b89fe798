#include "core/tasks/motion/planar/five_poses.h"

#include "core/tasks/merit.h"
#include "core/tasks/motion/planar/dyad_equations.h"
#include "core/tasks/pose_set.h"

namespace lw {

FivePoseDyads five_pose_dyads(std::span<const Pose2> poses, double size) {
    constexpr std::size_t most_isolated = 4;
    const TaskFrame frame = TaskFrame::of_motion(poses, size);
    const BilinearRoots<3> roots = solve_bilinear<3>(DyadEquations(poses, frame).forms());

    FivePoseDyads found;
    for (const DyadRoot& root : roots.real) {
        const std::optional<Dyad> dyad = dyad_of(root, frame, poses, size);
        // Every far pair of pivots gives the same cross slide.
        if (dyad && std::find(found.dyads.begin(), found.dyads.end(), *dyad) == found.dyads.end()) {
            found.dyads.push_back(*dyad);
        }
    }
    // Poses with only two angles have a family of roots at infinity, yet finitely many dyads.
    if (roots.set == RootSet::Family && found.dyads.size() > most_isolated) {
        found.set = RootSet::Family;
    }
    sort_by_reach(found.dyads, mean_origin(poses));
    return found;
}

} // namespace lw
