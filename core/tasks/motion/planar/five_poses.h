#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/math/algebra/bilinear.h"

namespace lw {

struct FivePoseDyads {
    RootSet set = RootSet::Finite;
    std::vector<Dyad>
        dyads; ///< All of them, at most four; or members of a family. Nearest to the task first.
};

/// Every real dyad, of any type, that guides a body through five distinct poses.
FivePoseDyads five_pose_dyads(std::span<const Pose2> poses, double size);

} // namespace lw
