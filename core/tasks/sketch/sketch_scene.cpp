#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/mechanism/vector_overlays.h"
#include "core/views/task_scene.h"

namespace lw {

void draw_task_backdrop(Stage& stage, const Study& study, const SketchTask& task, Legend& legend) {
    if (!study.motion || !study.motion->moves()) {
        return;
    }
    const Projector project(task.in_space ? stage.camera() : front_view);
    stage.begin_layer("tracer paths");
    for (std::size_t i = 1; i < task.tracers.size() && stage.overlays().coupler_curve; ++i) {
        Polyline path;
        for (const Posture& posture : study.motion->shown_run().samples) {
            path.push_back(project(posture.tracers[i]));
        }
        stage.add_line(path, stage.pen(stage.palette().tint(stage.palette().good, 0.7), 1.2));
    }
    draw_still_overlays(stage, task, *study.motion, legend);
}

void draw_task_marks(Stage& stage, const Study& study, const SketchTask& task, const Posture* posture) {
    if (posture == nullptr || !study.motion) {
        return;
    }
    stage.begin_layer("driver");
    if (task.driver && !task.in_space) {
        const Joint& driver = study.motion->mechanism.joints[*task.driver];
        const Vec2 at = joint_position(driver, *posture);
        const Vec2 along = stage.px(16) * rotated(driver.axis, posture->links[driver.first].angle);
        driver.type == JointType::Revolute
            ? draw_turning_arrow(stage, at, 17, 1, stage.palette().input)
            : draw_arrow(stage, at + 1.5 * perp(along) - along, at + 1.5 * perp(along) + along,
                         stage.palette().input);
    }
    draw_moving_overlays(stage, task, *study.motion, *posture);
}

} // namespace lw
