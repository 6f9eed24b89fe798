#include "ui/workspaces/form_page.h"

#include "core/io/design/design_file.h"
#include "core/io/import/rows.h"
#include "core/text/errors.h"
#include "render/qt_text.h"
#include "ui/panels/typed.h"
#include "ui/style/theme.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>
#include <QWheelEvent>

namespace lw {
namespace {

/// The wheel scrolls the page, and must not change a choice that happens to pass under it.
class SteadyComboBox final : public QComboBox {
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

QLineEdit* make_edit(const QString& name, const QString& label) {
    auto* edit = new QLineEdit;
    edit->setObjectName(name);
    edit->setAccessibleName(label);
    edit->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    edit->setMinimumWidth(40);
    return edit;
}

/// Leaves alone what the designer is typing.
void show_text(QLineEdit& edit, const QString& text) {
    if (!edit.isModified() && edit.text() != text) {
        edit.setText(text);
        edit.setCursorPosition(0);
    }
}

} // namespace

FormPage::FormPage(Document& document)
    : TaskPage(document), form_(new QFormLayout), area_(new QScrollArea), error_label_(new QLabel) {
    form_->setContentsMargins(0, 0, 2, 0);
    form_->setVerticalSpacing(4);
    form_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    auto* content = new QWidget;
    content->setLayout(form_);
    area_->setWidget(content);
    area_->setWidgetResizable(true);
    area_->setFrameShape(QFrame::NoFrame);
    area_->setFocusPolicy(Qt::NoFocus);
    area_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    error_label_->setObjectName("complaint");
    error_label_->setWordWrap(true);
    error_label_->setTextFormat(Qt::PlainText);
    error_label_->hide();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 6, 0, 0);
    column->addWidget(area_, 1);
    column->addWidget(error_label_);
    connect(&document, &Document::design_changed, error_label_, &QWidget::hide);
}

void FormPage::complain(const QString& text) {
    set_warning(*error_label_, true);
    error_label_->setText(text);
    error_label_->show();
}

bool FormPage::try_edit(const QString& label, const std::function<void(Task&)>& change) {
    const QString name = label.section(',', 0, 0);
    Task task = document().design().task;
    try {
        change(task);
        check_task(task);
    } catch (const InputError& error) {
        complain(tr("%1: %2. The design was not changed.").arg(name, qt(error.cause())));
        return false;
    }
    error_label_->hide();
    document().edit(tr("Edit “%1”").arg(name), [&](Design& design) { design.task = std::move(task); });
    return true;
}

void FormPage::add_row(const QString& label, QWidget* field, std::function<void(const Task&)> show) {
    label.isEmpty() ? form_->addRow(field) : form_->addRow(label, field);
    rows_.push_back({field, label, applies_, std::move(show)});
}

void FormPage::add_numbers(const QString& label, const QString& name, const std::vector<Number>& numbers,
                           std::function<std::string()> unit_for) {
    auto* field = new QWidget;
    auto* row = new QHBoxLayout(field);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(3);
    std::vector<QLineEdit*> edits;
    for (const Number& number : numbers) {
        QLineEdit* edit = edits.emplace_back(make_edit(
            numbers.size() > 1 ? name + QString::number(edits.size() + 1) : name, label.section(',', 0, 0)));
        edit->setPlaceholderText(number.if_empty);
        row->addWidget(edit);
        connect(edit, &QLineEdit::editingFinished, this, [this, edit, label, number] {
            if (!edit->isModified()) {
                return;
            }
            edit->setModified(false);
            const std::optional<double> value = typed_number(edit->text());
            if (value || (edit->text().trimmed().isEmpty() && !number.if_empty.isEmpty())) {
                try_edit(label, [&](Task& task) { number.set(task, value); });
            } else {
                complain(tr("%1: “%2” is not a number such as 12.5.")
                             .arg(edit->accessibleName(), edit->text().left(30)));
            }
            refresh();
        });
    }
    add_row(label, field, [edits, numbers](const Task& task) {
        for (std::size_t i = 0; i < edits.size(); ++i) {
            const std::optional<double> value = numbers[i].get(task);
            show_text(*edits[i], value ? qt(format_number(*value, 7)) : QString());
        }
    });
    rows_.back().unit_for = std::move(unit_for);
}

void FormPage::add_choice(const QString& label, const QString& name, const QStringList& items,
                          const std::function<int(const Task&)>& get,
                          const std::function<void(Task&, int)>& set) {
    auto* box = new SteadyComboBox;
    box->setObjectName(name);
    box->addItems(items);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(box, &QComboBox::activated, this, [this, label, get, set](int index) {
        if (index != get(document().design().task)) {
            try_edit(label, [&](Task& task) { set(task, index); });
            refresh();
        }
    });
    add_row(label, box, [box, get](const Task& task) { box->setCurrentIndex(get(task)); });
}

void FormPage::add_flag(const QString& label, const std::function<bool(const Task&)>& get,
                        const std::function<void(Task&, bool)>& set) {
    auto* box = new QCheckBox(label);
    box->setFocusPolicy(Qt::TabFocus);
    connect(box, &QCheckBox::clicked, this, [this, label, set](bool on) {
        try_edit(label, [&](Task& task) { set(task, on); });
        refresh();
    });
    add_row({}, box, [box, get](const Task& task) { box->setChecked(get(task)); });
}

void FormPage::add_text(const QString& label, const QString& name,
                        const std::function<QString(const Task&)>& get,
                        const std::function<void(QLineEdit&)>& typed) {
    QLineEdit* edit = make_edit(name, label);
    connect(edit, &QLineEdit::editingFinished, this, [edit, typed] {
        if (edit->isModified()) {
            edit->setModified(false);
            typed(*edit);
        }
    });
    add_row(label, edit, [edit, get](const Task& task) { show_text(*edit, get(task)); });
}

void FormPage::fit_height(int lines) {
    area_->setMaximumHeight(form_->sizeHint().height() + 2);
    area_->setMinimumHeight(std::min(area_->maximumHeight(), lines * fontMetrics().height()));
}

void FormPage::refresh() {
    const Design& design = document().design();
    for (Row& row : rows_) {
        const bool shown = !row.applies || row.applies(design.task);
        if (std::exchange(row.shown, shown) != shown) {
            form_->setRowVisible(row.field, shown);
        }
        if (shown) {
            row.show(design.task);
        }
        if (auto* label = qobject_cast<QLabel*>(form_->labelForField(row.field))) {
            label->setText(QString(row.label)
                               .replace("%1", qt(symbol(design.unit)))
                               .replace("%2", shown && row.unit_for ? qt(row.unit_for()) : QString()));
        }
    }
}

} // namespace lw
