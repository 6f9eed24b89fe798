#include "ui/workspaces/tolerances_page.h"

#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/planar_motion/repair_command.h"

#include <QBoxLayout>
#include <QPushButton>

namespace lw {

namespace {

/// Null past the last pose.
auto* importance_at(auto& task, std::size_t row) {
    if (auto* poses = space_poses(task)) {
        return row < poses->size() ? &(*poses)[row].importance : nullptr;
    }
    auto& poses = std::get<PlanarMotionTask>(task).poses;
    return row < poses.size() ? &poses[row].importance : nullptr;
}

std::size_t count_of(const Task& task) {
    return space_poses(task) != nullptr ? space_poses(task)->size()
                                        : std::get<PlanarMotionTask>(task).poses.size();
}

} // namespace

TolerancesPage::TolerancesPage(Document& document) : TaskPage(document) {
    const auto value = [this, &document](std::size_t row, int index) -> std::optional<double> {
        const Importance* importance = importance_at(document.design().task, row);
        if (importance == nullptr || (column_at(index) < Column::Weight && !importance->tolerance)) {
            return std::nullopt;
        }
        const PoseTolerance allowed = importance->tolerance.value_or(PoseTolerance{});
        const std::array values{allowed.position, degrees(allowed.angle), importance->weight.value_or(1),
                                importance->exact ? 1.0 : 0.0};
        return values[static_cast<std::size_t>(column_at(index))];
    };
    QBoxLayout* buttons = build(new NumberTable(
        tr("Pose"), {value,
                     [this](std::size_t row, int index, double typed) { set(row, column_at(index), typed); },
                     {},
                     [this](std::size_t row, int index) { set(row, column_at(index), std::nullopt); }}));
    table().setObjectName("tolerances");
    table().setToolTip(
        tr("If no linkage through the exact poses is usable, each pose may be moved within its "
           "tolerance.\nWith more than five poses, those with more weight are met more closely."));
    auto* all = text_button(tr("Copy to all"), tr("Give every pose the tolerance of the selected pose"), this,
                            [this] { copy_to_all(); });
    buttons->addWidget(all);
    buttons->addStretch();

    auto* repair = new QPushButton(tr("Find a usable linkage with nearby poses"));
    repair->setToolTip(tr("Move the poses as little as possible to get a usable linkage"));
    connect(repair, &QPushButton::clicked, this,
            [this, &document] { find_nearest_usable_design(document, *window()); });
    layout()->addWidget(repair);
}

/// On a sphere a pose has no position.
TolerancesPage::Column TolerancesPage::column_at(int index) const {
    return static_cast<Column>(
        std::min(index + (task_traits(document().design().task).sphere_radius ? 1 : 0), 3));
}

void TolerancesPage::refresh() {
    std::vector<NumberTable::Column> columns{
        {QStringLiteral("± %1").arg(qt(symbol(document().design().unit))), length_column({}).decimals, true,
         true},
        {"± °", 2, true, true},
        {tr("weight"), 2, true, true},
        {.name = tr("exact"), .is_flag = true}};
    columns.erase(columns.begin(), columns.begin() + static_cast<int>(column_at(0)));
    table().refresh(count_of(document().design().task), columns);
}

void TolerancesPage::set(std::size_t row, Column column, std::optional<double> typed) {
    if (typed.value_or(0) < 0) {
        emit document().refused(tr("Pose %1: a tolerance or a weight cannot be negative.").arg(row + 1));
        return;
    }
    document().edit(tr("Edit tolerances"), [&](Design& design) {
        Importance& importance = *importance_at(design.task, row);
        PoseTolerance allowed = importance.tolerance.value_or(PoseTolerance{});
        if (column == Column::Weight) {
            importance.weight = typed;
        } else if (column == Column::Exact) {
            importance.exact = typed > 0;
        } else {
            (column == Column::Position ? allowed.position : allowed.angle) =
                typed.value_or(0) * (column == Column::Angle ? radians(1) : 1);
            importance.tolerance = allowed != PoseTolerance{} ? std::optional(allowed) : std::nullopt;
        }
    });
}

void TolerancesPage::copy_to_all() {
    const Importance* given = importance_at(document().design().task, table().selected_row().value_or(0));
    if (given != nullptr) {
        document().edit(tr("Copy tolerance"), [allowed = given->tolerance](Design& design) {
            for (std::size_t row = 0; row < count_of(design.task); ++row) {
                importance_at(design.task, row)->tolerance = allowed;
            }
        });
    }
}

void TolerancesPage::add_handles(const View& view, std::vector<Handle>& handles) {
    const auto* task = std::get_if<PlanarMotionTask>(&document().design().task);
    const std::optional<std::size_t> row = table().selected_row();
    if (isHidden() || task == nullptr || !row || *row >= task->poses.size()) {
        return;
    }
    // Behind the pose, and a little way out, so that even no tolerance has a handle of its own.
    const TaskPose& entry = task->poses[*row];
    const double clear = 14 * view.viewport.pixel;
    const Move move = [row, clear, origin = entry.pose.position](Design& design, const Pointer& pointer) {
        std::optional<PoseTolerance>& allowed = importance_at(design.task, *row)->tolerance;
        allowed = {pointer.snapped_length(std::max(distance(pointer.at, origin) - clear, 0.0)),
                   allowed.value_or(PoseTolerance{}).angle};
    };
    handles.push_back(
        {entry.pose.to_world({0, -entry.importance.tolerance.value_or(PoseTolerance{}).position - clear}),
         tr("Edit tolerances"), tr("Drag to set how far the pose may be moved."), move});
}

void TolerancesPage::remove_selected() {
    if (const std::optional<std::size_t> row = table().selected_row()) {
        document().edit(tr("Clear tolerances"),
                        [&](Design& design) { *importance_at(design.task, *row) = {}; });
    }
}

} // namespace lw
