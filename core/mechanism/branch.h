#pragma once

#include "core/math/geometry/angles.h"
#include "core/math/interval.h"

#include <functional>
#include <vector>

namespace lw {

enum class BranchEnd {
    None,      ///< The driver turns on, and the motion repeats.
    DeadPoint, ///< The driver can go no further.
    Stop,      ///< A joint is at one of its limits.
    Unbounded, ///< A slider runs off without limit, or what is shown stops short of the end.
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

    /// With one change point the assemblies swap each turn.
    bool takes_two_turns() const { return closed() && inputs.length() > 1.5 * full_turn; }

    /// The assembly, +1 or −1, at this input.
    int side_at(double input) const {
        if (closed() && !change_points.empty()) {
            input = wrap_from(input, inputs.low, inputs.length());
        }
        return std::count_if(change_points.begin(), change_points.end(),
                             [&](double at) { return at <= input; }) %
                           2 ==
                       0
                   ? side
                   : -side;
    }

    /// Its inputs, without bound at an end that is none.
    Interval limits() const {
        const Interval endless{-infinity, infinity};
        return {(start == BranchEnd::Unbounded ? endless : inputs).low,
                (end == BranchEnd::Unbounded ? endless : inputs).high};
    }

    std::vector<double> dead_points() const { return ends_that_are(BranchEnd::DeadPoint); }
    std::vector<double> stops() const { return ends_that_are(BranchEnd::Stop); }

    std::vector<double> ends_that_are(BranchEnd kind) const {
        std::vector<double> found;
        if (start == kind) {
            found.push_back(inputs.low);
        }
        if (end == kind) {
            found.push_back(inputs.high);
        }
        return found;
    }
};

/// The input at a fraction of a finite branch, spaced so that the linkage moves evenly: the output changes
/// like a square root near a dead point.
double evenly_along(const Branch& branch, double fraction);

/// The part of a branch within `kept`; all of it if they have nothing in common.
Branch cut_to(Branch branch, Interval kept);

double mean_over(Interval inputs, const std::function<double(double)>& value);

} // namespace lw
