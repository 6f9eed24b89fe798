#include "core/tasks/motion/nearest_design.h"

#include "core/families/trace.h"
#include "core/tasks/motion/pose_fit.h"

namespace lw {

namespace {

std::vector<Pose3> attained_poses(const Linkage& linkage) {
    const Motion motion = trace(linkage, {.steps = 2});
    std::vector<Pose3> poses;
    for (const Visit& visit : linkage.verdict.visits) {
        const Posture posture = motion.at(visit.input);
        poses.push_back(posture.carried.value_or(in_space(posture.body)));
    }
    return poses;
}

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

Requirements with_limit(Requirements require, const SolveOptions& options) {
    require.min_transmission = require.min_transmission.value_or(options.transmission_limit);
    return require;
}

} // namespace

std::optional<UsableDesign> nearest_usable_design(const Task& task, const SolveOptions& options) {
    UsableDesign design{task, {}, {}};
    std::vector<Linkage> found;
    auto* planar = std::get_if<PlanarMotionTask>(&design.task);
    auto* spherical = std::get_if<SphericalMotionTask>(&design.task);
    if (planar != nullptr) {
        PoseSet poses(planar->plain_poses(), without_tolerances(planar->poses));
        poses.body = extent_of(planar->body);
        const Requirements require = with_limit(planar->require, options);
        PoseSearch search{require, PlainPoses::Fitted, options};
        found = poses.distinct.size() > 2 ? fit_poses(poses, search).linkages : found;
        planar->picks.clear();
    } else if (spherical != nullptr) {
        const SpacePoseSet poses(plain_poses(spherical->poses), without_tolerances(spherical->poses));
        const Requirements require = with_limit(spherical->require, options);
        PoseSearch search{require, PlainPoses::Fitted, options};
        found =
            poses.distinct.size() > 2 ? fit_poses(poses, {{{}, spherical->radius}}, search).linkages : found;
        spherical->picks.clear();
    }
    if (found.empty()) {
        return std::nullopt;
    }
    const Linkage& best = found.front();
    const std::vector<Pose3> attained = attained_poses(best);
    for (std::size_t i = 0; i < attained.size(); ++i) {
        const PoseTolerance& shift = best.verdict.visits[i].shift;
        design.largest_shift = {std::max(design.largest_shift.position, shift.position),
                                std::max(design.largest_shift.angle, shift.angle)};
        if (planar != nullptr && !planar->poses[i].importance.exact) {
            Pose2& pose = planar->poses[i].pose;
            for (const Vec2 corner : planar->body) {
                design.largest_shift.position =
                    std::max(design.largest_shift.position,
                             distance(pose.to_world(corner), flat(attained[i].to_world(in_plane(corner)))));
            }
            pose = {flat(attained[i].position),
                    radians(degrees(wrap_near(angle_of(flat(attained[i].rotation.x)), pose.angle)))};
        } else if (spherical != nullptr && !spherical->poses[i].importance.exact) {
            spherical->poses[i].attitude = written_like(spherical->poses[i].attitude, attained[i].rotation);
        }
    }
    design.linkage = best.shape;
    return design;
}

} // namespace lw
