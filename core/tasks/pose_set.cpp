#include "core/tasks/pose_set.h"

#include "core/math/tolerances.h"
#include "core/text/tr.h"

#include <map>

namespace lw {

namespace {

/// Equal poses have nearly equal keys and others seldom do, which keeps long tables from costing n².
double key_of(const Pose2& pose, const Pose2& first, double size) {
    return dot(pose.position - first.position, {0.31, 0.47}) / size + std::sin(pose.angle + 1) / 3;
}

double key_of(const Pose3& pose, const Pose3& first, double size) {
    constexpr Vec3 slant{0.31, 0.23, 0.17};
    return dot(pose.position - first.position, slant) / size + dot(pose.rotation({0.5, -0.7, 0.3}), slant);
}

/// Origins that differ only by the rounding of their coordinates coincide.
double size_or_one(double size, double from_origin) {
    constexpr double rounding = 1e-14;
    return size > rounding * std::max(from_origin, rounding) ? size : 1;
}

} // namespace

std::optional<std::string> Repeats::note() const {
    const std::size_t repeats = to_distinct.size() - first_use.size();
    for (std::size_t i = 0; i < to_distinct.size(); ++i) {
        if (const std::size_t first = first_use[to_distinct[i]]; first != i) {
            const std::string others = repeats > 1
                                           ? " " + tr_n("One more pose is also repeated.",
                                                        "{} more poses are also repeated.", repeats - 1)
                                           : "";
            return tr("Pose {} repeats pose {}, and counts once.", i + 1, first + 1) + others;
        }
    }
    return std::nullopt;
}

void Repeats::spread_over_task(Linkage& linkage) const {
    Verdict& verdict = linkage.verdict;
    std::vector<double> errors;
    errors.reserve(verdict.visits.size());
    for (const Visit& visit : verdict.visits) {
        errors.push_back(visit.error);
    }
    linkage.error = summary_of(errors);
    verdict.visits = items_at(verdict.visits, to_distinct);
    if (verdict.between) {
        verdict.between = {first_use[verdict.between->first], first_use[verdict.between->second]};
    }
    if (linkage.circuit) {
        linkage.circuit->order = items_at(first_use, linkage.circuit->order);
    }
}

template <class Pose>
PoseSetOf<Pose>::PoseSetOf(const std::vector<Pose>& poses, const std::vector<Importance>& of_each)
    : size(task_size(poses)) {
    std::multimap<double, std::size_t> by_key;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        const Pose& pose = poses[i];
        const Importance own = of_each.empty() ? Importance{} : of_each[i];
        const double key = key_of(pose, poses.front(), size);
        const auto last = by_key.upper_bound(key + tolerance::same);
        const auto twin =
            std::find_if(by_key.lower_bound(key - tolerance::same), last, [&](const auto& entry) {
                return pose_distance(distinct[entry.second], pose, size) <= tolerance::same * size;
            });
        if (twin != last) {
            to_distinct.push_back(twin->second);
            importance[twin->second].merge(own);
            continue;
        }
        by_key.emplace(key, distinct.size());
        to_distinct.push_back(distinct.size());
        first_use.push_back(i);
        distinct.push_back(pose);
        importance.push_back(own);
    }
}

template <class Pose>
double PoseSetOf<Pose>::error_at(const Pose& posture, std::size_t pose) const {
    if constexpr (std::is_same_v<Pose, Pose2>) {
        if (body) {
            return pose_distance(posture * Pose2{body->centre}, distinct[pose] * Pose2{body->centre},
                                 body->radius);
        }
    }
    return pose_distance(posture, distinct[pose], size);
}

PoseTolerance shift_between(const Pose2& a, const Pose2& b) {
    return {distance(a.position, b.position), std::abs(wrap_near(a.angle - b.angle))};
}

PoseTolerance shift_between(const Pose3& a, const Pose3& b) {
    const Rotation3 turn = a.rotation * b.rotation.inverse();
    return {distance(a.position, b.position),
            std::atan2(2 * norm(turn.sine_vector()), turn.x.x + turn.y.y + turn.z.z - 1)};
}

double pose_distance(const Pose2& a, const Pose2& b, double size) {
    const double arc = size * wrap_near(a.angle - b.angle);
    return std::sqrt(squared_norm(a.position - b.position) + arc * arc);
}

double pose_distance(const Pose3& a, const Pose3& b, double size) {
    const PoseTolerance shift = shift_between(a, b);
    return norm(Vec2{shift.position, size * shift.angle});
}

template <class Pose>
std::vector<std::size_t> well_spread(std::span<const Pose> poses, std::size_t count, double size) {
    std::vector<std::size_t> taken;
    std::vector<double> gaps(poses.size(), infinity);
    while (taken.size() < std::min(count, poses.size())) {
        // The last pose comes second, so that the choice spans the whole task.
        const auto farthest =
            static_cast<std::size_t>(std::max_element(gaps.begin(), gaps.end()) - gaps.begin());
        const bool take_last = taken.size() == 1 && gaps.back() > gaps[farthest] / 4;
        taken.push_back(take_last ? poses.size() - 1 : farthest);
        for (std::size_t i = 0; i < poses.size(); ++i) {
            gaps[i] = std::min(gaps[i], pose_distance(poses[i], poses[taken.back()], size));
        }
    }
    std::sort(taken.begin(), taken.end());
    return taken;
}

template struct PoseSetOf<Pose2>;
template struct PoseSetOf<Pose3>;
template std::vector<std::size_t> well_spread<Pose2>(std::span<const Pose2>, std::size_t, double);
template std::vector<std::size_t> well_spread<Pose3>(std::span<const Pose3>, std::size_t, double);

Vec2 mean_origin(std::span<const Pose2> poses) {
    Vec2 sum;
    for (const Pose2& pose : poses) {
        sum += pose.position - poses.front().position;
    }
    return poses.empty() ? sum : poses.front().position + sum / static_cast<double>(poses.size());
}

double task_size(std::span<const Pose2> poses) {
    return size_or_one(spread(positions_of({}, poses)), norm(mean_origin(poses)));
}

double task_size(std::span<const Pose3> poses) {
    const std::vector<Vec3> origins = positions_of({}, poses);
    return size_or_one(spread(origins), norm(centroid(origins)));
}

std::vector<Vec3> positions_of(const Vec3& in_body, std::span<const Pose3> poses) {
    std::vector<Vec3> positions;
    positions.reserve(poses.size());
    for (const Pose3& pose : poses) {
        positions.push_back(pose.to_world(in_body));
    }
    return positions;
}

Polyline positions_of(Vec2 in_body, std::span<const Pose2> poses) {
    Polyline positions;
    positions.reserve(poses.size());
    for (const Pose2& pose : poses) {
        positions.push_back(pose.to_world(in_body));
    }
    return positions;
}

} // namespace lw
