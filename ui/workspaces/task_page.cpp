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

std::optional<std::size_t> TaskPage::row_to_act_on() const {
    if (!table_->selected_row()) {
        emit document_.refused(tr("Select one first, in the table or on the canvas."));
    }
    return table_->selected_row();
}

void TaskPage::remove_row(const QString& step, const std::function<void(Design&, std::size_t row)>& erase,
                          Keep keep) {
    if (const std::optional<std::size_t> row = row_to_act_on()) {
        document_.edit(
            step, [&](Design& design) { erase(design, *row); }, keep);
        if (const auto left = static_cast<std::size_t>(table_->model()->rowCount()); left > 0) {
            table_->select_row(std::min(*row, left - 1));
        }
    }
}

} // namespace lw
