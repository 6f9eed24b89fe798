#include "core/views/scene.h"

#include "core/drawing/grid.h"
#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/mechanism/motion_overlays.h"
#include "core/drawing/mechanism/solid_links.h"
#include "core/families/trace.h"
#include "core/tasks/pivot_surface.h"
#include "core/views/curve_overlays.h"
#include "core/views/task_scene.h"

namespace lw {
namespace {

void draw_plane(Stage& stage, const Design& design) {
    const std::optional<Picture> picture = stage.overlays().picture ? design.picture : std::nullopt;
    if (picture) {
        stage.begin_layer("picture");
        stage.add(Shape{*picture, {}});
    }
    if (stage.overlays().grid) {
        draw_grid(stage, picture.has_value());
    }
}

bool is_designed_in_space(const Task& task) {
    return space_poses(task) != nullptr || sphere_radius_of(task);
}

std::optional<Sphere> sphere_in(const Study& study) {
    if (const auto* details = std::get_if<SpaceMotionDetails>(&study.solution.details)) {
        return details->sphere;
    }
    const std::optional<double> radius =
        study.motion ? study.motion->mechanism.sphere_radius : sphere_radius_of(study.design.task);
    return radius ? std::optional(Sphere{{}, *radius}) : std::nullopt;
}

/// The task, and the places that a planar linkage's joints pass through.
Polyline busy_points(const Study& study) {
    constexpr std::size_t stride = 6;
    Polyline points = std::visit([](const auto& task) { return task_points(task); }, study.design.task);
    for (std::size_t i = 0; study.motion && i < study.motion->shown_run().samples.size(); i += stride) {
        const Posture& posture = study.motion->shown_run().samples[i];
        points.push_back(posture.body.position);
        for (const Joint& joint : study.motion->mechanism.joints) {
            points.push_back(joint_position(joint, posture));
        }
    }
    return points;
}

void draw_linkage(Stage& stage, const Mechanism& mechanism, const Posture& posture) {
    if (mechanism.in_space) {
        draw_solid_links(stage, Projector(stage.camera()), mechanism, posture);
    } else {
        draw_links(stage, mechanism, posture);
    }
}

} // namespace

bool is_in_space(const Study& study) {
    return is_designed_in_space(study.design.task) || (study.motion && study.motion->mechanism.in_space);
}

Drawing still_scene(const Study& study, const View& view) {
    Stage stage(view);
    Legend legend;
    if (!is_in_space(study)) {
        draw_plane(stage, study.design);
    } else if (view.overlays.grid) {
        if (const std::optional<Sphere> sphere = sphere_in(study)) {
            draw_sphere(stage, Projector(view.camera), *sphere);
        }
        draw_triad(stage, Projector(view.camera));
    }
    draw_regions(stage, study, legend);
    if (view.overlays.loci) {
        draw_partners(stage, study, legend);
    }
    draw_tolerances(stage, study, legend);
    std::visit([&](const auto& task) { draw_task_backdrop(stage, study, task, legend); }, study.design.task);
    if (view.overlays.pinned) {
        draw_pinned(stage, study, legend);
    }
    if (study.motion) {
        const Motion& motion = *study.motion;
        if (const Linkage* linkage = study.solution.chosen_linkage();
            linkage != nullptr && view.overlays.ghosts) {
            draw_ghosts_at_poses(stage, *linkage, motion, view.palette.tint(view.palette.input, 0.55));
        }
        if (view.overlays.coupler_curve && motion.moves()) {
            draw_coupler_curves(stage, motion, study.design.least_transmission(), legend);
        }
        if (!motion.mechanism.in_space) {
            draw_ground(stage, motion.mechanism);
        }
    }
    add_curve_legend(stage, study, legend);
    draw_legend(stage, legend, is_in_space(study) ? Polyline{} : busy_points(study));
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
            draw_outline(stage, motion.mechanism, *other, view.palette.tint(view.palette.faint, 0.6),
                         Dash::Dashed);
        }
        draw_curve_overlays(stage, study, *posture);
        draw_linkage(stage, motion.mechanism, *posture);
    }
    std::visit([&](const auto& task) { draw_task_marks(stage, study, task, posture ? &*posture : nullptr); },
               study.design.task);
    const bool transmits = posture && view.overlays.transmission && study.motion->has_transmission;
    if (transmits && is_in_space(study)) {
        draw_transmission_in_space(stage, Projector(view.camera), study.motion->mechanism, *posture,
                                   study.design.least_transmission());
    } else if (transmits) {
        reserve_joints(stage, study.motion->mechanism, *posture);
        draw_transmission_angle(stage, posture->transmission, study.design.least_transmission());
    }
    Drawing drawing = stage.take();
    drawing.background = {};
    return drawing;
}

Drawing scene(const Study& study, const View& view, double input) {
    Drawing drawing = still_scene(study, view);
    for (Drawing over : {moving_scene(study, view, input), take_legend(drawing)}) {
        std::move(over.layers.begin(), over.layers.end(), std::back_inserter(drawing.layers));
    }
    drawing.title = study.design.name;
    return drawing;
}

Box bounds_of_task(const Study& study, const Camera& camera) {
    Box box = is_in_space(study)
                  ? space_task_bounds(Projector(camera), study)
                  : std::visit([](const auto& task) { return task_bounds(task); }, study.design.task);
    if (const auto* sketch = std::get_if<SketchTask>(&study.design.task)) {
        for (const SketchJoint& joint : sketch->joints) {
            box.include(Projector(sketch->in_space ? camera : front_view)(joint.point));
        }
    }
    return box;
}

Box scene_bounds(const Study& study, const Camera& camera) {
    if (is_in_space(study)) {
        Box box = space_task_bounds(Projector(camera), study);
        if (study.motion) {
            box.include(projected_bounds(Projector(camera), study.motion->mechanism,
                                         study.motion->shown_run().samples));
        }
        return box;
    }
    Box box = std::visit([](const auto& task) { return task_bounds(task); }, study.design.task);
    if (study.motion) {
        box.include(swept_bounds(*study.motion));
    }
    if (study.design.picture) {
        box.include(study.design.picture->box());
    }
    return box;
}

Camera usual_camera(const Study& study) {
    if (is_designed_in_space(study.design.task)) {
        return space_task_camera(study);
    }
    return is_in_space(study) ? pictorial_camera(*study.motion) : Camera{};
}

double scene_margin(const Study& study) {
    if (is_in_space(study)) {
        return space_poses(study.design.task) != nullptr ? 44 : 26;
    }
    return std::holds_alternative<FunctionTask>(study.design.task) ? 72 : 48; // room for the dials
}

Drawing thumbnail(const Study& study, const Motion& motion, Vec2 size, const Palette& palette) {
    const Mechanism& mechanism = motion.mechanism;
    const Posture posture = motion.at(motion.resting);
    const Polyline marks = std::visit([](const auto& task) { return task_points(task); }, study.design.task);
    const Camera camera =
        is_designed_in_space(study.design.task) ? space_task_camera(study) : pictorial_camera(motion);
    const Polyline curve = coupler_curve(motion.shown_run(), camera);
    Box box = bounds_of(curve);
    box.include(bounds_of(marks));
    if (mechanism.in_space) {
        box.include(projected_bounds(Projector(camera), mechanism, {&posture, 1}));
    } else {
        std::for_each(mechanism.joints.begin(), mechanism.joints.end(),
                      [&](const Joint& joint) { box.include(joint.point); });
    }

    Stage stage({.viewport = Viewport::fitting(box, size, mechanism.in_space ? 5 : 10),
                 .palette = palette,
                 .camera = camera,
                 .symbol_scale = 0.3 * std::sqrt(size.y / 66)});
    stage.begin_layer("task");
    stage.add_line(curve, stage.pen(palette.tint(palette.faint, 0.6), 3.3));
    if (!mechanism.in_space) {
        draw_ground(stage, mechanism);
    }
    draw_linkage(stage, mechanism, posture);
    for (const Vec2 mark : marks) {
        stage.add(Circle{mark, stage.px(6.5)}, stage.solid(palette.pose));
    }
    return stage.take();
}

Drawing thumbnail(const Study& study, const Linkage& linkage, Vec2 size, const Palette& palette) {
    return thumbnail(study, trace(linkage, {.steps = coarse_trace}), size, palette);
}

} // namespace lw
