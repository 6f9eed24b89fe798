#pragma once

#include "core/tasks/motion/pair_judge.h"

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

/// Nothing unless the study has such a curve.
std::optional<SolutionMap> solution_map(const Study& study, std::size_t side);

/// The fixed pivots of a study's centre-point curve, in order along each of its parts.
std::vector<std::vector<Vec3>> centre_point_curve(const Solution& solution);

} // namespace lw
