#include "core/tasks/motion/space/recognition.h"

#include "core/math/optimise/least_squares.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/space/legs.h"

namespace lw {

namespace {

/// Rounding of the axes, the angles and the positions adds up.
constexpr double allowed_misfit = 10 * tolerance::table;

/// The direction that these vectors have least of.
Vec3 weakest_direction(const std::vector<Vec3>& vectors) {
    Matrix rows{3};
    for (const Vec3& vector : vectors) {
        rows.entries.insert(rows.entries.end(), {vector.x, vector.y, vector.z});
    }
    const std::vector<double> weakest =
        fit_linear(rows, std::vector<double>(vectors.size())).directions.back();
    return {weakest[0], weakest[1], weakest[2]};
}

} // namespace

std::optional<PlanePlacement> plane_of(const SpacePoseSet& poses) {
    const Pose3& first = poses.distinct.front();
    const Vec3 centre = centroid(positions_of({}, poses.distinct));
    // The normal is what neither the turns nor the shifts change.
    std::vector<Vec3> changes;
    double turning = 0;
    for (const Pose3& pose : poses.distinct) {
        const Rotation3 turn = pose.rotation * first.rotation.inverse();
        changes.insert(changes.end(), {turn.x - Vec3{1, 0, 0}, turn.y - Vec3{0, 1, 0}, turn.z - Vec3{0, 0, 1},
                                       (1 / poses.size) * (pose.position - centre)});
        turning = std::max(turning, shift_between(pose, first).angle);
    }
    Vec3 normal = weakest_direction(changes);
    normal = normal.x + 2 * normal.y + 4 * normal.z < 0 ? -normal : normal;
    Vec3 in_body;
    for (const Pose3& pose : poses.distinct) {
        in_body = in_body + pose.rotation.inverse()(normal);
    }
    in_body = unit(in_body);
    for (const Pose3& pose : poses.distinct) {
        if (distance(pose.rotation(in_body), normal) >
                std::min(allowed_misfit, 0.01 * turning) + tolerance::same ||
            std::abs(dot(pose.position - centre, normal)) > allowed_misfit * poses.size) {
            return std::nullopt;
        }
    }
    return PlanePlacement{{rotation_between({0, 0, 1}, normal), dot(centre, normal) * normal},
                          {rotation_between({0, 0, 1}, in_body), {}}};
}

std::optional<Pivot> pivot_of(const SpacePoseSet& poses) {
    const Vec3 in_body = least_moving_point(poses.distinct);
    const std::vector<Vec3> path = positions_of(in_body, poses.distinct);
    const Vec3 centre = centroid(path);
    if (std::any_of(path.begin(), path.end(), [&](const Vec3& point) {
            return distance(point, centre) > allowed_misfit * poses.size;
        })) {
        return std::nullopt;
    }
    return Pivot{{centre, norm(in_body) > 0.1 * poses.size ? norm(in_body) : poses.size}, in_body};
}

} // namespace lw
