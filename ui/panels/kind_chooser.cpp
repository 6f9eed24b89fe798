#include "ui/panels/kind_chooser.h"

#include "core/text/tr.h"
#include "ui/workspaces/task_kinds.h"

#include <QWheelEvent>

namespace lw {

KindChooser::KindChooser(Document& document) : document_(document) {
    setObjectName("kind");
    setAccessibleName(tr("Kind of task"));
    setToolTip(tr("The kind of task"));
    setFocusPolicy(Qt::TabFocus);
    for (const KindEntry& kind : task_kinds()) {
        addItem(kind.name);
    }
    connect(this, &QComboBox::activated, this, &KindChooser::change_to);
    connect(&document, &Document::replaced, this, [this] { offered_.reset(); });
    connect(&document, &Document::design_changed, this, &KindChooser::show_design);
}

/// The kinds of which the design keeps a task are marked in the list.
void KindChooser::show_design() {
    const Design& design = document_.design();
    const auto kinds = task_kinds();
    for (int index = 0; index < count(); ++index) {
        const KindEntry& kind = kinds[index];
        const QString text =
            design.kept_task(kind.keyword) != nullptr ? tr("%1 (kept)").arg(kind.name) : kind.name;
        if (text != itemText(index)) {
            setItemText(index, text);
        }
    }
    setCurrentIndex(static_cast<int>(design.task.index()));
}

void KindChooser::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

void KindChooser::change_to(std::size_t kind) {
    document_.finish_editing();
    const Design earlier = document_.design_to_save();
    if (kind == earlier.task.index()) {
        return;
    }
    const KindEntry next = task_kinds()[kind];
    const bool untouched = std::exchange(offered_, std::nullopt) == earlier.task && earlier.pinned.empty();
    if (earlier.kept_task(next.keyword) == nullptr) {
        offered_ = next.starting_task(earlier);
    }
    change_task(document_, tr("Change kind of task"), [&](Design& design) {
        offered_ ? design.take_task(*offered_) : void(design.return_to(next.keyword));
        std::erase_if(design.kept_tasks, [&](const KeptTask& kept) {
            return untouched && kept.task == earlier.task &&
                   task_traits(design.task).measured_on != kind_of(kept.task);
        });
    });
}

} // namespace lw
