#include "core/tasks/motion/measure_poses.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/tolerances.h"
#include "core/mechanism/defects.h"
#include "core/tasks/passage.h"

#include <array>
#include <utility>

namespace lw {
namespace {

Linkage with_verdict(const FourBarKinematics& kinematics, Verdict verdict) {
    const double quality =
        kinematics.transmission_quality(kinematics.branches()[verdict.branch], verdict.working_range);
    return {kinematics.linkage(), kinematics.classify(), kinematics.branches(), std::move(verdict), quality};
}

} // namespace

std::optional<Linkage> measure(const FourBar& four_bar, const PoseSet& poses) {
    const FourBarKinematics kinematics(four_bar);
    if (!kinematics.movable() || poses.distinct.empty()) {
        return std::nullopt;
    }
    Verdict exact = judge(kinematics, poses.distinct);
    Interval inputs = exact.working_range;
    for (const Visit& visit : exact.visits) {
        inputs.include(visit.input);
    }
    std::vector<Branch> branches;
    for (const Branch& branch : kinematics.branches()) {
        branches.push_back(kinematics.bounded(branch, inputs));
    }
    const double misfit = std::max(dyad_error(four_bar.driver, poses.distinct, poses.size),
                                   dyad_error(four_bar.follower, poses.distinct, poses.size));
    Linkage linkage = with_verdict(
        kinematics, driven_through(
                        poses, std::move(exact), misfit, std::move(branches),
                        [&](std::size_t branch, double input) {
                            return kinematics.body_at(kinematics.branches()[branch], input);
                        },
                        [&](std::size_t branch, Interval range) {
                            return kinematics.min_transmission(kinematics.branches()[branch], range);
                        }));
    poses.spread_over_task(linkage);
    return linkage;
}

std::optional<Linkage> measure(const FourBar& four_bar) {
    const FourBarKinematics kinematics(four_bar);
    if (!kinematics.movable()) {
        return std::nullopt;
    }
    // Of a parallelogram's two branches the open one is meant, on which the coupler does not turn.
    const auto turning = [&](const Branch& tried) {
        return std::abs(kinematics.body_at(tried, 1).angle) + std::abs(kinematics.body_at(tried, 4).angle);
    };
    const Branch& last = kinematics.branches().back();
    const std::size_t index = last.change_points.size() == 2 && turning(last) < tolerance::singular
                                  ? kinematics.branches().size() - 1
                                  : 0;
    const Branch& branch = kinematics.branches()[index];
    return with_verdict(kinematics, {.branch = index,
                                     .working_range = branch.inputs,
                                     .min_transmission = kinematics.min_transmission(branch, branch.inputs)});
}

} // namespace lw
