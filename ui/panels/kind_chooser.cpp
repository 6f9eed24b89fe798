#include "ui/panels/kind_chooser.h"

#include "ui/workspaces/task_kinds.h"

#include <QWheelEvent>

namespace lw {

KindChooser::KindChooser(Document& document) : document_(document) {
    setObjectName("kind");
    setAccessibleName(tr("Kind of task"));
    setToolTip(tr("The kind of task"));
    setFocusPolicy(Qt::TabFocus);
    for (const TaskKind& kind : task_kinds()) {
        addItem(kind.name);
    }
    connect(this, &QComboBox::activated, this, &KindChooser::change_to);
    const auto put_aside = [this] {
        put_aside_[document_.study().design.task.index()] = document_.shared_study();
    };
    connect(&document, &Document::study_changed, this, put_aside);
    connect(&document, &Document::replaced, this, [this, put_aside] {
        put_aside_.clear();
        put_aside();
    });
    connect(&document, &Document::design_changed, this,
            [this] { setCurrentIndex(static_cast<int>(document_.design().task.index())); });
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
    const Design next = put_aside_.contains(kind) ? converted(put_aside_[kind]->design, earlier.unit)
                                                  : Design{.task = task_kinds()[kind].starting_task(earlier)};
    document_.edit(
        tr("Change kind of task"),
        [&](Design& design) {
            design.task = next.task;
            design.chosen = next.chosen;
            design.assembly = next.assembly;
            design.pinned = next.pinned;
        },
        Keep::Dimensions);
    emit document_.announced(
        tr("A file holds one task. The earlier one is not saved with this, but comes back if you "
           "switch back or undo."));
}

} // namespace lw
