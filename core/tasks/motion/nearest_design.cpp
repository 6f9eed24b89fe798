#include "core/tasks/motion/nearest_design.h"

#include "core/tasks/motion/pose_fit.h"

namespace lw {

namespace {

template <class Entry>
std::vector<Importance> without_tolerances(const std::vector<Entry>& entries) {
    std::vector<Importance> of_each = importance_of(entries);
    std::for_each(of_each.begin(), of_each.end(), [](Importance& one) { one.tolerance.reset(); });
    return of_each;
}

/// Of the outline as a wire, so that it does not matter how many corners a side has.
std::optional<BodyExtent> extent_of(const Polyline& outline) {
    double length = 0;
    Vec2 moment;
    double second_moment = 0;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec2 next = outline[(i + 1) % outline.size()];
        const double side = distance(outline[i], next);
        const Vec2 middle = lerp(outline[i], next, 0.5) - outline.front();
        length += side;
        moment += side * middle;
        second_moment += side * (squared_norm(middle) + side * side / 12);
    }
    return length > 0
               ? std::optional(BodyExtent{outline.front() + moment / length,
                                          std::sqrt(second_moment / length - squared_norm(moment / length))})
               : std::nullopt;
}

/// `move` puts one of the task's poses where the linkage has it, and returns how far its outline went.
template <class Kind>
std::optional<UsableDesign<Kind>> moved_to_fit(Kind task, const SolveOptions& options, const auto& fit,
                                               const auto& move) {
    Requirements require = task.require;
    require.min_transmission = require.min_transmission.value_or(options.transmission_limit);
    PoseSearch search{require, PlainPoses::Fitted, options};
    const std::vector<Linkage> found = fit(search).linkages;
    if (found.empty()) {
        return std::nullopt;
    }
    UsableDesign<Kind> design{std::move(task), found.front().shape};
    const Motion motion = trace(found.front(), {.steps = 0});
    design.task.picks.clear();
    for (std::size_t i = 0; i < design.task.poses.size(); ++i) {
        const Visit& visit = found.front().verdict.visits[i];
        auto& entry = design.task.poses[i];
        const double outline =
            entry.importance.exact ? 0 : move(entry, motion.at(visit.input).place_of(motion.body));
        design.largest_shift = {std::max({design.largest_shift.position, visit.shift.position, outline}),
                                std::max(design.largest_shift.angle, visit.shift.angle)};
    }
    return design;
}

} // namespace

std::optional<UsableDesign<PlanarMotionTask>> nearest_usable_design(const PlanarMotionTask& task,
                                                                    const SolveOptions& options) {
    PoseSet poses(task.plain_poses(), without_tolerances(task.poses));
    poses.body = extent_of(task.body);
    const auto move = [&](TaskPose& entry, const Pose3& to) {
        const Pose2 from = std::exchange(
            entry.pose, {flat(to.position), radians(degrees(wrap_near(flat(to).angle, entry.pose.angle)))});
        double farthest = 0;
        for (const Vec2 corner : task.body) {
            farthest = std::max(farthest, distance(from.to_world(corner), entry.pose.to_world(corner)));
        }
        return farthest;
    };
    return moved_to_fit(
        task, options,
        [&](PoseSearch& search) { return poses.distinct.size() > 2 ? fit_poses(poses, search) : PoseFit{}; },
        move);
}

std::optional<UsableDesign<SphericalMotionTask>> nearest_usable_design(const SphericalMotionTask& task,
                                                                       const SolveOptions& options) {
    const SpacePoseSet poses(plain_poses(task.poses), without_tolerances(task.poses));
    const auto move = [](SpacePose& entry, const Pose3& to) {
        entry.attitude = written_like(entry.attitude, to.rotation);
        return 0.0;
    };
    return moved_to_fit(
        task, options,
        [&](PoseSearch& search) {
            return poses.distinct.size() > 2 ? fit_poses(poses, {{{}, task.radius}}, search) : PoseFit{};
        },
        move);
}

} // namespace lw
