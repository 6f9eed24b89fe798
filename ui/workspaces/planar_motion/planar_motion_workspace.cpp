#include "ui/workspaces/planar_motion/planar_motion_workspace.h"

#include "core/text/tr.h"
#include "ui/workspaces/limits_page.h"
#include "ui/workspaces/planar_motion/pivot_page.h"
#include "ui/workspaces/planar_motion/pose_page.h"
#include "ui/workspaces/shapes/shapes_page.h"
#include "ui/workspaces/tolerances_page.h"

namespace lw {

namespace {

class SelectablePoses final : public SelectableList<PlanarMotionTask, &PlanarMotionTask::poses> {
    Polyline places(const Task& task) const override {
        Polyline all;
        std::ranges::transform(list_in(task), std::back_inserter(all),
                               [](const TaskPose& one) { return one.pose.position; });
        return all;
    }

    /// With every pose go the body and the pivots.
    std::optional<std::string> transform(Task& task, const Items& items,
                                         const Similarity& map) const override {
        auto& motion = std::get<PlanarMotionTask>(task);
        for (const std::size_t item : items) {
            Pose2& pose = motion.poses[item].pose;
            pose = {map(pose.position), map.only_shifts()
                                            ? pose.angle
                                            : Rotation(wrap_near(angle_of(map.along(pose.angle.rotor())),
                                                                 map.mirrors ? Rotation() : pose.angle))};
        }
        if (items.size() == motion.poses.size()) {
            const Similarity in_body{.factor = {map.scale(), 0}, .mirrors = map.mirrors};
            std::ranges::transform(motion.body, motion.body.begin(), in_body);
            for (PivotPick& pick : motion.picks) {
                const bool is_fixed = pick.end == DyadEnd::Fixed;
                pick.point = (is_fixed ? map : in_body)(pick.point);
                pick.partner =
                    pick.partner ? std::optional((is_fixed ? in_body : map)(*pick.partner)) : std::nullopt;
            }
        }
        return std::nullopt;
    }
};

} // namespace

const Selectable* PlanarMotionWorkspace::selectable() const {
    static const SelectablePoses poses;
    return &poses;
}

PlanarMotionWorkspace::PlanarMotionWorkspace(Document& document)
    : document_(document), pivots_(new PivotPage(document)) {
    auto* poses = new PosePage(document);
    add_links_chooser(document);
    add_page(poses, tr("Poses"));
    add_page(pivots_, tr("Pivots"));
    add_page(new LimitsPage(document), tr("Limits"));
    add_page(new TolerancesPage(document), tr("Tolerances"));
    add_page(new ShapesPage(document), tr("Shapes"));
    add_tool(poses->tool());
    fixed_tool_ = add_tool(pivots_->tool(DyadEnd::Fixed));
    moving_tool_ = add_tool(pivots_->tool(DyadEnd::Moving));
}

Task PlanarMotionWorkspace::starting_task(const Design& earlier) {
    PlanarMotionTask task;
    if (const std::optional<Motion> motion = study(earlier, {.preview = true}).motion;
        motion && motion->mechanism.is_planar() && !motion->mechanism.tracers.empty()) {
        for (const double fraction : {0.15, 0.35, 0.55}) {
            task.poses.push_back(
                {flat(motion->at(motion->shown_branch().inputs.at(fraction)).place_of(motion->body))});
        }
        for (const Joint& joint : motion->mechanism.joints) {
            if (joint.joins(ground_link) && joint.type == JointType::Revolute) {
                task.picks.push_back({DyadEnd::Fixed, flat(joint.point)});
            }
        }
    }
    return task;
}

std::optional<std::size_t> PlanarMotionWorkspace::tool_suggested_at(const Pointer& pointer,
                                                                    const View& view) {
    const std::optional<DyadEnd> end = view.overlays.loci ? pivots_->locus_at(pointer) : std::nullopt;
    if (!end) {
        return std::nullopt;
    }
    return end == DyadEnd::Fixed ? fixed_tool_ : moving_tool_;
}

std::vector<Quantity> PlanarMotionWorkspace::usual_charts() const {
    return {std::get<PlanarMotionTask>(document_.design().task).poses.size() > 5 ? Quantity::Error
                                                                                 : Quantity::Output,
            Quantity::Transmission};
}

QString PlanarMotionWorkspace::next_step() const {
    const std::size_t count = std::get<PlanarMotionTask>(document_.design().task).poses.size();
    const auto* details = document_.study().solution.find<PlanarMotionDetails>();
    if (count < 2 || details == nullptr) {
        return count == 0 ? tr("Double-click the canvas to add the first pose.")
                          : tr("Double-click the canvas to add another pose.");
    }
    if (count > 5) {
        return tr("Drag a pose by its dot, or turn it by its ring. On the Tolerances tab, give more weight "
                  "to the important poses.");
    }
    switch (details->freedom) {
    case PivotFreedom::None:
        return tr("Drag a pose by its dot, or turn it by its ring. These poses determine the dyads; with "
                  "four poses you can choose the pivots.");
    case PivotFreedom::Curve:
        return tr("Drag a pose by its dot, or turn it by its ring. Slide a pivot along its curve, or "
                  "double-click to add a fifth pose.");
    case PivotFreedom::Plane:
        return tr("Drag a pose or a pivot. A moving pivot on the circle of sliders makes a slider. "
                  "Double-click to add a pose.");
    default:
        return tr("Drag a pose or a pivot. Double-click to add a pose.");
    }
}

} // namespace lw
