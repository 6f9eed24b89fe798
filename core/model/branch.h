#pragma once

#include "core/math/interval.h"

#include <vector>

namespace lw {

enum class BranchEnd {
    None,      ///< The driver turns on, and the motion repeats.
    DeadPoint, ///< The driver can go no further.
    Unbounded, ///< A slider runs off without limit.
};

/// A stretch of smooth motion along which the input alone decides the posture.
struct Branch {
    Interval inputs;
    BranchEnd start = BranchEnd::None;
    BranchEnd end = BranchEnd::None;
    /// Branches of one circuit can be reached from each other without taking the linkage apart.
    std::size_t circuit = 0;
    /// Which of the two assemblies it starts in, +1 or −1.
    int side = 1;
    /// Inputs at which another branch crosses. Smooth motion passes into the other assembly there.
    std::vector<double> change_points{};

    bool closed() const { return start == BranchEnd::None; }

    std::vector<double> dead_points() const {
        std::vector<double> found;
        if (start == BranchEnd::DeadPoint) {
            found.push_back(inputs.low);
        }
        if (end == BranchEnd::DeadPoint) {
            found.push_back(inputs.high);
        }
        return found;
    }
};

} // namespace lw
