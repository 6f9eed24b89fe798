#include "core/drawing/mechanism/vector_overlays.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/tasks/task_scene.h"

namespace lw {
namespace {

class SketchScene final : public TaskScene {
public:
    SketchScene(const SketchTask& task, const Solved& solved)
        : TaskScene(solved), mechanism_(task.mechanism) {}

    void draw_backdrop(Stage& stage, Legend& legend) const override {
        const std::optional<Motion>& motion = solved().motion;
        if (!motion || !motion->moves()) {
            return;
        }
        stage.begin_layer("tracer paths");
        for (std::size_t i = 1; i < mechanism_.tracers.size() && stage.overlays().coupler_curve; ++i) {
            Polyline path;
            for (const Posture& posture : motion->shown_run().samples) {
                path.push_back(stage.project()(posture.place_of(mechanism_.tracers[i])));
            }
            stage.add_line(path, stage.pen(stage.palette().tint(stage.palette().good, 0.7), 1.2));
        }
        draw_still_overlays(stage, *motion, legend);
    }

    void draw_marks(Stage& stage, const Posture* posture) const override {
        if (posture == nullptr) {
            return;
        }
        stage.begin_layer("driver");
        const Mechanism& moved = solved().motion->mechanism;
        for (std::size_t i = 0; i < moved.springs.size(); ++i) {
            const SpringSpan span = span_of(moved.springs[i], *posture);
            stage.add_label(lerp(span.from, span.to, 0.5), spring_name(i), stage.palette().faint,
                            perp(span.to - span.from), 10);
        }
        for (const std::size_t joint :
             mechanism_.is_planar() ? mechanism_.driven_joints() : std::vector<std::size_t>{}) {
            if (cylinder_at(moved, joint)) {
                continue; // its colour shows it
            }
            const Joint& driver = moved.joints[joint];
            const Vec2 at = posture->position_of(driver);
            const Vec2 along = stage.px(16) * flat(posture->place_of(driver).axis);
            driver.type == JointType::Revolute
                ? draw_turning_arrow(stage, at, 17, 1, stage.palette().input)
                : draw_arrow(stage, at + 1.5 * perp(along) - along, at + 1.5 * perp(along) + along,
                             stage.palette().input);
        }
        draw_moving_overlays(stage, *solved().motion, solved().forces, *posture);
    }

    Box bounds(const Projector& project) const override {
        Box box;
        for (const Joint& joint : mechanism_.joints) {
            box.include(project(joint.point));
        }
        for_each_corner(mechanism_, [&](LinkId /*link*/, Vec2 corner) { box.include(corner); });
        return box;
    }

private:
    const Mechanism& mechanism_;
};

} // namespace

std::unique_ptr<TaskScene> scene_of(const SketchTask& task, const Solved& solved) {
    return std::make_unique<SketchScene>(task, solved);
}

} // namespace lw
