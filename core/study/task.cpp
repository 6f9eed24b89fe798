#include "core/study/task.h"

#include <utility>

namespace lw {
namespace {

void scale(PlanarMotionTask& task, double factor) {
    for (TaskPose& entry : task.poses) {
        entry.pose.position = factor * entry.pose.position;
        scale(entry.importance, factor);
    }
    scale(task.require, factor, true);
    for (PivotPick& pick : task.picks) {
        pick.point = factor * pick.point;
        if (pick.partner) {
            pick.partner = factor * *pick.partner;
        }
    }
    for (Vec2& corner : task.body) {
        corner = factor * corner;
    }
}

void scale(FourBarTask& task, double factor) {
    task.lengths = task.lengths.times(factor);
    if (task.tracer && task.space != Space::Spherical) {
        task.tracer = factor * *task.tracer;
    }
    for (double* length : {&task.input_offset, &task.radius, &task.tolerance.length}) {
        *length *= factor;
    }
    for (double& slide : task.slides) {
        slide *= factor;
    }
}

void scale(FunctionTask& task, double factor) {
    if (task.linkage == Space::Planar) {
        task.ground_length = task.ground_length.value_or(1);
    }
    for (std::optional<double>* length : {&task.ground_length, &task.require.max_length}) {
        if (*length) {
            **length *= factor;
        }
    }
    for (double* length : {&task.input_offset, &task.radius, &task.tolerance.length}) {
        *length *= factor;
    }
    if (task.cycloidal_slide) {
        task.cycloidal_slide = {factor * task.cycloidal_slide->from, factor * task.cycloidal_slide->to};
    }
    for (FunctionPoint& point : task.points) {
        if (point.slide) {
            *point.slide *= factor;
        }
    }
}

void scale(PathTask& task, double factor) {
    const double in_the_plane = task.on_sphere() ? 1 : factor;
    for (PathPoint& point : task.points) {
        point.position = in_the_plane * point.position;
    }
    for (Vec3& pivot : task.fixed_pivots) {
        pivot = in_the_plane * pivot;
    }
    task.radius *= task.on_sphere() ? factor : 1;
    scale(task.require, factor, !task.on_sphere());
}

/// Origins that differ only by the rounding of their coordinates coincide.
double size_or_one(double size, double from_origin) {
    constexpr double rounding = 1e-14;
    return size > rounding * std::max(from_origin, rounding) ? size : 1;
}

} // namespace

std::vector<Pose2> PlanarMotionTask::plain_poses() const {
    std::vector<Pose2> plain;
    plain.reserve(poses.size());
    for (const TaskPose& entry : poses) {
        plain.push_back(entry.pose);
    }
    return plain;
}

FourBar FourBarTask::linkage() const {
    const Vec2 input_joint = -tracer.value_or(Vec2{lengths.coupler / 2, 0});
    return {RRDyad{{}, input_joint, lengths.input},
            RRDyad{{lengths.ground, 0}, input_joint + Vec2{lengths.coupler, 0}, lengths.output}};
}

std::string_view kind_of(const Task& task) {
    return std::visit([](const auto& typed) { return typed.kind; }, task);
}

Task scaled(Task task, double factor) {
    std::visit([&](auto& typed) { scale(typed, factor); }, task);
    return task;
}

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

const std::vector<SpacePose>* space_poses(const Task& task) {
    if (const auto* spherical = std::get_if<SphericalMotionTask>(&task)) {
        return &spherical->poses;
    }
    const auto* spatial = std::get_if<SpatialMotionTask>(&task);
    return spatial != nullptr ? &spatial->poses : nullptr;
}

std::vector<SpacePose>* space_poses(Task& task) {
    return const_cast<std::vector<SpacePose>*>(space_poses(std::as_const(task)));
}

const Requirements* requirements_of(const Task& task) {
    return std::visit(
        [](const auto& typed) -> const Requirements* {
            if constexpr (requires { typed.require; }) {
                return &typed.require;
            }
            return nullptr;
        },
        task);
}

Requirements* requirements_of(Task& task) {
    return const_cast<Requirements*>(requirements_of(std::as_const(task)));
}

std::optional<double> sphere_radius_of(const Task& task) {
    if (const auto* spherical = std::get_if<SphericalMotionTask>(&task)) {
        return spherical->radius;
    }
    const auto* path = std::get_if<PathTask>(&task);
    return path != nullptr && path->on_sphere() ? std::optional(path->radius) : std::nullopt;
}

} // namespace lw
