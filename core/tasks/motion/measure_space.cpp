#include "core/tasks/motion/measure_space.h"

#include "core/families/skew/skew_kinematics.h"
#include "core/math/tolerances.h"
#include "core/mechanism/branch_measures.h"
#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/passage.h"

namespace lw {

namespace {

/// Starts a full turn a little before the working range, so that the part of it which an RCCC linkage can be
/// drawn on holds the poses' inputs.
void centre_on_working_range(Linkage& linkage) {
    Branch& branch = linkage.branches[linkage.verdict.branch];
    const Interval range = linkage.verdict.working_range;
    if (!branch.closed() || !branch.change_points.empty()) {
        return;
    }
    const double start = range.middle() - pi;
    branch.inputs = {start, start + full_turn};
    for (Visit& visit : linkage.verdict.visits) {
        visit.input = linkage.verdict.reaches(visit) ? wrap_from(visit.input, start) : visit.input;
    }
}

std::size_t steps_back(const std::vector<std::size_t>& order) {
    std::size_t count = 0;
    for (std::size_t i = 1; i < order.size(); ++i) {
        count += order[i] < order[i - 1] ? 1 : 0;
    }
    return count;
}

} // namespace

std::optional<Linkage> measure(const SkewFourBar& four_bar, const SpacePoseSet& poses) {
    const SkewKinematics kinematics(four_bar);
    if (!kinematics.movable() || poses.distinct.empty()) {
        return std::nullopt;
    }
    const std::vector<Branch>& branches = kinematics.branches();
    const double misfit = std::max(dyad_error(four_bar.driver, poses.distinct, poses.size),
                                   dyad_error(four_bar.follower, poses.distinct, poses.size));
    Linkage linkage{four_bar, kinematics.classify(), branches};
    linkage.verdict = driven_through(
        poses, judge(kinematics, poses.distinct), misfit, branches,
        [&](std::size_t branch, double input) { return kinematics.body_at(branches[branch], input); },
        [&](std::size_t branch, Interval range) {
            return kinematics.relation().min_transmission(branches[branch], range);
        });
    linkage.transmission_quality =
        kinematics.relation().transmission_quality(linkage.verdict.working_range).primal;
    if (four_bar.type == LoopType::Rccc) {
        centre_on_working_range(linkage);
    }
    poses.spread_over_task(linkage);
    return linkage;
}

std::optional<Linkage> measure(const PlacedFourBar& four_bar, const SpacePoseSet& poses) {
    const PlanePlacement& placement = four_bar.placement;
    PoseSet flattened({});
    flattened.size = poses.size;
    flattened.importance = poses.importance;
    for (const Pose3& pose : poses.distinct) {
        flattened.first_use.push_back(flattened.distinct.size());
        flattened.distinct.push_back(placement.flattened(pose));
    }
    flattened.to_distinct = flattened.first_use;
    std::optional<Linkage> linkage = measure(four_bar.linkage, flattened);
    if (!linkage) {
        return std::nullopt;
    }
    linkage->shape = four_bar;
    // What a pose lies out of the plane is at right angles to all that the linkage can do.
    for (std::size_t i = 0; i < poses.distinct.size(); ++i) {
        Visit& visit = linkage->verdict.visits[i];
        const PoseTolerance off = shift_between(placement.lifted(flattened.distinct[i]), poses.distinct[i]);
        visit.error = norm(Vec3{visit.error, off.position, poses.size * off.angle});
        visit.shift = {std::hypot(visit.shift.position, off.position),
                       std::hypot(visit.shift.angle, off.angle)};
        const std::optional<PoseTolerance>& allowed = poses.importance[i].tolerance;
        visit.within_tolerance =
            visit.within_tolerance && allowed && tolerance_used(visit.shift, *allowed, poses.size) <= 1;
    }
    poses.spread_over_task(*linkage);
    return linkage;
}

double leg_error(const Leg& leg, std::span<const Pose3> poses) {
    double error = 0;
    for (const Pose3& pose : poses) {
        error = std::max(error, std::abs(departure(leg, pose)));
    }
    return error;
}

std::vector<std::optional<double>> positions_on(const PlatformCircuit& circuit,
                                                const std::array<Leg, platform_legs>& legs,
                                                std::span<const Pose3> poses) {
    std::vector<std::optional<double>> positions;
    positions.reserve(poses.size());
    for (const Pose3& pose : poses) {
        double misfit = 0;
        for (const Leg& leg : legs) {
            misfit = std::max(misfit, std::abs(departure(leg, pose)));
        }
        positions.push_back(circuit.position_of(pose, 1e-4 * circuit.scale() + 20 * misfit));
    }
    return positions;
}

std::vector<std::size_t> order_on(const PlatformCircuit& circuit,
                                  const std::vector<std::optional<double>>& positions) {
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        if (positions[i]) {
            order.push_back(i);
        }
    }
    if (order.empty()) {
        return order;
    }
    const double start = *positions[order.front()];
    const auto gone = [&](std::size_t i) {
        return circuit.closed() ? wrap_from(*positions[i] - start, 0, circuit.end()) : *positions[i];
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return gone(a) < gone(b); });
    std::vector<std::size_t> backward = order;
    std::reverse(backward.begin() + (circuit.closed() ? 1 : 0), backward.end());
    return steps_back(backward) < steps_back(order) ? backward : order;
}

Verdict judge(const DrivenPlatform& driven, const std::vector<std::optional<double>>& positions) {
    std::vector<Place> places;
    places.reserve(positions.size());
    for (const std::optional<double>& position : positions) {
        places.push_back(position ? driven.locate(*position)
                                  : Place{.circuit = places.size() + 1, .branches = {}});
    }
    return judge(places, driven.branches(), [&](std::size_t branch, Interval inputs) {
        return driven.least_over(
            branch, inputs, [&](const PlatformCircuit::Knot& knot) { return driven.transmission_at(knot); });
    });
}

std::optional<Linkage> measure(const Platform& platform, const SpacePoseSet& poses) {
    const auto circuit = fine_circuit(platform.legs, platform.assembled);
    if (circuit->empty() || poses.distinct.empty()) {
        return std::nullopt;
    }
    const DrivenPlatform driven(platform, circuit);
    if (driven.branches().empty()) {
        return std::nullopt;
    }
    double misfit = 0;
    for (const Leg& leg : platform.legs) {
        misfit = std::max(misfit, leg_error(leg, poses.distinct));
    }
    const std::vector<std::optional<double>> positions =
        positions_on(*circuit, platform.legs, poses.distinct);
    Linkage linkage{platform, {}, driven.branches()};
    linkage.verdict = driven_through(
        poses, judge(driven, positions), misfit, driven.branches(),
        [&](std::size_t branch, double input) { return driven.at(branch, input).pose; },
        [&](std::size_t branch, Interval range) {
            return driven.least_over(branch, range, [&](const PlatformCircuit::Knot& knot) {
                return driven.transmission_at(knot);
            });
        });
    const Verdict& verdict = linkage.verdict;
    linkage.type.driver = linkage.working_branch().closed() ? Swing::Crank : Swing::Rocker;
    linkage.transmission_quality = std::sqrt(mean_over(verdict.working_range, [&](double input) {
        return std::pow(std::sin(driven.transmission_at(driven.at(verdict.branch, input))), 2);
    }));
    linkage.circuit = {
        order_on(*circuit, positions),
        driven.least_over(verdict.branch, verdict.working_range,
                          [&](const PlatformCircuit::Knot& knot) { return circuit->margin_at(knot.pose); }),
        linkage.working_branch().closed() ? driven.least_over(verdict.branch, linkage.working_branch().inputs,
                                                              [&](const PlatformCircuit::Knot& knot) {
                                                                  return driven.transmission_at(knot);
                                                              })
                                          : 0};
    poses.spread_over_task(linkage);
    return linkage;
}

} // namespace lw
