#include "ui/panels/task_panel.h"

#include "core/io/result.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/style/theme.h"
#include "ui/workspaces/task_kinds.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QScrollArea>

namespace lw {

TaskPanel::TaskPanel(Document& document)
    : document_(document), name_(new QLineEdit), unit_(new QComboBox), slot_(new QVBoxLayout),
      notes_(new QLabel), view_panel_(new ViewPanel(document)) {
    constexpr int longest_name = 200;
    name_->setObjectName("name");
    name_->setAccessibleName(tr("Name"));
    name_->setPlaceholderText(tr("Name"));
    name_->setMaxLength(longest_name);
    unit_->setObjectName("unit");
    unit_->setAccessibleName(tr("Unit"));
    unit_->setToolTip(tr("The unit of length"));
    for (const Unit unit : all_units) {
        unit_->addItem(qt(symbol(unit)));
    }
    notes_->setObjectName("notes");
    notes_->setWordWrap(true);
    notes_->setTextFormat(Qt::PlainText);
    notes_->setAlignment(Qt::AlignTop);
    notes_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* notes_area = new QScrollArea;
    notes_area->setWidget(notes_);
    notes_area->setWidgetResizable(true);
    notes_area->setFrameShape(QFrame::NoFrame);
    notes_area->setFocusPolicy(Qt::NoFocus);
    notes_area->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);

    auto* top = new QHBoxLayout;
    top->addWidget(name_, 1);
    top->addWidget(unit_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 6, 10, 8);
    column->addWidget(make_heading(tr("Task")));
    column->addLayout(top);
    column->addLayout(slot_, 3);
    column->addWidget(notes_area, 1);
    column->addWidget(view_panel_);

    connect(name_, &QLineEdit::editingFinished, this, [this] {
        if (name_->isModified()) {
            name_->setModified(false);
            document_.edit(tr("Rename"), [&](Design& design) { design.name = name_->text().toStdString(); });
        }
    });
    connect(unit_, &QComboBox::activated, this, [this](int index) { change_unit(all_units[index]); });
    connect(&document, &Document::design_changed, this, &TaskPanel::show_design);
    connect(&document, &Document::study_changed, this, &TaskPanel::show_notes);
    connect(&document, &Document::kind_changed, this, &TaskPanel::change_workspace);
    change_workspace();
    show_design();
}

void TaskPanel::show_design() {
    const Design& design = document_.design();
    if (const QString name = qt(design.name); name != name_->text()) {
        name_->setText(name);
        name_->setCursorPosition(0);
    }
    unit_->setCurrentIndex(static_cast<int>(design.unit));
    workspace_->refresh();
}

void TaskPanel::change_workspace() {
    delete workspace_;
    workspace_ = task_kinds()[document_.design().task.index()].make_workspace(document_);
    slot_->addWidget(workspace_);
    // A sketch has long forms, and few notes besides its verdict.
    qobject_cast<QBoxLayout*>(layout())->setStretchFactor(
        slot_, task_traits(document_.design().task).is_sketch ? 9 : 3);
    emit workspace_changed(workspace_);
}

void TaskPanel::show_notes() {
    QStringList notes;
    const Solution& solution = document_.study().solution;
    if (const Linkage* chosen = solution.chosen_linkage();
        chosen != nullptr && !chosen->is_usable() && solution.chosen != solution.proposed) {
        notes.push_back(
            tr("The linkage that is shown is not usable. The one that is proposed has a ★ in the list."));
    }
    for (const std::string& note : notes_of(document_.study())) {
        notes.push_back(qt(note));
    }
    notes_->setText(notes.join("\n\n"));
    workspace_->refresh();
}

void TaskPanel::change_unit(Unit unit) {
    const Unit old = document_.design().unit;
    if (unit == old) {
        return;
    }
    QMessageBox box(QMessageBox::Question, "Linkwright",
                    tr("Convert the lengths from %1 to %2, so that the machine keeps its size?")
                        .arg(qt(symbol(old)), qt(symbol(unit))),
                    QMessageBox::Cancel, this);
    QPushButton* convert = box.addButton(tr("Convert"), QMessageBox::AcceptRole);
    QPushButton* relabel = box.addButton(tr("Keep the numbers"), QMessageBox::ActionRole);
    box.setDefaultButton(convert);
    box.exec();
    if (box.clickedButton() == convert) {
        document_.edit(
            tr("Convert unit"), [&](Design& design) { design = converted(design, unit); }, Keep::Dimensions);
    } else if (box.clickedButton() == relabel) {
        document_.edit(tr("Change unit"), [&](Design& design) { design.unit = unit; });
    }
    show_design();
}

} // namespace lw
