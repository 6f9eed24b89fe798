#include "core/tasks/path/path_task.h"

#include "core/tasks/path/measure_path.h"

namespace lw {

void scale(PathTask& task, double factor) {
    const double in_the_plane = task.on_sphere() ? 1 : factor;
    for (PathPoint& point : task.points) {
        point.position = in_the_plane * point.position;
    }
    for (Vec3& pivot : task.fixed_pivots) {
        pivot = in_the_plane * pivot;
    }
    task.radius *= task.on_sphere() ? factor : 1;
    scale(task.link_choice, factor);
    scale(task.require, factor, !task.on_sphere());
}

TaskTraits traits_of(const PathTask& task) {
    if (task.on_sphere()) {
        return {.space = Space::Spherical,
                .overlays = linkage_overlays(),
                .sphere_radius = task.radius,
                .region_frame = Pose3{}};
    }
    return {.overlays = linkage_overlays(curve_overlays), .region_frame = Pose3{}};
}

Importance importance_of(const PathTask& task, std::size_t index) {
    return task.points[index].importance;
}

Solution measure_task(const PathTask& task, const LinkageShape& shape) {
    const PathSet path(task);
    return solution_with(measure(shape, path), path.size, PathDetails{path.timed(), path.closed, path.laps});
}

} // namespace lw
