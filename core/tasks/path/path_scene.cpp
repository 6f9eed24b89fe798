#include "core/drawing/grid.h"
#include "core/drawing/mechanism/motion_overlays.h"
#include "core/drawing/outlines.h"
#include "core/format/numbers.h"
#include "core/tasks/pivot_surface.h"
#include "core/text/tr.h"
#include "core/views/task_scene.h"

namespace lw {

namespace {

Polyline shown_points(const PathTask& task, const PivotSurface& surface, std::size_t most) {
    Polyline points;
    for (std::size_t i = 0; i < task.points.size(); i += stride_for(task.points.size(), most)) {
        points.push_back(surface.shown(task.points[i].position, DyadEnd::Fixed));
    }
    return points;
}

/// A line from each point toward where the linkage passes it, magnified if it would be too short to see.
void draw_errors(Stage& stage, const Study& study, const PathTask& task, const PivotSurface& surface,
                 Legend& legend) {
    const Linkage* linkage = study.solution.chosen_linkage();
    if (linkage == nullptr || !study.motion || study.motion->shown != linkage->verdict.branch ||
        linkage->verdict.defect != Defect::None || linkage->error.max < 1e-6 * study.solution.size) {
        return;
    }
    const double longest = linkage->error.max * (task.on_sphere() ? task.radius : 1);
    const double factor = std::max(round_step_above(stage.px(9) / longest), 1.0);
    const Style style = stage.pen(stage.palette().bad, 1);
    legend.push_back({factor > 1 ? tr("Error × {}", format_number(factor)) : tr("Error"), style});
    stage.begin_layer("errors");
    for (std::size_t i = 0; i < task.points.size(); i += stride_for(task.points.size(), most_marked / 2)) {
        const Vec2 point = surface.shown(task.points[i].position, DyadEnd::Fixed);
        const Vec2 passed =
            traced_point(study.motion->at(linkage->verdict.visits[i].input), Projector(stage.camera()));
        stage.add_line(point, lerp(point, passed, factor), style);
    }
}

} // namespace

void draw_task_backdrop(Stage& stage, const Study& study, const PathTask& task, Legend& legend) {
    const PivotSurface surface = PivotSurface::of(study.design.task, stage.camera()).value();
    const auto* details = std::get_if<PathDetails>(&study.solution.details);
    Polyline outline = shown_points(task, surface, 5 * most_marked);
    if (details != nullptr && details->closed && !details->laps && !outline.empty()) {
        outline.push_back(outline.front());
    }
    stage.begin_layer("path");
    if (task.on_sphere() && !study.motion) {
        stage.add(Circle{{}, task.radius},
                  stage.pen(stage.palette().tint(stage.palette().moving_locus, 0.7), 1));
    }
    stage.add_line(outline, stage.pen(stage.palette().pose, 1.2, Dash::Dotted));
    draw_errors(stage, study, task, surface, legend);
}

void draw_task_marks(Stage& stage, const Study& study, const PathTask& task, const Posture* /*posture*/) {
    const PivotSurface surface = PivotSurface::of(study.design.task, stage.camera()).value();
    const Polyline points = shown_points(task, surface, most_marked / 2);
    stage.begin_layer("points");
    for (const Vec3& pivot : task.fixed_pivots) {
        draw_pivot_mark(stage, DyadEnd::Fixed,
                        surface.shown(surface.facing(pivot, DyadEnd::Fixed), DyadEnd::Fixed), 9);
    }
    const bool few = points.size() <= 40;
    for (const Vec2 point : points) {
        stage.add(Circle{point, stage.px(few ? 3.8 : 1.8)},
                  stage.solid(stage.palette().pose, few ? stage.palette().paper : Colour{}));
    }
    const Vec2 middle = centroid(points);
    for (std::size_t i = 0; i < (task.points.size() <= most_poses_in_full ? points.size() : 1); ++i) {
        stage.add_label(points[i], std::to_string(i + 1), stage.palette().ink,
                        points[i] - middle + stage.px(3) * Vec2{-1, 1}, 5);
    }
}

Polyline task_points(const PathTask& task) {
    Polyline points;
    for (std::size_t i = 0; i < task.points.size() && !task.on_sphere();
         i += stride_for(task.points.size(), most_poses_in_full)) {
        points.push_back(flat(task.points[i].position));
    }
    return points;
}

Box task_bounds(const PathTask& task) {
    Box box;
    for (const PathPoint& point : task.points) {
        box.include(flat(point.position));
    }
    for (const Vec3& pivot : task.fixed_pivots) {
        box.include(flat(pivot));
    }
    return box;
}

} // namespace lw
