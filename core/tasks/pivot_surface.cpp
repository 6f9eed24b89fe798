#include "core/tasks/pivot_surface.h"

#include "core/drawing/mechanism/motion_overlays.h"
#include "core/drawing/mechanism/solid_links.h"
#include "core/drawing/outlines.h"
#include "core/families/trace.h"
#include "core/format/numbers.h"
#include "core/tasks/motion/solution_map.h"
#include "core/tasks/task_marks.h"
#include "core/text/tr.h"

namespace lw {

namespace {

/// The fixed pivot of the designer's first dyad.
std::optional<Vec3> held_pivot(const Study& study) {
    if (const auto* planar = std::get_if<PlanarMotionDetails>(&study.solution.details);
        planar != nullptr && !planar->picked.empty()) {
        const auto* link = planar->picked[0] ? std::get_if<RRDyad>(&*planar->picked[0]) : nullptr;
        return link != nullptr ? std::optional(in_plane(link->fixed)) : std::nullopt;
    }
    const auto* task = std::get_if<SphericalMotionTask>(&study.design.task);
    const auto* space = std::get_if<SpaceMotionDetails>(&study.solution.details);
    return task != nullptr && space != nullptr && !task->picks.empty() && !space->dyads.empty()
               ? std::optional(space->dyads[0].dyad.fixed.along)
               : std::nullopt;
}

/// Row by row, with each edge found by halving, since every sample is a linkage to judge.
void shade(Stage& stage, const std::function<bool(Vec2)>& inside, Colour colour) {
    const Box window = stage.viewport().window();
    const double height = 5 * stage.viewport().pixel;
    const int columns = static_cast<int>(stage.viewport().size.x / 22) + 1;
    for (int row = 0; row * height < window.y.length(); ++row) {
        const double top = window.y.high - row * height;
        const auto x_at = [&](int column) { return window.x.at(1.0 * column / columns); };
        std::optional<double> start;
        for (int column = 0; column <= columns + 1; ++column) {
            const bool here = column <= columns && inside({x_at(column), top - height / 2});
            if (here == start.has_value()) {
                continue;
            }
            Interval edge{x_at(std::max(column - 1, 0)), x_at(std::min(column, columns))};
            while (edge.length() > 2 * stage.viewport().pixel) {
                (inside({edge.middle(), top - height / 2}) == here ? edge.high : edge.low) = edge.middle();
            }
            if (start) {
                stage.add(
                    path_through(std::array{Vec2{*start, top}, Vec2{edge.middle(), top},
                                            Vec2{edge.middle(), top - height}, Vec2{*start, top - height}},
                                 true),
                    {.fill = colour});
            }
            start = here ? std::optional(edge.middle()) : std::nullopt;
        }
    }
}

/// A pose with the plane in which its tolerance is drawn.
struct TolerantPose {
    Pose3 frame;
    PoseTolerance allowed;
    std::size_t index;
};

std::vector<TolerantPose> tolerant_poses(const Task& task) {
    std::vector<TolerantPose> found;
    const auto add = [&](const Pose3& frame, const Importance& importance, std::size_t index) {
        if (importance.tolerance && !importance.exact && found.size() < most_marked) {
            found.push_back({frame, *importance.tolerance, index});
        }
    };
    if (const auto* planar = std::get_if<PlanarMotionTask>(&task)) {
        for (std::size_t i = 0; i < planar->poses.size(); ++i) {
            add(in_space(planar->poses[i].pose), planar->poses[i].importance, i);
        }
    } else if (const std::vector<SpacePose>* poses = space_poses(task)) {
        for (std::size_t i = 0; i < poses->size(); ++i) {
            const Pose3 pose = (*poses)[i].pose();
            add({pose.rotation, pose.position + sphere_radius_of(task).value_or(0) * pose.rotation.z},
                (*poses)[i].importance, i);
        }
    }
    return found;
}

} // namespace

std::optional<PivotSurface> PivotSurface::of(const Task& task, const Camera& camera) {
    const std::optional<double> radius = sphere_radius_of(task);
    const auto* planar = std::get_if<PlanarMotionTask>(&task);
    if (!radius && planar == nullptr && !std::holds_alternative<PathTask>(task)) {
        return std::nullopt;
    }
    PivotSurface surface{Projector(radius ? camera : front_view)};
    surface.radius_ = radius;
    if (planar != nullptr && !planar->poses.empty()) {
        surface.first_ = in_space(planar->poses.front().pose);
    } else if (const std::vector<SpacePose>* poses = space_poses(task); poses != nullptr && !poses->empty()) {
        surface.first_ = poses->front().pose();
    }
    return surface;
}

Vec2 PivotSurface::shown(const Vec3& point, DyadEnd end) const {
    const Vec3 in_world = end == DyadEnd::Fixed ? point : first_.to_world(point);
    return project_(radius_ ? *radius_ * unit(in_world) : in_world);
}

std::optional<Vec3> PivotSurface::under(Vec2 at, DyadEnd end) const {
    Vec3 point = project_.level_with({}, at);
    if (radius_) {
        point = (1 / *radius_) * point;
        if (dot(point, point) > 1) {
            return std::nullopt;
        }
        point = point + std::sqrt(1 - dot(point, point)) * project_.toward_eye();
    }
    return end == DyadEnd::Fixed ? point : first_.inverse().to_world(point);
}

Vec3 PivotSurface::facing(const Vec3& point, DyadEnd end) const {
    return radius_ && project_.nearness(end == DyadEnd::Fixed ? point : first_.rotation(point)) < 0 ? -point
                                                                                                    : point;
}

Polyline PivotSurface::outline(const PivotRegion& region, DyadEnd end) const {
    Polyline points;
    for (std::size_t i = 0; i < region.size(); ++i) {
        for (const Vec3& point :
             radius_ ? arc_between(region[i], region[(i + 1) % region.size()], 1) : std::vector{region[i]}) {
            points.push_back(shown(point, end));
        }
    }
    return points;
}

void draw_regions(Stage& stage, const Study& study, Legend& legend) {
    const std::optional<PivotSurface> surface = PivotSurface::of(study.design.task, stage.camera());
    if (!surface) {
        return;
    }
    const Requirements& require = *requirements_of(study.design.task);
    stage.begin_layer("regions");
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        if (const PivotRegion& region = end == DyadEnd::Fixed ? require.fixed_region : require.moving_region;
            !region.empty()) {
            Style style = stage.pen(locus_colour(stage, end), 1, Dash::Dashed);
            legend.push_back(
                {end == DyadEnd::Fixed ? tr("Region of fixed pivots") : tr("Region of moving pivots"),
                 style});
            style.fill = style.stroke.faded(0.09);
            stage.add(path_through(surface->outline(region, end), true), style);
        }
    }
}

void draw_partners(Stage& stage, const Study& study, Legend& legend) {
    const std::optional<Vec3> pivot = held_pivot(study);
    const std::optional<PairJudge> judge = pivot ? PairJudge::of(study.design.task) : std::nullopt;
    const std::optional<PivotSurface> surface = PivotSurface::of(study.design.task, stage.camera());
    if (!judge || !surface) {
        return;
    }
    const PairJudge::Pins held = judge->pins_at(*pivot);
    const auto works = [&](const Vec3& fixed) { return judge->partners(held, judge->pins_at(fixed)); };
    const std::vector<std::vector<Vec3>> curve = centre_point_curve(study.solution);
    const Style band = stage.pen(stage.palette().tint(stage.palette().good, curve.empty() ? 0.2 : 0.4), 6);
    legend.push_back({tr("A second pivot works here"), band});
    stage.begin_layer("partners");
    if (curve.empty()) {
        shade(
            stage,
            [&](Vec2 at) {
                const std::optional<Vec3> fixed = surface->under(at, DyadEnd::Fixed);
                return fixed && works(*fixed);
            },
            stage.palette().good.faded(0.13));
    }
    for (const std::vector<Vec3>& part : curve) {
        Polyline stretch;
        for (std::size_t i = 0; i <= part.size(); ++i) {
            const bool good = i < part.size() && works(part[i]);
            const auto seen = [&](std::size_t k) { return surface->facing(part[k], DyadEnd::Fixed); };
            if (!stretch.empty() && (!good || (surface->on_sphere() && dot(seen(i), seen(i - 1)) < 0))) {
                stage.add_line(stretch, band);
                stretch.clear();
            }
            if (good) {
                stretch.push_back(surface->shown(seen(i), DyadEnd::Fixed));
            }
        }
    }
}

void draw_tolerances(Stage& stage, const Study& study, Legend& legend) {
    const Task& task = study.design.task;
    const Projector project(std::holds_alternative<PlanarMotionTask>(task) ? front_view : stage.camera());
    const Palette& palette = stage.palette();
    const Style tolerance_zone = stage.solid(palette.pose.faded(0.14), palette.pose.faded(0.5));
    const Linkage* linkage = study.solution.chosen_linkage();
    const std::vector<TolerantPose> poses = tolerant_poses(task);
    bool any_moved = false;
    stage.begin_layer("tolerances");
    for (const auto& [frame, allowed, index] : poses) {
        const Vec2 origin = project(frame.position);
        const std::optional<double> radius = sphere_radius_of(task);
        stage.add(Circle{origin,
                         radius ? *radius * std::sin(acute(std::min(allowed.angle, pi))) : allowed.position},
                  tolerance_zone);
        Polyline wedge{origin};
        for (int step = -6; step <= 6; ++step) {
            wedge.push_back(origin + stage.px(pose_axis + 12) *
                                         project.along(frame.rotation(
                                             in_plane(direction(std::min(allowed.angle, pi) * step / 6)))));
        }
        stage.add(path_through(wedge, true), tolerance_zone);
        if (linkage == nullptr || !study.motion || study.motion->shown != linkage->verdict.branch ||
            poses.size() > most_poses_in_full) {
            continue;
        }
        const Visit& visit = linkage->verdict.visits[index];
        if (visit.within_tolerance) {
            const Posture posture = study.motion->at(visit.input);
            const Pose3 body = posture.carried.value_or(in_space(posture.body));
            const Vec2 at = project(radius ? posture.traced : body.position);
            stage.add_line(
                std::array{origin, at, at + stage.px(pose_axis + 12) * project.along(body.rotation.x)},
                stage.pen(palette.good, 1.4));
            any_moved = true;
        }
    }
    if (any_moved) {
        legend.push_back({tr("Pose as it is moved"), stage.pen(palette.good, 1.4)});
    }
}

void draw_preview(Stage& stage, const Linkage& linkage, Colour colour) {
    const Motion motion = trace(linkage, {.steps = 2 * coarse_trace});
    stage.add_line(coupler_curve(motion.shown_run(), stage.camera()), stage.pen(colour, 1, Dash::Dashed));
    draw_outline(stage, motion.mechanism, motion.at(motion.resting), colour, Dash::Solid);
}

void draw_pinned(Stage& stage, const Study& study, Legend& legend) {
    const Colour colour = stage.palette().fixed_locus;
    bool any = false;
    stage.begin_layer("pinned linkages");
    for (const std::optional<Linkage>& pinned : study.pinned) {
        if (pinned && pinned->shape != study.design.chosen && study.motion &&
            (pinned->shape.index() == study.design.chosen->index() ||
             space_poses(study.design.task) != nullptr)) {
            draw_preview(stage, *pinned, colour);
            any = true;
        }
    }
    if (any) {
        legend.push_back({tr("Pinned linkage"), stage.pen(colour, 1)});
    }
}

} // namespace lw
