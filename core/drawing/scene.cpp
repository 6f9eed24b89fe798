#include "core/drawing/scene.h"

#include "core/analysis/trace.h"
#include "core/drawing/grid.h"
#include "core/drawing/mechanism_scene.h"
#include "core/drawing/motion_overlays.h"
#include "core/drawing/task_scene.h"

namespace lw {

Drawing still_scene(const Study& study, const View& view) {
    Stage stage(view);
    Legend legend;
    if (view.overlays.picture && study.design.picture) {
        stage.begin_layer("picture");
        stage.add(*study.design.picture);
    }
    if (view.overlays.grid) {
        draw_grid(stage, view.overlays.picture && study.design.picture);
    }
    std::visit([&](const auto& task) { draw_task_backdrop(stage, study, task, legend); }, study.design.task);
    if (study.motion) {
        const Motion& motion = *study.motion;
        if (view.overlays.ghosts) {
            draw_ghosts_at_poses(stage, *study.solution.chosen_linkage(), motion,
                                 view.palette.tint(view.palette.input, 0.55));
        }
        if (view.overlays.coupler_curve) {
            draw_coupler_curves(stage, motion, study.design.transmission_limit, legend);
        }
        draw_ground(stage, motion.mechanism);
    }
    draw_legend(stage, legend);
    return stage.take();
}

Drawing moving_scene(const Study& study, const View& view, double input) {
    Stage stage(view);
    std::optional<Posture> posture;
    if (study.motion) {
        const Motion& motion = *study.motion;
        posture = motion.at(input);
        if (const std::optional<Posture> other =
                view.overlays.branches ? other_assembly(motion, input) : std::nullopt) {
            stage.begin_layer("other assembly");
            draw_ghost(stage, motion.mechanism, *other, view.palette.tint(view.palette.faint, 0.6),
                       Dash::Dashed);
        }
        draw_links(stage, motion.mechanism, *posture);
    }
    std::visit([&](const auto& task) { draw_task_marks(stage, study, task, posture ? &*posture : nullptr); },
               study.design.task);
    if (posture && view.overlays.transmission) {
        reserve_joints(stage, study.motion->mechanism, *posture);
        draw_transmission_angle(stage, posture->transmission, study.design.transmission_limit);
    }
    Drawing drawing = stage.take();
    drawing.background = {};
    return drawing;
}

Drawing scene(const Study& study, const View& view, double input) {
    Drawing drawing = still_scene(study, view);
    for (Layer& layer : moving_scene(study, view, input).layers) {
        drawing.layers.push_back(std::move(layer));
    }
    drawing.title = study.design.name;
    return drawing;
}

Box scene_bounds(const Study& study) {
    Box box = std::visit([](const auto& task) { return task_bounds(task); }, study.design.task);
    if (study.motion) {
        box.include(swept_bounds(*study.motion));
    }
    if (study.design.picture) {
        box.include(study.design.picture->box());
    }
    return box;
}

Drawing thumbnail(const Study& study, const Linkage& linkage, Vec2 size, const Palette& palette) {
    const Motion motion = trace(linkage, 0, coarse_trace);
    const Posture posture = motion.at(resting_input(linkage, motion));
    const Polyline marks = std::visit([](const auto& task) { return task_points(task); }, study.design.task);
    const Polyline curve = coupler_curve(motion.shown_run());
    Box box = bounds_of(curve);
    box.include(bounds_of(marks));
    for (const Joint& joint : motion.mechanism.joints) {
        box.include(joint.point);
    }

    Stage stage({Viewport::fitting(box, size, 10), palette, {}, 0.3});
    stage.begin_layer("task");
    stage.add_line(curve, stage.pen(palette.tint(palette.faint, 0.6), 3.3));
    draw_ground(stage, motion.mechanism);
    draw_links(stage, motion.mechanism, posture);
    for (const Vec2 mark : marks) {
        stage.add(Circle{mark, stage.px(6.5)}, stage.solid(palette.pose));
    }
    return stage.take();
}

} // namespace lw
