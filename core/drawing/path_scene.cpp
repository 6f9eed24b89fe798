#include "core/drawing/task_scene.h"

namespace lw {
namespace {

Polyline positions_of(const PathTask& task) {
    Polyline positions;
    positions.reserve(task.points.size());
    for (const PathPoint& point : task.points) {
        positions.push_back(flat(point.position));
    }
    return positions;
}

} // namespace

void draw_task_marks(Stage& stage, const Study& /*study*/, const PathTask& task, const Posture* /*posture*/) {

    const Polyline positions = positions_of(task);
    const Colour colour = stage.palette().pose;
    stage.begin_layer("path");
    stage.add_line(positions, stage.pen(colour, 1));
    for (std::size_t i = 0; i < positions.size() && positions.size() <= most_marked; ++i) {
        stage.add(Circle{positions[i], stage.px(positions.size() > 50 ? 2 : 4)}, stage.solid(colour));
    }
    if (!positions.empty()) {
        stage.add_label(positions.front(), "1", stage.palette().ink, {-1, 1}, 6);
    }
}

Box task_bounds(const PathTask& task) {
    return bounds_of(positions_of(task));
}

} // namespace lw
