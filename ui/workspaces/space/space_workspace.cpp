#include "ui/workspaces/space/space_workspace.h"

#include "core/text/tr.h"
#include "core/views/plots.h"
#include "ui/workspaces/limits_page.h"
#include "ui/workspaces/space/constraint_page.h"
#include "ui/workspaces/space/leg_page.h"
#include "ui/workspaces/space/space_pivot_page.h"
#include "ui/workspaces/space/space_pose_page.h"
#include "ui/workspaces/tolerances_page.h"

namespace lw {

SphericalWorkspace::SphericalWorkspace(Document& document) : document_(document) {
    auto* poses = new SpacePosePage(document);
    auto* pivots = new SpacePivotPage(document);
    add_page(poses, tr("Poses"));
    add_page(pivots, tr("Axes"));
    add_page(new LimitsPage(document), tr("Limits"));
    add_page(new TolerancesPage(document), tr("Tolerances"));
    add_tool(poses->tool());
    add_tool(pivots->tool(DyadEnd::Fixed));
    add_tool(pivots->tool(DyadEnd::Moving));
}

Task SphericalWorkspace::starting_task(const Design& earlier) {
    return SphericalMotionTask{
        .poses = {{AxisAngle{{-0.2, -1, 0.3}, radians(25)}},
                  {AxisAngle{{-1, 0, 0}, radians(20)}},
                  {AxisAngle{{-0.3, 1, -0.6}, radians(35)}}},
        .radius = earlier.unit == Unit::Inch ? 4 : usual_radius / millimetres_in(earlier.unit)};
}

QString SphericalWorkspace::next_step() const {
    const std::size_t count = space_poses(document_.design().task)->size();
    if (count < 2) {
        return tr("Double-click the sphere to add a pose.");
    }
    return count < 5 ? tr("Drag a pose by its dot, turn it by its ring, or drag an axis. Double-click to add "
                          "a pose; drag elsewhere to orbit.")
                     : tr("Drag a pose by its dot, or turn it by its ring. These poses determine the dyads; "
                          "with four poses you can choose the axes.");
}

SpatialWorkspace::SpatialWorkspace(Document& document)
    : document_(document), poses_(new SpacePosePage(document)), legs_(new LegPage(document)) {
    add_page(poses_, tr("Poses"));
    add_page(new ConstraintPage(document), tr("Surfaces"));
    add_page(legs_, tr("Legs"));
    add_page(new SpacePivotPage(document), tr("Pivots"));
    add_page(new LimitsPage(document), tr("Limits"));
    add_tool(poses_->tool());
}

Task SpatialWorkspace::starting_task(const Design& earlier) {
    SpatialMotionTask task;
    if (const auto* planar = std::get_if<PlanarMotionTask>(&earlier.task)) {
        for (const TaskPose& entry : planar->poses) {
            task.poses.push_back(
                {AxisAngle{{0, 0, 1}, entry.pose.angle}, in_plane(entry.pose.position), entry.importance});
        }
    }
    if (task.poses.empty()) {
        const double step = earlier.unit == Unit::Inch ? 0.4 : 10 / millimetres_in(earlier.unit);
        task.poses = {{AxisAngle{}, {}},
                      {AxisAngle{{0.3, 0.5, 1}, radians(35)}, step * Vec3{5, 4, 2}},
                      {AxisAngle{{0.8, 0.2, 1}, radians(75)}, step * Vec3{8, 10, -1}}};
    }
    return task;
}

void SpatialWorkspace::draw_handles(Stage& stage, double input) {
    PagedWorkspace::draw_handles(stage, input);
    legs_->draw_handles(stage);
    poses_->draw_handles(stage);
}

std::vector<Quantity> SpatialWorkspace::usual_charts() const {
    return {applies_to(Quantity::Margin, document_.study()) ? Quantity::Margin : Quantity::Output,
            Quantity::Transmission};
}

QString SpatialWorkspace::next_step() const {
    const auto* details = document_.study().solution.find<SpaceMotionDetails>();
    if (details != nullptr && !details->legs.empty()) {
        return tr("Click a pose to show the handles that move and turn it. On the Legs tab, tick the legs "
                  "that you want to keep.");
    }
    return tr("Double-click to add a pose: three give a Bennett or an RCCC linkage, and seven a platform. "
              "Click one for its handles.");
}

} // namespace lw
