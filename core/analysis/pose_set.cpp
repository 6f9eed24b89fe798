#include "core/analysis/pose_set.h"

#include "core/math/angles.h"
#include "core/math/tolerances.h"
#include "core/model/task.h"

#include <map>

namespace lw {

PoseSet::PoseSet(const std::vector<Pose2>& poses) : size(task_size(poses)) {
    // Equal poses have nearly equal keys and others seldom do, which keeps long tables from costing n².
    std::multimap<double, std::size_t> by_key;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        const Pose2& pose = poses[i];
        const double key =
            dot(pose.position - poses.front().position, {0.31, 0.47}) / size + std::sin(pose.angle + 1) / 3;
        const auto last = by_key.upper_bound(key + tolerance::same);
        const auto twin =
            std::find_if(by_key.lower_bound(key - tolerance::same), last, [&](const auto& entry) {
                return pose_distance(distinct[entry.second], pose, size) <= tolerance::same * size;
            });
        if (twin != last) {
            to_distinct.push_back(twin->second);
            continue;
        }
        by_key.emplace(key, distinct.size());
        to_distinct.push_back(distinct.size());
        first_use.push_back(i);
        distinct.push_back(pose);
    }
}

double pose_distance(const Pose2& a, const Pose2& b, double size) {
    const double arc = size * wrap_near(a.angle - b.angle);
    return std::sqrt(squared_norm(a.position - b.position) + arc * arc);
}

} // namespace lw
