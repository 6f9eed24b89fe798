#pragma once

#include "core/tasks/motion/pair_judge.h"
#include "core/tasks/solution.h"

namespace lw {

/// Every pair of so many dyads, spaced evenly along the centre-point curve of four poses.
struct SolutionMap {
    PairJudge judge;
    std::vector<PairJudge::Pins> dyads;
    std::vector<PairJudge::Outcome> cells; ///< By follower, then by driver.

    const PairJudge::Outcome& at(std::size_t driver, std::size_t follower) const {
        return cells[follower * dyads.size() + driver];
    }
};

/// Nothing unless the solution has such a curve.
std::optional<SolutionMap> solution_map(const Solution& solution, std::size_t side);

/// What the designer picks pivots from, for three or four poses in the plane or on a sphere.
struct PivotChoice {
    PairJudge judge;
    std::vector<std::vector<Vec3>>
        curve{};                ///< Of four poses: the fixed pivots, in order along each of its parts.
    std::optional<Vec3> held{}; ///< The fixed pivot of the first pick's dyad.
};
std::optional<PivotChoice> pivot_choice(const Solution& solution);

} // namespace lw
