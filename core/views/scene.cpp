#include "core/views/scene.h"

#include "core/drawing/grid.h"
#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/mechanism/motion_overlays.h"
#include "core/drawing/mechanism/solid_links.h"
#include "core/tasks/pivot_surface.h"
#include "core/text/tr.h"
#include "core/views/building_overlays.h"
#include "core/views/curve_overlays.h"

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

/// A dozen of the task's poses or points, where they appear.
Polyline task_points(const Study& study, const Projector& project) {
    Polyline points;
    for (const Pose3& place : study.parts().back().scene()->places(most_poses_in_full)) {
        points.push_back(project(place.position));
    }
    return points;
}

/// The task, and the places that a planar linkage's joints pass through.
Polyline busy_points(const Study& study) {
    constexpr std::size_t stride = 6;
    Polyline points = task_points(study, Projector(front_view));
    for (std::size_t i = 0; study.motion && i < study.motion->shown_run().samples.size(); i += stride) {
        const Posture& posture = study.motion->shown_run().samples[i];
        points.push_back(flat(posture.place_of(study.motion->traced)));
        for (const Joint& joint : study.motion->mechanism.joints) {
            points.push_back(posture.position_of(joint));
        }
    }
    return points;
}

void draw_pinned(Stage& stage, const Study& study, Legend& legend) {
    const Colour colour = stage.palette().fixed_locus;
    bool any = false;
    stage.begin_layer("pinned linkages");
    for (const std::optional<Linkage>& pinned : study.pinned) {
        if (pinned && pinned->shape != study.design.chosen && study.motion &&
            (shape_kinematics(pinned->shape)->space() != Space::Planar) == is_in_space(study)) {
            draw_preview(stage, *pinned, colour);
            any = true;
        }
    }
    if (any) {
        legend.push_back({tr("Pinned linkage"), stage.pen(colour, 1)});
    }
}

Camera camera_for(const Study& study, const Camera& camera) {
    return is_in_space(study) ? camera : front_view;
}

Stage stage_for(const Study& study, View view) {
    view.camera = camera_for(study, view.camera);
    return Stage(view);
}

Camera usual_camera(const Study& study, const Motion* motion) {
    const std::optional<Camera> own =
        is_in_space(study) ? study.parts().back().scene()->camera() : front_view;
    return own ? *own : motion != nullptr ? pictorial_camera(*motion) : Camera{};
}

} // namespace

bool is_in_space(const Study& study) {
    return task_traits(study.design.task).space != Space::Planar;
}

void draw_preview(Stage& stage, const Linkage& linkage, Colour colour) {
    const Motion motion = trace(linkage, {.steps = 2 * coarse_trace});
    stage.add_line(coupler_curve(motion, motion.shown_run(), stage.project()),
                   stage.pen(colour, 1, Dash::Dashed));
    draw_outline(stage, motion.mechanism, motion.at(motion.resting), colour, Dash::Solid);
}

void draw_ghosts_at_poses(Stage& stage, const Study& study, Colour colour) {
    stage.begin_layer("ghosts");
    for (const Posture& posture : postures_at_poses(*study.linkage(), *study.motion)) {
        draw_outline(stage, study.motion->mechanism, posture, colour, Dash::Solid);
    }
}

Drawing still_scene(const Study& study, const View& view) {
    Stage stage = stage_for(study, view);
    Legend legend;
    if (!is_in_space(study)) {
        draw_plane(stage, study.design);
    } else if (view.overlays.grid) {
        if (study.motion && study.motion->mechanism.space == Space::Spherical) {
            draw_sphere(stage, stage.project(), study.motion->mechanism.sphere);
        }
        draw_triad(stage, stage.project());
    }
    draw_surroundings(stage, study, legend);
    for (const Study::Part& part : study.parts()) {
        if (const Requirements* require = requirements_of(part.task)) {
            draw_regions(stage, task_traits(part.task), *require, legend);
        }
        part.scene()->draw_backdrop(stage, legend);
    }
    if (view.overlays.pinned) {
        draw_pinned(stage, study, legend);
    }
    if (const std::optional<Motion>& motion = study.motion) {
        if (view.overlays.ghosts) {
            draw_ghosts_at_poses(stage, study, view.palette.tint(view.palette.input, 0.55));
        }
        if (view.overlays.coupler_curve && motion->moves()) {
            draw_coupler_curves(stage, *motion, study.design.least_transmission(), legend);
        }
        draw_ground(stage, motion->mechanism);
    }
    add_curve_legend(stage, study, legend);
    draw_legend(stage, legend, is_in_space(study) ? Polyline{} : busy_points(study));
    return stage.take();
}

Drawing moving_scene(const Study& study, const View& view, double input) {
    Stage stage = stage_for(study, view);
    std::optional<Posture> posture;
    if (const std::optional<Motion>& motion = study.motion) {
        posture = motion->at(input);
        if (const std::optional<Posture> other =
                view.overlays.branches ? motion->other_assembly(input) : std::nullopt) {
            stage.begin_layer("other assembly");
            draw_outline(stage, motion->mechanism, *other, view.palette.tint(view.palette.faint, 0.6),
                         Dash::Dashed);
        }
        draw_curve_overlays(stage, study, *posture);
        draw_links(stage, motion->mechanism, *posture);
    }
    for (const Study::Part& part : study.parts()) {
        part.scene()->draw_marks(stage, posture ? &*posture : nullptr);
    }
    if (posture) {
        draw_building_marks(stage, study, *posture);
    }
    if (posture && view.overlays.transmission && study.motion->has_transmission) {
        draw_transmission_angle(stage, study.motion->mechanism, *posture, study.design.least_transmission());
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
    Box box = obstacle_bounds(study);
    for (const Study::Part& part : study.parts()) {
        box.include(part.scene()->bounds(Projector(camera_for(study, camera))));
    }
    return box;
}

Box scene_bounds(const Study& study, const Camera& camera) {
    Box box = bounds_of_task(study, camera);
    if (study.motion) {
        box.include(projected_bounds(Projector(camera_for(study, camera)), study.motion->mechanism,
                                     study.motion->shown_run().samples));
    }
    if (study.design.picture && !is_in_space(study)) {
        box.include(study.design.picture->box());
    }
    return box;
}

Camera usual_camera(const Study& study) {
    return usual_camera(study, study.motion ? &*study.motion : nullptr);
}

double scene_margin(const Study& study) {
    return task_traits(study.design.task).margin.value_or(is_in_space(study) ? 26 : 48);
}

Drawing thumbnail(const Study& study, const Motion& motion, Vec2 size, const Palette& palette) {
    const Posture posture = motion.at(motion.resting);
    const Camera camera = usual_camera(study, &motion);
    const Projector project(camera);
    const Polyline marks = task_points(study, project);
    const Polyline curve = coupler_curve(motion, motion.shown_run(), project);
    Box box = projected_bounds(project, motion.mechanism, {&posture, 1});
    box.include(bounds_of(curve));
    box.include(bounds_of(marks));
    Stage stage({.viewport = Viewport::fitting(box, size, is_in_space(study) ? 5 : 10),
                 .palette = palette,
                 .camera = camera,
                 .symbol_scale = 0.3 * std::sqrt(size.y / 66)});
    stage.begin_layer("task");
    stage.add_line(curve, stage.pen(palette.tint(palette.faint, 0.6), 3.3));
    draw_ground(stage, motion.mechanism);
    draw_links(stage, motion.mechanism, posture);
    for (const Vec2 mark : marks) {
        stage.add(Circle{mark, stage.px(6.5)}, stage.solid(palette.pose));
    }
    return stage.take();
}

Drawing thumbnail(const Study& study, const Linkage& linkage, Vec2 size, const Palette& palette) {
    return thumbnail(study, trace(linkage, {.steps = coarse_trace}), size, palette);
}

} // namespace lw
