#include "core/drawing/grid.h"
#include "core/drawing/mechanism/solid_links.h"
#include "core/tasks/path/path_task.h"
#include "core/tasks/pivot_surface.h"
#include "core/text/tr.h"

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
void draw_errors(Stage& stage, const Solved& solved, const PathTask& task, const PivotSurface& surface,
                 Legend& legend) {
    const Linkage* linkage = solved.linkage();
    if (!stage.overlays().aids || linkage == nullptr || !solved.motion ||
        solved.motion->shown != linkage->verdict.branch || linkage->verdict.defect != Defect::None ||
        linkage->error.max < 1e-6 * solved.solution.size) {
        return;
    }
    const double longest = linkage->error.max * (task.on_sphere() ? task.radius : 1);
    const double factor = std::max(round_step_above(stage.px(9) / longest), 1.0);
    const Style style = stage.pen(stage.palette().bad, 1);
    legend.push_back({factor > 1 ? tr("Error × {}", format_number(factor)) : tr("Error"), style});
    stage.begin_layer("errors");
    for (std::size_t i = 0; i < task.points.size(); i += stride_for(task.points.size(), most_marked / 2)) {
        const Vec2 point = surface.shown(task.points[i].position, DyadEnd::Fixed);
        const Vec2 passed = stage.project()(
            solved.motion->at(linkage->verdict.visits[i].input).place_of(solved.motion->traced));
        stage.add_line(point, lerp(point, passed, factor), style);
    }
}

/// What has been traced since the first point. It lies over the links, which are too many to see it through.
void draw_trail(Stage& stage, const Solved& solved, double input) {
    const Verdict& verdict = solved.linkage()->verdict;
    if (verdict.visits.empty()) {
        return;
    }
    const Motion& motion = *solved.motion;
    const auto gone_at = [&](double other) {
        const double gone = verdict.sense * (other - verdict.visits.front().input);
        return motion.shown_branch().closed() ? wrap_from(gone, 0) : gone;
    };
    const double end = std::min(gone_at(input), verdict.working_range.length());
    std::vector<const Posture*> passed;
    for (const Posture& sample : motion.shown_run().samples) {
        if (Interval{0, end}.contains(gone_at(sample.input))) {
            passed.push_back(&sample);
        }
    }
    std::ranges::sort(passed, {}, [&](const Posture* sample) { return gone_at(sample->input); });
    Polyline trail;
    trail.reserve(passed.size());
    for (const Posture* sample : passed) {
        trail.push_back(stage.project()(sample->place_of(motion.traced)));
    }
    stage.begin_layer("trail");
    stage.add_line(trail, stage.pen(stage.palette().ink, 3));
}

class PathScene final : public TaskScene {
public:
    PathScene(const PathTask& task, const Solved& solved) : TaskScene(solved), task_(task) {}

    void draw_backdrop(Stage& stage, Legend& legend) const override {
        const PivotSurface surface = PivotSurface::of(traits_of(task_), stage.camera()).value();
        const auto* details = solved().solution.find<PathDetails>();
        Polyline outline = shown_points(task_, surface, 5 * most_marked);
        if (details != nullptr && details->closed && !details->laps && !outline.empty()) {
            outline.push_back(outline.front());
        }
        if (task_.on_sphere()) {
            draw_task_sphere(stage, {{}, task_.radius});
        }
        stage.begin_layer("path");
        stage.add_line(outline, stage.pen(stage.palette().pose, 1.2, Dash::Dotted));
        draw_errors(stage, solved(), task_, surface, legend);
    }

    void draw_marks(Stage& stage, const Posture* posture) const override {
        const PivotSurface surface = PivotSurface::of(traits_of(task_), stage.camera()).value();
        const Polyline points = shown_points(task_, surface, most_marked / 2);
        if (posture != nullptr && solved().motion->mechanism.links.size() > 6) {
            draw_trail(stage, solved(), posture->input);
        }
        stage.begin_layer("points");
        for (const Vec3& pivot : task_.fixed_pivots) {
            draw_pivot_mark(stage, DyadEnd::Fixed,
                            surface.shown(surface.facing(pivot, DyadEnd::Fixed), DyadEnd::Fixed), 9);
        }
        const bool few = points.size() <= 40;
        for (const Vec2 point : points) {
            stage.add(Circle{point, stage.px(few ? 3.8 : 1.8)},
                      stage.solid(stage.palette().pose, few ? stage.palette().paper : Colour{}));
        }
        const Vec2 middle = centroid(points);
        for (std::size_t i = 0; i < (task_.points.size() <= most_poses_in_full ? points.size() : 1); ++i) {
            stage.add_label(points[i], std::to_string(i + 1), stage.palette().ink,
                            points[i] - middle + stage.px(3) * Vec2{-1, 1}, 5);
        }
    }

    Box bounds(const Projector& /*project*/) const override {
        if (task_.on_sphere()) {
            return Box::around({}, task_.radius * Vec2{1, 1});
        }
        Box box;
        for (const PathPoint& point : task_.points) {
            box.include(flat(point.position));
        }
        for (const Vec3& pivot : task_.fixed_pivots) {
            box.include(flat(pivot));
        }
        return box;
    }

    std::vector<Pose3> places(std::size_t most) const override {
        std::vector<Pose3> shown;
        for (std::size_t i = 0; i < task_.points.size(); i += stride_for(task_.points.size(), most)) {
            shown.push_back({{},
                             task_.on_sphere() ? task_.radius * unit(task_.points[i].position)
                                               : task_.points[i].position});
        }
        return shown;
    }

    std::optional<Camera> camera() const override {
        Vec3 middle{0, 0, 1e-3};
        for (const PathPoint& point : task_.points) {
            middle = middle + unit(point.position);
        }
        return camera_from(middle);
    }

private:
    const PathTask& task_;
};

} // namespace

std::unique_ptr<TaskScene> scene_of(const PathTask& task, const Solved& solved) {
    return std::make_unique<PathScene>(task, solved);
}

} // namespace lw
