#include "ui/workspaces/planar_motion/pose_page.h"

#include "core/text/tr.h"

namespace lw {
namespace {

constexpr int angle_column = 2;

std::vector<TaskPose>& poses_of(Design& design) {
    return std::get<PlanarMotionTask>(design.task).poses;
}

Move turning(std::size_t index) {
    return [index](Design& design, const Pointer& pointer) {
        Pose2& pose = poses_of(design)[index].pose;
        pose.angle = pointer.snapped_angle(angle_of(pointer.at - pose.position));
    };
}

} // namespace

PosePage::PosePage(Document& document) : PoseListPage(document) {
    const auto value = [this](std::size_t row, int column) -> std::optional<double> {
        if (row >= poses().size()) {
            return std::nullopt;
        }
        const Pose2& pose = poses()[row].pose;
        return column == angle_column ? degrees(pose.angle) : coordinate(pose.position, column);
    };
    const auto set = [&document](std::size_t row, int column, double typed) {
        document.edit(tr("Edit pose"), [&](Design& design) {
            Pose2& pose = poses_of(design)[row].pose;
            if (column == angle_column) {
                pose.angle = radians(typed);
            } else {
                coordinate(pose.position, column) = typed;
            }
        });
    };
    build_list(new NumberTable(tr("Pose"), {value, set}));
}

const std::vector<TaskPose>& PosePage::poses() const {
    return std::get<PlanarMotionTask>(document().design().task).poses;
}

void PosePage::refresh() {
    table().refresh(poses().size(), {length_column("x"), length_column("y"), {tr("angle, °"), 2}});
}

void PosePage::add_handles(const View& view, std::vector<Handle>& handles) {
    // A long table has handles only for the selected pose.
    const bool all = poses().size() <= most_poses_in_full;
    for (std::size_t i = 0; i < poses().size(); ++i) {
        if (!all && table().selected_row() != i) {
            continue;
        }
        const Pose2& pose = poses()[i].pose;
        const auto select = [this, i] { show_row(i); };
        const Move move = [i](Design& design, const Pointer& pointer) {
            poses_of(design)[i].pose.position = pointer.snapped();
        };
        handles.push_back(
            {pose.position, tr("Move pose"),
             tr("Drag to move pose %1. Shift turns snapping on or off; Esc cancels.").arg(i + 1), move,
             select, is_selected(i)});
        handles.push_back({pose.to_world({pose_axis * view.viewport.pixel, 0}), tr("Turn pose"),
                           tr("Drag to turn pose %1.").arg(i + 1), turning(i), select});
    }
}

bool PosePage::insert(std::size_t index, const Pose2& pose) {
    return insert_with(index, [&](Design& design) {
        poses_of(design).insert(poses_of(design).begin() + static_cast<std::ptrdiff_t>(index), {pose});
    });
}

/// Half-way to the next pose, or carrying on from the last two.
void PosePage::insert_after_selected() {
    constexpr double first_step_millimetres = 50;
    const std::size_t count = poses().size();
    if (count == 0) {
        insert(0, {});
        return;
    }
    const std::size_t index = std::min(table().selected_row().value_or(count - 1), count - 1);
    const Pose2 here = poses()[index].pose;
    Pose2 next{
        here.position +
            Vec2{std::round(100 * first_step_millimetres / millimetres_in(document().design().unit)) / 100,
                 0},
        here.angle + radians(15)};
    if (count > 1) {
        const bool last = index + 1 == count;
        const Pose2& other = poses()[last ? index - 1 : index + 1].pose;
        const double turn = wrap_near(other.angle - here.angle);
        next = last ? Pose2{here.position + rotated(here.position - other.position, -turn / 2),
                            here.angle - turn}
                    : Pose2{lerp(here.position, other.position, 0.5), here.angle + turn / 2};
    }
    insert(index + 1, next);
}

Tool PosePage::tool() {
    const auto place = [this](const Pointer& pointer) {
        // Turned a little from the last, since equal angles make a special task.
        const std::size_t index = poses().size();
        const double angle =
            index == 0 ? 0 : radians(std::round(degrees(wrap_near(poses().back().pose.angle))) + 15);
        return insert(index, {pointer.snapped(), angle}) ? turning(index) : Move();
    };
    return {tr("Add pose"), "pose", "P",
            tr("Click to place a pose. Keep the button down and drag to turn it."), place};
}

} // namespace lw
