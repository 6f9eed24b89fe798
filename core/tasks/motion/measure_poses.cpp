#include "core/tasks/motion/measure_poses.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/skew/skew_kinematics.h"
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

template <class Pose>
double misfit_of(const auto& four_bar, const PoseSetOf<Pose>& poses) {
    return std::max(dyad_error(four_bar.driver, poses.distinct, poses.size),
                    dyad_error(four_bar.follower, poses.distinct, poses.size));
}

template <class Pose>
Linkage driven(const LinkageShape& shape, const Kinematics& kinematics, const PoseSetOf<Pose>& poses,
               Verdict exact, double misfit) {
    const auto body_on = [&](std::size_t branch, double input) {
        if constexpr (std::is_same_v<Pose, Pose2>) {
            return flat(kinematics.pose_at(branch, input));
        } else {
            return kinematics.pose_at(branch, input);
        }
    };
    return linkage_of(
        shape, kinematics,
        driven_through(poses, std::move(exact), misfit, {kinematics, kinematics.branches()}, body_on));
}

} // namespace

std::optional<Linkage> measure(const FourBar& four_bar, const PoseSet& poses) {
    const FourBarKinematics kinematics(four_bar);
    if (!kinematics.movable() || poses.distinct.empty()) {
        return std::nullopt;
    }
    Verdict exact = judge_poses(kinematics, poses.distinct);
    Interval inputs = exact.working_range;
    for (const Visit& visit : exact.visits) {
        inputs.include(visit.input);
    }
    const auto body_on = [&](std::size_t branch, double input) {
        return kinematics.body_at(kinematics.branches()[branch], input);
    };
    Linkage linkage = linkage_of(four_bar, kinematics,
                                 driven_through(poses, std::move(exact), misfit_of(four_bar, poses),
                                                {kinematics, kinematics.bounded(inputs)}, body_on));
    poses.spread_over_task(linkage);
    return linkage;
}

std::optional<Linkage> measure(const SkewFourBar& four_bar, const SpacePoseSet& poses) {
    const SkewKinematics kinematics(four_bar);
    if (!kinematics.movable() || poses.distinct.empty()) {
        return std::nullopt;
    }
    Linkage linkage = driven(four_bar, kinematics, poses, judge_poses(kinematics, poses.distinct),
                             misfit_of(four_bar, poses));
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
    return judge(places, driven);
}

std::optional<Linkage> measure(const Platform& platform, const SpacePoseSet& poses) {
    const DrivenPlatform kinematics(platform, fine_circuit(platform.legs, platform.assembled));
    if (!kinematics.movable() || poses.distinct.empty()) {
        return std::nullopt;
    }
    double misfit = 0;
    for (const Leg& leg : platform.legs) {
        misfit = std::max(misfit, leg_error(leg, poses.distinct));
    }
    const PlatformCircuit& circuit = kinematics.circuit();
    const std::vector<std::optional<double>> positions = positions_on(circuit, platform.legs, poses.distinct);
    Linkage linkage = driven(platform, kinematics, poses, judge(kinematics, positions), misfit);
    linkage.circuit = {order_on(circuit, positions),
                       kinematics.least_over(
                           linkage.verdict.branch, linkage.verdict.working_range,
                           [&](const PlatformCircuit::Knot& knot) { return circuit.margin_at(knot.pose); })};
    poses.spread_over_task(linkage);
    return linkage;
}

template <class Pose>
std::optional<Linkage> measure_any(const LinkageShape& shape, const PoseSetOf<Pose>& poses) {
    const auto measure_typed = [&](const auto& typed) -> std::optional<Linkage> {
        if constexpr (requires { measure(typed, poses); }) {
            return measure(typed, poses);
        } else {
            const std::shared_ptr<const Kinematics> kinematics = kinematics_of(typed);
            if (!kinematics->movable() || !kinematics->carries_body() || poses.distinct.empty() ||
                (kinematics->space() == Space::Planar) != std::is_same_v<Pose, Pose2>) {
                return std::nullopt;
            }
            Linkage linkage = driven(shape, *kinematics, poses, {}, infinity);
            poses.spread_over_task(linkage);
            return linkage;
        }
    };
    return std::visit(measure_typed, shape);
}
template std::optional<Linkage> measure_any(const LinkageShape&, const PoseSet&);
template std::optional<Linkage> measure_any(const LinkageShape&, const SpacePoseSet&);

} // namespace lw
