#include "core/tasks/motion/space/space_task_scene.h"

#include "core/drawing/mechanism/solid_links.h"
#include "core/drawing/outlines.h"
#include "core/tasks/motion/motion_aids.h"
#include "core/tasks/pose_set.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <utility>

namespace lw {

namespace {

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

void draw_screws(Stage& stage, const Projector& project, const Solved& solved,
                 const SpaceMotionDetails& details) {
    const double half = details.sphere ? 1.15 * details.sphere->radius : 1.2 * solved.solution.size;
    stage.begin_layer("screw axes");
    for (std::size_t i = 0; i < std::min(details.screws.size(), most_poses_in_full); ++i) {
        const auto& [poses, screw] = details.screws[i];
        const Vec2 tip = project(screw.axis.at(half));
        stage.add_line(project(screw.axis.at(details.sphere ? 0 : -half)), tip,
                       stage.pen(stage.palette().faint, 1, Dash::Dashed));
        stage.add(Circle{tip, stage.px(2.5)}, stage.solid(stage.palette().faint));
        const std::string slide =
            details.space == Space::Spatial
                ? fmt::format(", {} {}", format_decimal(screw.slide, decimals_for(solved.solution.size, 3)),
                              symbol(solved.unit))
                : "";
        stage.add_label(
            tip,
            fmt::format("{}→{}: {}{}", poses.first + 1, poses.second + 1, format_angle(screw.angle), slide),
            stage.palette().faint, project.along(screw.axis.along), 5);
    }
}

class SpaceMotionScene final : public TaskScene {
public:
    SpaceMotionScene(const auto& task, const Solved& solved)
        : TaskScene(solved), poses_(task.poses), traits_(traits_of(task)),
          details_(solved.solution.find<SpaceMotionDetails>()) {
        if constexpr (requires { task.constraints; }) {
            for (const JointConstraint& constraint : task.constraints) {
                surfaces_.push_back(shown_surface(task, constraint));
            }
        }
    }

    void draw_backdrop(Stage& stage, Legend& legend) const override {
        if (const std::optional<Sphere> shown = sphere()) {
            draw_task_sphere(stage, *shown);
        }
        draw_partners(stage, solved().solution, traits_, legend);
        draw_tolerances(
            stage, solved(),
            tolerant_poses(poses_, [&](const SpacePose& entry) { return frame_of(entry.pose()); }),
            traits_.sphere_radius, legend);
        stage.begin_layer("constraints");
        for (const ShownSurface& surface : surfaces_) {
            draw_surface(stage, stage.project(), surface, locus_colour(stage, surface.on));
        }
        if (details_ == nullptr || !stage.overlays().loci || poses_.empty()) {
            return;
        }
        stage.begin_layer("pivot loci");
        draw_curves(stage, stage.project(), *details_, poses_.front().pose(), legend);
        draw_dyads(stage, stage.project(), *details_, poses_.front().pose());
        for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
            if (!details_->dyads.empty() || !details_->legs.empty()) {
                legend.push_back({end == DyadEnd::Fixed ? tr("Fixed joint") : tr("Moving joint, pose 1"),
                                  {},
                                  [end](Stage& on, Vec2 at) { draw_pivot_mark(on, end, at, 4.5); }});
            }
        }
    }

    void draw_marks(Stage& stage, const Posture* posture) const override {
        const Projector& project = stage.project();
        if (details_ != nullptr && stage.overlays().screws) {
            draw_screws(stage, project, solved(), *details_);
        }
        stage.begin_layer("body");
        if (posture != nullptr) {
            draw_frame(stage, project, frame_of(posture->place_of(solved().motion->body)), on_sphere(),
                       stage.palette().ink, 0.7 * pose_axis, false);
        }
        for (const AdjustableJoint& joint :
             stage.overlays().loci && !poses_.empty()
                 ? adjustable_joints(solved().solution, poses_.front().pose(), on_sphere(), stage.px(1))
                 : std::vector<AdjustableJoint>{}) {
            if (joint.swings_on && !details_->sphere) {
                stage.add_line(project(joint.swings_on->centre), project(joint.shown),
                               stage.pen(locus_colour(stage, joint.pick.end), 1, Dash::Dashed));
            }
            draw_pivot_mark(stage, joint.pick.end, project(joint.shown), 8);
        }
        draw_poses(stage);
    }

    Box bounds(const Projector& project) const override {
        Box box = on_sphere() ? Box::around({}, *traits_.sphere_radius * Vec2{1, 1}) : Box{};
        for (const SpacePose& entry : poses_) {
            box.include(project(entry.position));
        }
        for (const ShownSurface& surface : surfaces_) {
            box.include(Box::around(project(surface.centre), surface.radius * Vec2{1, 1}));
        }
        for (std::size_t i = 0; details_ != nullptr && !solved().motion && i < details_->dyads.size(); ++i) {
            const Vec3& point = details_->dyads[i].dyad.fixed.point;
            if (distance(point, poses_.front().position) < 10 * solved().solution.size) {
                box.include(project(point));
            }
        }
        return box;
    }

    std::vector<Pose3> places(std::size_t most) const override {
        std::vector<Pose3> shown;
        for (std::size_t i = 0; i < poses_.size(); i += stride_for(poses_.size(), most)) {
            shown.push_back(frame_of(poses_[i].pose()));
        }
        return shown;
    }

    /// It faces the poses of a sphere, or the plane of a planar motion.
    std::optional<Camera> camera() const override {
        if (details_ != nullptr && details_->placement) {
            return camera_from(details_->placement->world.rotation.z + Vec3{-0.2, 0.1, 0});
        }
        if (!sphere() || poses_.empty()) {
            return clearest_camera();
        }
        Vec3 middle;
        for (const SpacePose& entry : poses_) {
            middle = middle + (frame_of(entry.pose()).position - sphere()->centre);
        }
        return camera_from(middle);
    }

private:
    bool on_sphere() const { return traits_.sphere_radius.has_value(); }
    Pose3 frame_of(const Pose3& pose) const { return shown_frame(traits_.sphere_radius, pose); }
    std::optional<Sphere> sphere() const {
        return on_sphere()           ? Sphere{{}, *traits_.sphere_radius}
               : details_ != nullptr ? details_->sphere
                                     : std::nullopt;
    }

    void draw_poses(Stage& stage) const {
        const Projector& project = stage.project();
        const Palette& palette = stage.palette();
        const bool in_full = poses_.size() <= most_poses_in_full;
        stage.begin_layer("poses");
        for (std::size_t i = 0; i < poses_.size(); i += stride_for(poses_.size(), most_marked)) {
            const Pose3 frame = frame_of(poses_[i].pose());
            if (!in_full) {
                draw_frame(stage, project, frame, on_sphere(),
                           reaches_pose(stage, solved(), i) == false ? palette.bad : palette.pose, 16, false);
                continue;
            }
            const Colour colour = on_sphere() && project.nearness(frame.position) < 0
                                      ? palette.tint(palette.pose, 0.45)
                                      : palette.pose;
            draw_frame(stage, project, frame, on_sphere(), colour, on_sphere() ? pose_axis : 0.6 * pose_axis,
                       on_sphere());
            stage.add(Circle{project(frame.position), stage.px(5.5)}, stage.solid(colour, palette.paper));
            stage.reserve_named(project(frame.position), 7);
        }
        for (std::size_t i = 0; i < poses_.size(); i += in_full ? 1 : poses_.size() - 1) {
            const Pose3 frame = frame_of(poses_[i].pose());
            draw_badge(stage, project(frame.position),
                       -project.along(frame.rotation({1, 0.5, on_sphere() ? 0 : 0.5})), i + 1,
                       reaches_pose(stage, solved(), i));
        }
    }

    /// Of a few views from above, the one in which the joints and the poses hide each other least.
    Camera clearest_camera() const {
        std::vector<Vec3> points;
        std::ranges::transform(places(4), std::back_inserter(points), &Pose3::position);
        if (solved().motion) {
            std::ranges::transform(solved().motion->mechanism.joints, std::back_inserter(points),
                                   &Joint::point);
        }
        Camera best;
        double most = -infinity;
        for (const double yaw : {-38, -65, -12, 20, 55, -100}) {
            const Camera tried{radians(yaw)};
            const Polyline seen = projected(Projector(tried), points);
            double root_separation = 0;
            for (const Vec2 a : seen) {
                for (const Vec2 b : seen) {
                    root_separation += std::log(distance(a, b) / solved().solution.size + 0.1);
                }
            }
            if (root_separation > most + 1e-6) {
                most = root_separation;
                best = tried;
            }
        }
        return best;
    }

    const std::vector<SpacePose>& poses_;
    TaskTraits traits_;
    const SpaceMotionDetails* details_;
    std::vector<ShownSurface> surfaces_;
};

} // namespace

std::unique_ptr<TaskScene> scene_of(const SphericalMotionTask& task, const Solved& solved) {
    return std::make_unique<SpaceMotionScene>(task, solved);
}

std::unique_ptr<TaskScene> scene_of(const SpatialMotionTask& task, const Solved& solved) {
    return std::make_unique<SpaceMotionScene>(task, solved);
}

Pose3 shown_frame(std::optional<double> radius, const Pose3& pose) {
    return radius ? Pose3{pose.rotation, *radius * pose.rotation.z} : pose;
}

ShownSurface shown_surface(const SpatialMotionTask& task, const JointConstraint& constraint) {
    const std::vector<Pose3> poses = plain_poses(task.poses);
    const Pose3 frame = constraint.on == DyadEnd::Moving && !poses.empty() ? poses.front() : Pose3{};
    if (const auto* sphere = std::get_if<Sphere>(&constraint.surface)) {
        return {frame.to_world(sphere->centre), sphere->radius, std::nullopt, constraint.on};
    }
    const Plane plane = std::get<Plane>(constraint.surface).normalised().moved_by(frame);
    return {plane.nearest_to(centroid(positions_of({}, poses))), 1.5 * task_size(poses), plane.normal,
            constraint.on};
}

std::vector<AdjustableJoint> adjustable_joints(const Solution& solution, const Pose3& first,
                                               bool picks_are_axes, double pixel) {
    constexpr double axis_tip = 60; // pixels
    const SpaceMotionDetails* details = solution.find<SpaceMotionDetails>();
    std::vector<AdjustableJoint> joints;
    if (details == nullptr || details->freedom == PivotFreedom::None || !solution.chosen) {
        return joints;
    }
    const auto* skew = std::get_if<SkewFourBar>(&solution.chosen_linkage()->shape);
    const auto* placed = std::get_if<PlacedFourBar>(&solution.chosen_linkage()->shape);
    for (std::size_t i = 0; i < 4; ++i) {
        const std::size_t dyad = i / 2;
        const DyadEnd end = i % 2 == 0 ? DyadEnd::Fixed : DyadEnd::Moving;
        const Pose3 frame = end == DyadEnd::Fixed ? Pose3{} : first;
        if (skew != nullptr && skew->type != LoopType::Bennett) {
            const SpaceLine& axis = (dyad == 0 ? skew->driver : skew->follower).axis(end);
            const double radius = details->sphere ? details->sphere->radius : axis_tip * pixel;
            const bool by_point = details->sphere && !picks_are_axes;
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

} // namespace lw
