#pragma once

#include "core/tasks/task_kind.h"

#include <string>
#include <vector>

namespace lw {

/// That a four-bar can be made to meet, in the plane or on a sphere.
inline constexpr std::size_t most_exact_poses = 5;

/// Which of a task's poses or points repeat earlier ones.
struct Repeats {
    std::vector<std::size_t> first_use;   ///< For each distinct one, its index in the task.
    std::vector<std::size_t> to_distinct; ///< For each of the task, its index among the distinct ones.

    /// A sentence on the first repeat, if there is any.
    std::optional<std::string> note() const;

    /// Makes a verdict on the distinct ones into one on the task, and sums the errors of the distinct ones.
    void spread_over_task(Linkage& linkage) const;
};

/// The mean square of how far the points of a planar body move is that of its `centre`, plus that of the arc
/// at its `radius` of gyration.
struct BodyExtent {
    Vec2 centre; ///< In the body.
    double radius = 1;
};

/// A task's poses with the repeated ones told apart.
template <class Pose>
struct PoseSetOf : Repeats {
    /// `of_each` may be left empty.
    explicit PoseSetOf(const std::vector<Pose>& poses, const std::vector<Importance>& of_each = {});

    double size = 1; ///< The task size.
    std::vector<Pose> distinct;
    std::vector<Importance> importance; ///< Of each distinct pose, merged with that of its repeats.
    std::optional<BodyExtent> body; ///< If set, errors are how far its outline is off, and not its origin.

    /// From a posture of the body to a distinct pose.
    double error_at(const Pose& posture, std::size_t pose) const;
};

using PoseSet = PoseSetOf<Pose2>;
using SpacePoseSet = PoseSetOf<Pose3>;

/// √(distance² + (size × angle)²)
double pose_distance(const Pose2& a, const Pose2& b, double size);
double pose_distance(const Pose3& a, const Pose3& b, double size);

/// The distance and the angle between two poses.
PoseTolerance shift_between(const Pose2& a, const Pose2& b);
PoseTolerance shift_between(const Pose3& a, const Pose3& b);

template <class Entry>
std::vector<Importance> importance_of(const std::vector<Entry>& entries) {
    std::vector<Importance> of_each;
    of_each.reserve(entries.size());
    for (const Entry& entry : entries) {
        of_each.push_back(entry.importance);
    }
    return of_each;
}

/// Up to `count` poses, in their order, that lie as far from each other as they can.
template <class Pose>
std::vector<std::size_t> well_spread(std::span<const Pose> poses, std::size_t count, double size);

template <class Item>
std::vector<Item> items_at(const std::vector<Item>& items, const std::vector<std::size_t>& indices) {
    std::vector<Item> taken;
    taken.reserve(indices.size());
    for (const std::size_t index : indices) {
        taken.push_back(items[index]);
    }
    return taken;
}

Vec2 mean_origin(std::span<const Pose2> poses);

/// The rms distance of the poses' origins from their mean, or 1 if they coincide.
double task_size(std::span<const Pose2> poses);
double task_size(std::span<const Pose3> poses);

/// Where a point of the body is at each pose.
Polyline positions_of(Vec2 in_body, std::span<const Pose2> poses);
std::vector<Vec3> positions_of(const Vec3& in_body, std::span<const Pose3> poses);

} // namespace lw
