#include "ui/workspaces/pose_list_page.h"

#include "core/text/tr.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>

namespace lw {

namespace {

void visit_poses(auto& task, const auto& act) {
    std::visit(
        [&](auto& typed) {
            if constexpr (requires { typed.poses; }) {
                act(typed.poses);
            }
        },
        task);
}

} // namespace

QBoxLayout* PoseListPage::build_list(NumberTable* table) {
    QBoxLayout* buttons = build(table);
    table->setObjectName("poses");
    allow_pasting([this](std::size_t row, std::size_t added) {
        document().edit({}, [&](Design& design) {
            visit_poses(design.task, [&](auto& poses) { insert_copies(poses, row, added); });
            design.reset_choice();
        });
    });
    buttons->addWidget(icon_button("add", tr("Insert a pose"), this, [this] { insert_after_selected(); }));
    buttons->addWidget(icon_button("delete", tr("Delete the pose"), this, [this] { remove_selected(); }));
    buttons->addWidget(icon_button("up", tr("Move the pose earlier"), this, [this] { shift_selected(-1); }));
    buttons->addWidget(icon_button("down", tr("Move the pose later"), this, [this] { shift_selected(1); }));
    buttons->addStretch();
    return buttons;
}

std::size_t PoseListPage::count() const {
    std::size_t found = 0;
    visit_poses(document().design().task, [&](const auto& poses) { found = poses.size(); });
    return found;
}

bool PoseListPage::insert_with(std::size_t index, const Document::Change& change) {
    if (count() >= limits::rows) {
        emit document().refused(tr("A design holds at most %1 poses.").arg(limits::rows));
        return false;
    }
    document().edit(tr("Add pose"), [&](Design& design) {
        change(design);
        design.reset_choice();
    });
    show_row(index);
    return true;
}

void PoseListPage::remove_selected() {
    remove_row(tr("Delete pose"), [](Design& design, std::size_t row) {
        visit_poses(design.task, [&](auto& poses) { erase_at(poses, row); });
        design.reset_choice();
    });
}

void PoseListPage::shift_selected(int places) {
    const std::optional<std::size_t> row = row_to_act_on();
    if (!row) {
        return;
    }
    if (const std::size_t target = *row + places; target < count()) {
        document().edit(
            tr("Reorder poses"),
            [&](Design& design) {
                visit_poses(design.task, [&](auto& poses) { std::swap(poses[*row], poses[target]); });
            },
            Keep::Dimensions);
        table().select_row(target);
    }
}

} // namespace lw
