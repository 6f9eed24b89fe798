#include "core/drawing/outlines.h"
#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/motion_aids.h"
#include "core/tasks/motion/planar/planar_motion.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {
namespace {

Polyline placed(Polyline points, const Pose2& pose) {
    for (Vec2& point : points) {
        point = pose.to_world(point);
    }
    return points;
}

void draw_slider_circle(Stage& stage, const SliderCircle& locus, const Pose2& frame, const Style& style) {
    if (const auto* circle = std::get_if<Circle>(&locus)) {
        stage.add_line(placed(flatten(*circle, stage.px(0.1)), frame), style);
        return;
    }
    const Line line = std::get<Line>(locus).moved_by(frame);
    const Interval seen = Interval{0, 0}.widened(norm(stage.viewport().window().size()));
    const double middle = line.travel_to(stage.viewport().centre);
    stage.add_line(line.at(middle + seen.low), line.at(middle + seen.high), style);
}

void draw_loci(Stage& stage, const PlanarMotionDetails& details, const Pose2& first, Legend& legend) {
    stage.begin_layer("pivot loci");
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        const bool fixed = end == DyadEnd::Fixed;
        const Pose2 frame = fixed ? Pose2{} : first;
        const Style style = stage.pen(locus_colour(stage, end), 1);
        if (details.curves) {
            legend.push_back({fixed ? tr("Centre-point curve") : tr("Circle-point curve"), style});
            for (const Polyline& part : fixed ? details.curves->centre : details.curves->circle) {
                stage.add_line(placed(part, frame), style);
            }
        }
        if (const auto& locus = fixed ? details.sliders.block_circle : details.sliders.slider_circle) {
            legend.push_back({fixed ? tr("Circle of swinging blocks") : tr("Circle of sliders"), style});
            draw_slider_circle(stage, *locus, frame, style);
        }
        if (const auto& point = fixed ? details.sliders.block_point : details.sliders.slider_point) {
            const Vec2 at = frame.to_world(*point);
            stage.add(rounded_box({at}, stage.px(1) * Vec2{5, 3.5}, 0),
                      stage.solid(stage.palette().paper, style.stroke, 1.4));
            stage.add_label(at, fixed ? tr("block") : tr("slider"), style.stroke, {0, -1}, 20);
        }
    }
    if (details.freedom == PivotFreedom::None) {
        for (const MeasuredDyad& measured : details.dyads) {
            draw_dyad(stage, measured.dyad, first);
        }
    }
}

void draw_poles(Stage& stage, const std::vector<Pole>& poles) {
    const Style pen = stage.pen(stage.palette().faint, 1);
    stage.begin_layer("poles");
    for (const Pole& pole : poles) {
        stage.reserve(pole.point, 5);
        for (const Vec2 arm : {Vec2{stage.px(5), 0}, Vec2{0, stage.px(5)}}) {
            stage.add_line(pole.point - arm, pole.point + arm, pen);
        }
    }
    for (const Pole& pole : poles) {
        stage.add_label(pole.point, fmt::format("P{}{}", pole.poses.first + 1, pole.poses.second + 1),
                        pen.stroke, {1, 1}, 5);
    }
}

void draw_axes(Stage& stage, const Pose2& pose, Colour colour, double length, double width) {
    const auto at = [&](double x, double y) { return pose.to_world(stage.px(1) * Vec2{x, y}); };
    stage.add_line(std::array{at(0, length / 3), at(0, 0), at(length, 0)}, stage.pen(colour, width));
}

void draw_poses(Stage& stage, const Solved& solved, const PlanarMotionTask& task) {
    const Palette& palette = stage.palette();
    const bool in_full = task.poses.size() <= most_poses_in_full;
    const auto reached = [&](std::size_t i) { return reaches_pose(stage, solved, i); };
    stage.begin_layer("poses");
    for (std::size_t i = 0; i < task.poses.size(); i += stride_for(task.poses.size(), most_marked)) {
        const Pose2& pose = task.poses[i].pose;
        if (!in_full) {
            draw_axes(stage, pose, reached(i) == false ? palette.bad : palette.pose, 14, 1);
            continue;
        }
        const Vec2 tip = pose.to_world({stage.px(pose_axis), 0});
        draw_axes(stage, pose, palette.pose, pose_axis, 1.8);
        stage.add(Circle{tip, stage.px(4)}, stage.solid(palette.paper, palette.pose, 1.8));
        stage.add(Circle{pose.position, stage.px(5.5)}, stage.solid(palette.pose, palette.paper));
        stage.reserve(tip, 6);
        stage.reserve(lerp(pose.position, tip, 0.5), 8);
        stage.reserve_named(pose.position, 7);
    }
    for (std::size_t i = 0; i < task.poses.size(); i += in_full ? 1 : task.poses.size() - 1) {
        draw_badge(stage, task.poses[i].pose.position, rotated({-1, 0.6}, task.poses[i].pose.angle), i + 1,
                   reached(i));
    }
}

class PlanarMotionScene final : public TaskScene {
public:
    PlanarMotionScene(const PlanarMotionTask& task, const Solved& solved) : TaskScene(solved), task_(task) {}

    void draw_backdrop(Stage& stage, Legend& legend) const override {
        if (task_.poses.empty()) {
            return;
        }
        draw_partners(stage, solved().solution, traits_of(task_), legend);
        draw_tolerances(
            stage, solved(),
            tolerant_poses(task_.poses, [](const TaskPose& entry) { return in_plane(entry.pose); }),
            std::nullopt, legend);
        const Colour colour = stage.palette().pose;
        stage.begin_layer("body at poses");
        for (std::size_t i = 0; i < task_.poses.size() && task_.body.size() > 1;
             i += stride_for(task_.poses.size(), most_poses_in_full)) {
            stage.add(path_through(placed(task_.body, task_.poses[i].pose), true),
                      stage.solid(colour.faded(0.07), colour.faded(0.6)));
        }
        const auto* details = solved().solution.find<PlanarMotionDetails>();
        if (details == nullptr) {
            return; // not solved yet
        }
        // Those of a four-bar say nothing about a longer linkage.
        if (const Linkage* linkage = solved().linkage();
            stage.overlays().loci && (linkage == nullptr || linkage->planar() != nullptr)) {
            draw_loci(stage, *details, task_.poses.front().pose, legend);
            for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
                if (!details->dyads.empty()) {
                    legend.push_back({end == DyadEnd::Fixed ? tr("Fixed pivot") : tr("Moving pivot, pose 1"),
                                      {},
                                      [end](Stage& on, Vec2 at) { draw_pivot_mark(on, end, at, 4.5); }});
                }
            }
            for (const PlacedDyad& adjustable : adjustable_dyads(solved().solution)) {
                draw_dyad(stage, adjustable.dyad, task_.poses.front().pose);
            }
        }
        if (stage.overlays().poles) {
            draw_poles(stage, details->poles);
        }
    }

    void draw_marks(Stage& stage, const Posture* posture) const override {
        const Palette& palette = stage.palette();
        if (posture != nullptr) {
            const Pose2 body = flat(posture->place_of(solved().motion->body));
            stage.begin_layer("body");
            if (task_.body.size() > 1) {
                stage.add(path_through(placed(task_.body, body), true),
                          stage.solid(palette.pose.faded(0.35), palette.pose, 1.5));
            }
            draw_axes(stage, body, palette.ink, 0.7 * pose_axis, 1.4);
        }
        if (stage.overlays().loci) {
            stage.begin_layer("pivot handles");
            for (const PlacedDyad& adjustable : adjustable_dyads(solved().solution)) {
                if (const std::optional<Vec2> fixed = pivot(adjustable.dyad, DyadEnd::Fixed)) {
                    draw_pivot_mark(stage, DyadEnd::Fixed, *fixed, 9);
                }
                if (const std::optional<Vec2> moving = pivot(adjustable.dyad, DyadEnd::Moving)) {
                    draw_pivot_mark(stage, DyadEnd::Moving, task_.poses.front().pose.to_world(*moving), 8);
                }
            }
        }
        draw_poses(stage, solved(), task_);
    }

    Box bounds(const Projector& /*project*/) const override {
        Box box;
        for (const TaskPose& entry : task_.poses) {
            box.include(entry.pose.position);
        }
        for (std::size_t i = 0; i < task_.poses.size(); i += stride_for(task_.poses.size(), most_marked)) {
            box.include(bounds_of(placed(task_.body, task_.poses[i].pose)));
        }
        return box;
    }

    std::vector<Pose3> places(std::size_t most) const override {
        std::vector<Pose3> shown;
        for (std::size_t i = 0; i < task_.poses.size(); i += stride_for(task_.poses.size(), most)) {
            shown.push_back(in_plane(task_.poses[i].pose));
        }
        return shown;
    }

private:
    const PlanarMotionTask& task_;
};

} // namespace

std::unique_ptr<TaskScene> scene_of(const PlanarMotionTask& task, const Solved& solved) {
    return std::make_unique<PlanarMotionScene>(task, solved);
}

std::vector<PlacedDyad> adjustable_dyads(const Solution& solution) {
    const auto* details = solution.find<PlanarMotionDetails>();
    std::vector<PlacedDyad> dyads;
    if (details == nullptr || details->freedom == PivotFreedom::None) {
        return dyads;
    }
    for (std::size_t pick = 0; pick < details->picked.size(); ++pick) {
        if (const std::optional<Dyad>& dyad = details->picked[pick]) {
            dyads.push_back({*dyad, pick});
        }
    }
    if (const FourBar* chosen = solution.chosen ? solution.chosen_linkage()->planar() : nullptr) {
        const auto close = [&](const Dyad& a, const Dyad& b, DyadEnd end) {
            return distance(pivot(a, end).value_or(Vec2{}), pivot(b, end).value_or(Vec2{})) <
                   1e-6 * solution.size;
        };
        for (const Dyad& dyad : {chosen->driver, chosen->follower}) {
            // A linkage that moves the poses has a dyad of its own on a pick.
            const auto stands_for = [&](const PlacedDyad& other) {
                const PivotPick* pick =
                    other.pick && other.dyad != chosen->driver ? &details->picks[*other.pick] : nullptr;
                const std::optional<Vec2> pin = pick != nullptr ? pivot(dyad, pick->end) : std::nullopt;
                return pin && distance(*pin, pick->point) < tolerance::table * solution.size;
            };
            auto known = std::find_if(dyads.begin(), dyads.end(), [&](const PlacedDyad& other) {
                return close(other.dyad, dyad, DyadEnd::Fixed) && close(other.dyad, dyad, DyadEnd::Moving);
            });
            known = known != dyads.end() ? known : std::find_if(dyads.begin(), dyads.end(), stands_for);
            if (known == dyads.end()) {
                dyads.push_back({dyad, std::nullopt});
            } else {
                known->dyad = dyad;
            }
        }
    }
    return dyads;
}

void draw_dyad(Stage& stage, const Dyad& dyad, const Pose2& body) {
    const Style thin = stage.pen(stage.palette().tint(stage.palette().faint, 0.6), 1);
    const std::optional<Vec2> fixed = pivot(dyad, DyadEnd::Fixed);
    const std::optional<Vec2> moving = pivot(dyad, DyadEnd::Moving);
    if (fixed && moving) {
        stage.add_line(*fixed, body.to_world(*moving), thin);
    } else {
        const Pose2 block = link_pose(dyad, body);
        stage.add_line(block.to_world({-stage.px(40), 0}), block.to_world({stage.px(40), 0}), thin);
    }
    if (fixed) {
        draw_pivot_mark(stage, DyadEnd::Fixed, *fixed, 4.5);
    }
    if (moving) {
        draw_pivot_mark(stage, DyadEnd::Moving, body.to_world(*moving), 4.5);
    }
}

} // namespace lw
