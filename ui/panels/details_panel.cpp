#include "ui/panels/details_panel.h"

#include "core/analysis/describe.h"
#include "ui/qt_text.h"
#include "ui/style/theme.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>

namespace lw {

DetailsPanel::DetailsPanel(const Document& document) : document_(document), table_(new QTableWidget(0, 2)) {
    table_->setObjectName("dimensions");
    table_->setAccessibleName(tr("Dimensions"));
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setTabKeyNavigation(false);
    table_->setShowGrid(false);

    table_->setAlternatingRowColors(true);
    table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    table_->horizontalHeader()->hide();
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->setColumnWidth(0, fontMetrics().horizontalAdvance("Transmission quality") + 12);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setMinimumSectionSize(0);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 6, 10, 8);
    column->addWidget(make_heading(tr("Dimensions")));
    column->addWidget(table_);
    connect(&document, &Document::study_changed, this, &DetailsPanel::show_study);
}

void DetailsPanel::show_study() {
    const Study& study = document_.study();
    const Linkage* linkage = study.solution.chosen_linkage();
    const std::vector<Fact> rows =
        linkage != nullptr && study.motion
            ? facts(*linkage, study.motion->shown, study.solution.size, study.design.unit)
            : std::vector<Fact>{};
    table_->setRowCount(static_cast<int>(rows.size()));
    for (int row = 0; row < table_->rowCount(); ++row) {
        if (table_->item(row, 0) == nullptr) {
            table_->setItem(row, 0, new QTableWidgetItem);
            table_->setItem(row, 1, new QTableWidgetItem);
            table_->item(row, 1)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        }
        table_->item(row, 0)->setText(qt(rows[row].name));
        table_->item(row, 1)->setText(qt(rows[row].value));
        // A long value wraps, as a number must never be cut off.
        const int lines = 1 + (fontMetrics().horizontalAdvance(qt(rows[row].value)) + 10) /
                                  std::max(table_->columnWidth(1), 60);
        table_->setRowHeight(row, lines * fontMetrics().height() + 5);
    }
}

} // namespace lw
