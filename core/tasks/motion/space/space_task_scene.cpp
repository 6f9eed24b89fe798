#include "core/tasks/motion/space/space_task_scene.h"

#include "core/drawing/mechanism/solid_links.h"
#include "core/drawing/outlines.h"
#include "core/format/numbers.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/tasks/task_marks.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <utility>

namespace lw {

namespace {

const std::vector<SpacePose>& poses_of(const Study& study) {
    static const std::vector<SpacePose> none;
    const std::vector<SpacePose>* poses = space_poses(study.design.task);
    return poses != nullptr ? *poses : none;
}

const SpaceMotionDetails* details_of(const Study& study) {
    return std::get_if<SpaceMotionDetails>(&study.solution.details);
}

/// Both ends of every axis, bold on the near side of the sphere.
void draw_sphere_curve(Stage& stage, const Projector& project, const std::vector<Vec3>& axes,
                       const Pose3& frame, double radius, Colour colour) {
    for (const double sign : {radius, -radius}) {
        Polyline stretch;
        for (std::size_t i = 0; i <= axes.size(); ++i) {
            const Vec3 point = i < axes.size() ? sign * frame.rotation(axes[i]) : Vec3{};
            if (project.nearness(point) > 0) {
                stretch.push_back(project(point));
            } else if (!stretch.empty()) {
                stage.add_line(std::exchange(stretch, {}), stage.pen(colour, 1));
            }
        }
    }
}

void draw_curves(Stage& stage, const Projector& project, const SpaceMotionDetails& details,
                 const Pose3& first, Legend& legend) {
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        const bool fixed = end == DyadEnd::Fixed;
        const Pose3 frame = fixed ? Pose3{} : first;
        const Style style = stage.pen(locus_colour(stage, end), 1);
        if (details.curves && details.sphere) {
            for (const std::vector<Vec3>& axes : fixed ? details.curves->centre : details.curves->circle) {
                draw_sphere_curve(stage, project.about(details.sphere->centre), axes, frame,
                                  details.sphere->radius, style.stroke);
            }
        } else if (details.planar.curves && details.placement) {
            const Pose3 plane = frame * details.placement->frame(end);
            for (Polyline part : fixed ? details.planar.curves->centre : details.planar.curves->circle) {
                std::transform(part.begin(), part.end(), part.begin(),
                               [&](Vec2 point) { return project(plane.to_world(in_plane(point))); });
                stage.add_line(part, style);
            }
        } else {
            return;
        }
        legend.push_back({fixed ? tr("Centre-point curve") : tr("Circle-point curve"), style});
    }
}

/// Every dyad and leg of a finite set as a thin line between its two marks, at the first pose.
void draw_dyads(Stage& stage, const Projector& project, const SpaceMotionDetails& details,
                const Pose3& first) {
    const Style thin = stage.pen(stage.palette().tint(stage.palette().faint, 0.4), 1);
    const auto draw = [&](const std::vector<Vec3>& course) {
        stage.add_line(projected(project, course), thin);
        draw_pivot_mark(stage, DyadEnd::Fixed, project(course.front()), 3.5);
        draw_pivot_mark(stage, DyadEnd::Moving, project(course.back()), 3.5);
    };
    for (const auto& [leg, error] : details.legs) {
        const std::optional<Vec3> fixed = ball(leg, DyadEnd::Fixed);
        const std::optional<Vec3> moving = ball(leg, DyadEnd::Moving);
        draw({fixed ? *fixed : first.to_world(*moving), moving ? first.to_world(*moving) : *fixed});
    }
    for (std::size_t i = 0; i < details.dyads.size() && details.freedom == PivotFreedom::None; ++i) {
        const SpaceLine& fixed = details.dyads[i].dyad.fixed;
        const SpaceLine moving = details.dyads[i].dyad.moving.moved_by(first);
        std::vector<Vec3> course{fixed.point, moving.point};
        if (details.sphere) {
            course = arc_between(fixed.along, moving.along, details.sphere->radius);
            std::for_each(course.begin(), course.end(),
                          [&](Vec3& point) { point = point + details.sphere->centre; });
        } else {
            for (const auto& [axis, end] :
                 {std::pair{fixed, DyadEnd::Fixed}, std::pair{moving, DyadEnd::Moving}}) {
                stage.add_line(project(axis.at(-stage.px(45))), project(axis.at(stage.px(45))),
                               stage.pen(locus_colour(stage, end), 2));
            }
        }
        draw(course);
    }
}

void draw_surface(Stage& stage, const Projector& project, const ShownSurface& surface, Colour colour) {
    const Style style = stage.solid(colour.faded(0.08), colour.faded(0.7));
    if (!surface.normal) {
        stage.add(Circle{project(surface.centre), surface.radius}, style);
        Polyline equator;
        for (int i = 0; i <= 48; ++i) {
            const Vec2 at = surface.radius * direction(full_turn * i / 48);
            equator.push_back(project(surface.centre + Vec3{at.x, 0, at.y}));
        }
        stage.add_line(equator, stage.pen(colour.faded(0.5), 1));
        return;
    }
    const Vec3 along = surface.radius * perpendicular_to(*surface.normal);
    const Vec3 across = cross(*surface.normal, along);
    const Vec3& c = surface.centre;
    stage.add(path_through(projected(project, std::array{c + along + across, c - along + across,
                                                         c - along - across, c + along - across}),
                           true),
              style);
    stage.add_line(project(c), project(c + stage.px(pose_axis) * *surface.normal), stage.pen(colour, 1.4));
}

void draw_screws(Stage& stage, const Projector& project, const Study& study,
                 const SpaceMotionDetails& details) {
    const double half = details.sphere ? 1.15 * details.sphere->radius : 1.2 * study.solution.size;
    stage.begin_layer("screw axes");
    for (std::size_t i = 0; i < std::min(details.screws.size(), most_poses_in_full); ++i) {
        const auto& [poses, screw] = details.screws[i];
        const Vec2 tip = project(screw.axis.at(half));
        stage.add_line(project(screw.axis.at(details.sphere ? 0 : -half)), tip,
                       stage.pen(stage.palette().faint, 1, Dash::Dashed));
        stage.add(Circle{tip, stage.px(2.5)}, stage.solid(stage.palette().faint));
        const std::string slide =
            details.space == Space::Spatial
                ? fmt::format(", {} {}", format_decimal(screw.slide, decimals_for(study.solution.size, 3)),
                              symbol(study.design.unit))
                : "";
        stage.add_label(
            tip,
            fmt::format("{}→{}: {}{}", poses.first + 1, poses.second + 1, format_angle(screw.angle), slide),
            stage.palette().faint, project.along(screw.axis.along), 5);
    }
}

/// With `lettered`, each axis that can be dragged ends in a ring.
void draw_frame(Stage& stage, const Projector& project, const Pose3& frame, bool on_sphere, Colour colour,
                double length, bool lettered) {
    const Vec2 origin = project(frame.position);
    const std::array axes{frame.rotation.x, frame.rotation.y, frame.rotation.z};
    for (std::size_t i = 0; i < (on_sphere ? 2 : 3); ++i) {
        const bool short_one = on_sphere && i == 1;
        const Vec2 tip = origin + stage.px(short_one ? length / 3 : length) * project.along(axes[i]);
        stage.add_line(origin, tip, stage.pen(colour, i == 0 && length > 20 ? 1.8 : 1));
        if (lettered && !short_one) {
            stage.add(Circle{tip, stage.px(on_sphere ? 4 : 6)},
                      stage.solid(stage.palette().paper, colour, 1));
            stage.reserve(tip, 6);
        }
        if (lettered && !on_sphere) {
            stage.add(Text{tip + Vec2{0, stage.px(0.7)}, std::string(1, "xyz"[i]), stage.px(9)},
                      stage.palette().ink);
        }
    }
}

/// Of a few views from above, the one in which the joints and the poses hide each other least.
Camera clearest_camera(const Study& study) {
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < poses_of(study).size(); i += stride_for(poses_of(study).size(), 4)) {
        points.push_back(poses_of(study)[i].position);
    }
    for (const JointPlace& place :
         study.motion ? study.motion->at(study.motion->resting).places : std::vector<JointPlace>{}) {
        points.push_back(place.on_first);
    }
    Camera best;
    double most = -infinity;
    for (const double yaw : {-38, -65, -12, 20, 55, -100}) {
        const Camera tried{radians(yaw)};
        const Polyline seen = projected(Projector(tried), points);
        double clearness = 0;
        for (const Vec2 a : seen) {
            for (const Vec2 b : seen) {
                clearness += std::log(distance(a, b) / study.solution.size + 0.1);
            }
        }
        if (clearness > most + 1e-6) {
            most = clearness;
            best = tried;
        }
    }
    return best;
}

} // namespace

Pose3 shown_frame(const Task& task, const Pose3& pose) {
    const auto* spherical = std::get_if<SphericalMotionTask>(&task);
    return spherical != nullptr ? Pose3{pose.rotation, spherical->radius * pose.rotation.z} : pose;
}

ShownSurface shown_surface(const SpatialMotionTask& task, const JointConstraint& constraint) {
    const std::vector<Pose3> poses = plain_poses(task.poses);
    const Pose3 frame = constraint.on == DyadEnd::Moving && !poses.empty() ? poses.front() : Pose3{};
    if (const auto* sphere = std::get_if<Sphere>(&constraint.surface)) {
        return {frame.to_world(sphere->centre), sphere->radius};
    }
    const Plane plane = std::get<Plane>(constraint.surface).normalised().moved_by(frame);
    return {plane.nearest_to(centroid(positions_of({}, poses))), 1.5 * task_size(poses), plane.normal};
}

std::vector<AdjustableJoint> adjustable_joints(const Study& study, double pixel) {
    constexpr double axis_tip = 60; // pixels
    const SpaceMotionDetails* details = details_of(study);
    std::vector<AdjustableJoint> joints;
    if (details == nullptr || details->freedom == PivotFreedom::None || !study.design.chosen) {
        return joints;
    }
    const auto* skew = std::get_if<SkewFourBar>(&*study.design.chosen);
    const auto* placed = std::get_if<PlacedFourBar>(&*study.design.chosen);
    for (std::size_t i = 0; i < 4; ++i) {
        const std::size_t dyad = i / 2;
        const DyadEnd end = i % 2 == 0 ? DyadEnd::Fixed : DyadEnd::Moving;
        const Pose3 frame = end == DyadEnd::Fixed ? Pose3{} : poses_of(study).front().pose();
        if (skew != nullptr && skew->type != LoopType::Bennett) {
            const SpaceLine& axis = (dyad == 0 ? skew->driver : skew->follower).axis(end);
            const double radius = details->sphere ? details->sphere->radius : axis_tip * pixel;
            const bool by_point =
                details->sphere && std::holds_alternative<SpatialMotionTask>(study.design.task);
            joints.push_back({dyad,
                              {end, by_point ? axis.at(radius) : axis.along},
                              frame.to_world(axis.at(radius)),
                              Sphere{frame.to_world(axis.point), radius}});
        } else if (const std::optional<Vec2> pin =
                       placed != nullptr
                           ? pivot(dyad == 0 ? placed->linkage.driver : placed->linkage.follower, end)
                           : std::nullopt) {
            const Vec3 point = placed->placement.frame(end).to_world(in_plane(*pin));
            joints.push_back({dyad, {end, point}, frame.to_world(point)});
        }
    }
    return joints;
}

void draw_space_backdrop(Stage& stage, const Study& study, Legend& legend) {
    const Projector project(stage.camera());
    const SpaceMotionDetails* details = details_of(study);
    stage.begin_layer("constraints");
    if (const auto* task = std::get_if<SpatialMotionTask>(&study.design.task)) {
        for (const JointConstraint& constraint : task->constraints) {
            draw_surface(stage, project, shown_surface(*task, constraint),
                         locus_colour(stage, constraint.on));
        }
    }
    if (details == nullptr) {
        return; // not solved yet
    }
    if (details->sphere && !study.motion) {
        stage.add(Circle{project(details->sphere->centre), details->sphere->radius},
                  stage.pen(stage.palette().tint(stage.palette().moving_locus, 0.7), 1));
    }
    if (stage.overlays().loci && !poses_of(study).empty()) {
        stage.begin_layer("pivot loci");
        draw_curves(stage, project, *details, poses_of(study).front().pose(), legend);
        draw_dyads(stage, project, *details, poses_of(study).front().pose());
        for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
            if (!details->dyads.empty() || !details->legs.empty()) {
                legend.push_back({end == DyadEnd::Fixed ? tr("Fixed joint") : tr("Moving joint, pose 1"),
                                  {},
                                  [end](Stage& on, Vec2 at) { draw_pivot_mark(on, end, at, 4.5); }});
            }
        }
    }
}

void draw_pose_frames(Stage& stage, const Projector& project, const Study& study) {
    const std::vector<SpacePose>& poses = poses_of(study);
    stage.begin_layer("poses");
    for (std::size_t i = 0; i < poses.size(); i += stride_for(poses.size(), most_marked)) {
        const bool missed = reaches_pose(stage, study, i) == false;
        draw_frame(stage, project, shown_frame(study.design.task, poses[i].pose()),
                   std::holds_alternative<SphericalMotionTask>(study.design.task),
                   missed ? stage.palette().bad : stage.palette().pose, 16, false);
    }
}

void draw_space_marks(Stage& stage, const Projector& project, const Study& study, const Posture* posture) {
    const Palette& palette = stage.palette();
    const Task& task = study.design.task;
    const bool on_sphere = std::holds_alternative<SphericalMotionTask>(task);
    if (const SpaceMotionDetails* details = details_of(study);
        details != nullptr && stage.overlays().screws) {
        draw_screws(stage, project, study, *details);
    }
    stage.begin_layer("body");
    if (posture != nullptr && posture->carried) {
        draw_frame(stage, project, shown_frame(task, *posture->carried), on_sphere, palette.ink,
                   0.7 * pose_axis, false);
    }
    for (const AdjustableJoint& joint :
         stage.overlays().loci ? adjustable_joints(study, stage.px(1)) : std::vector<AdjustableJoint>{}) {
        if (joint.swings_on && !details_of(study)->sphere) {
            stage.add_line(project(joint.swings_on->centre), project(joint.shown),
                           stage.pen(locus_colour(stage, joint.pick.end), 1, Dash::Dashed));
        }
        draw_pivot_mark(stage, joint.pick.end, project(joint.shown), 8);
    }

    const std::vector<SpacePose>& poses = poses_of(study);
    const bool in_full = poses.size() <= most_poses_in_full;
    in_full ? stage.begin_layer("poses") : draw_pose_frames(stage, project, study);
    for (std::size_t i = 0; i < poses.size() && in_full; ++i) {
        const Pose3 frame = shown_frame(task, poses[i].pose());
        const Colour colour = on_sphere && project.nearness(frame.position) < 0
                                  ? palette.tint(palette.pose, 0.45)
                                  : palette.pose;
        draw_frame(stage, project, frame, on_sphere, colour, on_sphere ? pose_axis : 0.6 * pose_axis,
                   on_sphere);
        stage.add(Circle{project(frame.position), stage.px(5.5)}, stage.solid(colour, palette.paper));
        stage.reserve_named(project(frame.position), 7);
    }
    for (std::size_t i = 0; i < poses.size(); i += in_full ? 1 : poses.size() - 1) {
        const Pose3 frame = shown_frame(task, poses[i].pose());
        draw_badge(stage, project(frame.position),
                   -project.along(frame.rotation({1, 0.5, on_sphere ? 0 : 0.5})), i + 1,
                   reaches_pose(stage, study, i));
    }
}

Box space_pose_bounds(const Projector& project, const Study& study) {
    Box box;
    for (const SpacePose& entry : poses_of(study)) {
        box.include(project(entry.position));
    }
    return box;
}

Box space_task_bounds(const Projector& project, const Study& study) {
    Box box = space_pose_bounds(project, study);
    if (const std::optional<double> radius = sphere_radius_of(study.design.task)) {
        box.include(Box::around(project({}), *radius * Vec2{1, 1}));
    } else if (const auto* task = std::get_if<SpatialMotionTask>(&study.design.task)) {
        for (const JointConstraint& constraint : task->constraints) {
            const ShownSurface surface = shown_surface(*task, constraint);
            box.include(Box::around(project(surface.centre), surface.radius * Vec2{1, 1}));
        }
    }
    const SpaceMotionDetails* details = details_of(study);
    for (std::size_t i = 0; details != nullptr && !study.motion && i < details->dyads.size(); ++i) {
        const Vec3& point = details->dyads[i].dyad.fixed.point;
        if (distance(point, poses_of(study).front().position) < 10 * study.solution.size) {
            box.include(project(point));
        }
    }
    return box;
}

Camera space_task_camera(const Study& study) {
    const SpaceMotionDetails* details = details_of(study);
    if (const auto* path = std::get_if<PathTask>(&study.design.task)) {
        Vec3 middle{0, 0, 1e-3};
        for (const PathPoint& point : path->points) {
            middle = middle + unit(point.position);
        }
        return camera_from(middle);
    }
    if (details != nullptr && details->placement) {
        return camera_from(details->placement->world.rotation.z + Vec3{-0.2, 0.1, 0});
    }
    if (details == nullptr || !details->sphere || poses_of(study).empty()) {
        return clearest_camera(study);
    }
    Vec3 middle;
    for (const SpacePose& entry : poses_of(study)) {
        middle = middle + (shown_frame(study.design.task, entry.pose()).position - details->sphere->centre);
    }
    return camera_from(middle);
}

} // namespace lw
