#include "ui/panels/results/details_panel.h"

#include "core/families/four_bar/coupler_curve.h"
#include "core/report/facts.h"
#include "core/report/machine_report.h"
#include "core/study/building.h"
#include "core/text/tr.h"
#include "core/views/curve_overlays.h"
#include "render/qt_text.h"
#include "ui/panels/results/graph_panel.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QPainter>
#include <QPlainTextEdit>
#include <QStyledItemDelegate>
#include <QTabWidget>
#include <QTableWidget>

namespace lw {
namespace {

constexpr int cell_margin = 4;
constexpr int gap = 14;

/// Paints a whole row, so that a value has all the room that its own name leaves.
class FactDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        const int name_width = option.fontMetrics.horizontalAdvance(index.data().toString());
        painter->setFont(option.font);
        painter->setPen(option.palette.text().color());
        painter->drawText(option.rect.adjusted(name_width + gap, 0, -cell_margin, 0),
                          Qt::AlignRight | Qt::AlignVCenter | Qt::TextWordWrap,
                          index.siblingAtColumn(1).data().toString());
    }
};

QTableWidget* make_table(const char* name, const QString& accessible_name) {
    auto* table = new QTableWidget(0, 2);
    table->setObjectName(name);
    table->setAccessibleName(accessible_name);
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setTabKeyNavigation(false);
    table->setShowGrid(false);
    table->setItemDelegate(new FactDelegate(table));
    table->setAlternatingRowColors(true);
    table->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    table->horizontalHeader()->hide();
    table->horizontalHeader()->setStretchLastSection(true);

    table->verticalHeader()->hide();
    table->verticalHeader()->setMinimumSectionSize(0);
    return table;
}

} // namespace

DetailsPanel::DetailsPanel(const Document& document, const Playback& playback)
    : document_(document), playback_(playback), tabs_(new QTabWidget),
      dimensions_(make_table("dimensions", tr("Dimensions"))),
      posture_(make_table("posture", tr("This posture"))), summary_(make_table("summary", tr("Summary"))),
      equation_(new QPlainTextEdit) {
    tabs_->setDocumentMode(true);
    tabs_->addTab(dimensions_, tr("Dimensions"));
    tabs_->addTab(posture_, tr("This posture"));
    tabs_->setTabToolTip(1, tr("Values at the playhead"));
    equation_->setObjectName("equation");
    equation_->setAccessibleName(tr("The coupler curve's equation"));
    equation_->setReadOnly(true);
    equation_->setTabChangesFocus(true);
    tabs_->setTabToolTip(tabs_->addTab(equation_, tr("Equation")),
                         tr("The equation of the coupler curve, for both assemblies"));
    tabs_->addTab(new GraphPanel(document), tr("Graph"));
    tabs_->setTabToolTip(tabs_->addTab(summary_, tr("Summary")),
                         tr("What the whole motion asks of the drivers, springs and pins"));
    connect(tabs_, &QTabWidget::currentChanged, this, &DetailsPanel::show_study);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 2, 10, 8);
    column->addWidget(tabs_);
    connect(&document, &Document::study_changed, this, &DetailsPanel::show_study);
    connect(&playback, &Playback::moved, this, &DetailsPanel::show_posture);
    connect(tabs_, &QTabWidget::currentChanged, this, &DetailsPanel::show_posture);
}

void DetailsPanel::show_study() {
    const Study& study = document_.study();
    tabs_->setTabText(0, task_traits(study.design.task).is_sketch && !study.on_kept_task ? tr("Mobility")
                                                                                         : tr("Dimensions"));
    std::vector<Fact> rows = building_facts(study);
    if (study.motion) {
        std::ranges::move(facts(*study.linkage(), study.motion->shown, study.size(), study.design.unit),
                          std::back_inserter(rows));
    }
    show_facts(*dimensions_, rows);
    const bool traces = tracing_four_bar(study) != nullptr;
    const bool is_longer = study.design.chosen && mechanism_in(*study.design.chosen) != nullptr;
    for (const auto& [tab, applies] :
         {std::pair{2, traces}, std::pair{3, is_longer}, std::pair{4, study.summary.has_value()}}) {
        if (applies != tabs_->isTabVisible(tab)) {
            tabs_->setTabVisible(tab, applies);
        }
    }
    if (const bool has_forces = study.summary && study.motion->mechanism.has_forces();
        std::exchange(had_forces_, has_forces) != has_forces && has_forces) {
        tabs_->setCurrentWidget(summary_);
    }
    if (study.summary && tabs_->currentWidget() == summary_) {
        show_facts(*summary_,
                   summary_facts(*study.summary, *study.motion, study.forces.machine, study.design.unit));
    }
    if (traces && tabs_->currentWidget() == equation_) {
        equation_->setPlainText(qt(format_equation(curve_equation(*study.design.chosen_four_bar()), "\n")));
    }
}

void DetailsPanel::show_posture() {
    const Study& study = document_.study();
    if (tabs_->currentWidget() == posture_) {
        show_facts(*posture_, study.motion
                                  ? posture_facts(*study.linkage(), *study.motion, study.forces.machine,
                                                  study.motion->at(playback_.input()), study.solution.size,
                                                  study.design.unit)
                                  : std::vector<Fact>{});
    }
}

void DetailsPanel::show_facts(QTableWidget& table, const std::vector<Fact>& rows) const {
    table.setRowCount(static_cast<int>(rows.size()));
    // From the panel's width, since a table that has not been shown yet does not know its own.
    const int room = width() - 36 - gap - cell_margin;
    for (int row = 0; row < table.rowCount(); ++row) {
        if (table.item(row, 0) == nullptr) {
            table.setItem(row, 0, new QTableWidgetItem);
            table.setItem(row, 1, new QTableWidgetItem);
            table.setSpan(row, 0, 1, 2);
        }
        table.item(row, 0)->setText(qt(rows[row].name));
        table.item(row, 1)->setText(qt(rows[row].value));
        // A long value wraps, as a number must never be cut off.
        const QFontMetrics metrics = table.fontMetrics();
        const QRect left(0, 0, std::max(room - metrics.horizontalAdvance(qt(rows[row].name)), 60), 0);
        const bool fits = metrics.horizontalAdvance(qt(rows[row].value)) <= left.width();
        table.setRowHeight(
            row, 5 + (fits ? metrics.height()
                           : metrics.boundingRect(left, Qt::TextWordWrap, qt(rows[row].value)).height()));
    }
}

} // namespace lw
