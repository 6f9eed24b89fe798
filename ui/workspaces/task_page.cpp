#include "ui/workspaces/task_page.h"

#include "core/text/tr.h"
#include "render/qt_text.h"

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
    connect(table, &NumberTable::pasted, this, &TaskPage::paste);
    connect(table, &NumberTable::copied, this, [this](std::size_t rows) {
        emit document_.announced(
            (rows == 1 ? tr("%1 row is on the clipboard.") : tr("%1 rows are on the clipboard.")).arg(rows));
    });
    return buttons;
}

void TaskPage::allow_pasting(Insert insert, std::size_t most_rows) {
    insert_ = std::move(insert);
    most_rows_ = most_rows;
}

void TaskPage::paste(const NumberTable::Rows& rows, std::size_t first, std::size_t after) {
    constexpr std::size_t most_pasted = 2000;
    const std::size_t count = table_->model()->rowCount() + (insert_ ? rows.size() : 0);
    if (rows.size() > most_pasted || (insert_ && count > most_rows_)) {
        emit document_.refused(tr(
            "That is too many rows to add. To replace the task's rows with them, paste them on the canvas."));
        return;
    }
    document_.edit_in_one_step(tr("Paste rows"), [&] {
        if (insert_) {
            insert_(after, rows.size());
        }
        table_->write_rows(insert_ ? after : first, rows, count);
    });
    table_->select_row(insert_ ? after + rows.size() - 1 : first);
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
