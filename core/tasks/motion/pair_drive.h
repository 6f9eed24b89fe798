#pragma once

#include "core/tasks/merit.h"
#include "core/tasks/motion/pair_search.h"

namespace lw {

/// How well a four-bar, planar or skew, is driven through the poses. Nothing if it cannot move or misses a
/// requirement.
std::optional<PairRules::Drive> drive_of(const auto& kinematics, const auto& poses,
                                         const Requirements& require) {
    if (!kinematics.movable()) {
        return std::nullopt;
    }
    const Verdict verdict = judge_poses(kinematics, poses);
    if (require != Requirements{} &&
        misses_of(Linkage{kinematics.linkage(), {}, kinematics.branches(), verdict}, require).any()) {
        return std::nullopt;
    }
    return PairRules::Drive{
        drive_merit(std::sin(verdict.min_transmission), kinematics.branches().front().closed()),
        verdict.defect == Defect::None, verdict.min_transmission};
}

} // namespace lw
