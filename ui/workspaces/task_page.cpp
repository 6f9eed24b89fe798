#include "ui/workspaces/task_page.h"

#include "core/model/numbers.h"
#include "ui/qt_text.h"

#include <QBoxLayout>

namespace lw {

QBoxLayout* TaskPage::build(NumberTable* table) {
    table_ = table;
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(2);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 4, 0, 0);
    column->setSpacing(4);
    column->addWidget(table);
    column->addLayout(buttons);
    connect(table, &NumberTable::selection_changed, this, &TaskPage::selection_changed);
    connect(table, &NumberTable::refused, &document_, &Document::refused);
    return buttons;
}

void TaskPage::show_row(std::size_t row) {
    emit wanted();
    table_->select_row(row);
}

bool TaskPage::is_selected(std::size_t row) const {
    return !isHidden() && table_->selected_row() == row;
}

NumberTable::Column TaskPage::length_column(const QString& name) const {
    return {QStringLiteral("%1, %2").arg(name, qt(symbol(document_.design().unit))),
            std::max(decimals_for(document_.study().solution.size, 4), 1)};
}

} // namespace lw
