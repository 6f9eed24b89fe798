#include "ui/panels/results/compare_dialog.h"

#include "core/families/names.h"
#include "core/report/describe.h"
#include "core/report/facts.h"
#include "core/text/tr.h"
#include "core/views/scene.h"
#include "render/paint.h"
#include "render/qt_text.h"
#include "ui/document/pinning.h"
#include "ui/style/theme.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTableWidget>
#include <QVBoxLayout>

namespace lw {

namespace {

constexpr QSize picture_size{190, 130};

std::vector<Fact> compared_facts(const Study& study, const Linkage& linkage) {
    const Unit unit = study.design.unit;
    const std::string defect = defect_words(linkage.verdict.defect);
    std::vector<Fact> rows{{CompareDialog::tr("Type").toStdString(), title(linkage)},
                           {CompareDialog::tr("Verdict").toStdString(),
                            linkage.verdict.between ? defect + ", " + defect_place(linkage) : defect}};
    for (Fact& fact : facts(linkage, linkage.verdict.branch, study.solution.size, unit)) {
        rows.push_back(std::move(fact));
    }
    return rows;
}

} // namespace

CompareDialog::CompareDialog(Document& document, QWidget* parent)
    : QDialog(parent), document_(document), table_(new QTableWidget) {
    setWindowTitle(tr("Compare linkages"));
    table_->setObjectName("comparison");
    table_->setAccessibleName(windowTitle());
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setSelectionMode(QAbstractItemView::NoSelection);
    table_->setAlternatingRowColors(true);
    table_->setShowGrid(false);
    table_->setTabKeyNavigation(false);
    table_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->horizontalHeader()->setDefaultSectionSize(picture_size.width() + 16);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    auto* column = new QVBoxLayout(this);
    column->addWidget(table_);
    column->addWidget(buttons);
    resize(820, 620);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    // Queued, as a button that caused the change is replaced.
    for (const auto change : {&Document::study_changed, &Document::gesture_ended}) {
        connect(
            &document, change, this,
            [this] {
                if (isVisible() && !document_.in_gesture()) {
                    show_study();
                }
            },
            Qt::QueuedConnection);
    }
}

void CompareDialog::showEvent(QShowEvent* /*event*/) {
    show_study();
}

QWidget* CompareDialog::head_of(const std::optional<Linkage>& linkage, std::optional<std::size_t> pin) {
    auto* head = new QWidget;
    auto* picture = new QLabel(tr("It cannot do this task."));
    picture->setAlignment(Qt::AlignCenter);
    picture->setFixedHeight(picture_size.height());
    if (linkage) {
        QImage image =
            to_image(thumbnail(document_.study(), *linkage,
                               {1.0 * picture_size.width(), 1.0 * picture_size.height()}, current_palette()),
                     picture_size * devicePixelRatioF());
        image.setDevicePixelRatio(devicePixelRatioF());
        picture->setPixmap(QPixmap::fromImage(image));
    }
    auto* row = new QHBoxLayout;
    const auto add_button = [&](const QString& text, const std::function<void()>& act) {
        auto* button = new QPushButton(text);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, act);
        row->addWidget(button);
    };
    if (pin && linkage) {
        add_button(tr("Choose"), [this, shape = linkage->shape] { document_.choose(shape); });
    }
    if (pin) {
        add_button(tr("Unpin"),
                   [this, shape = document_.study().design.pinned[*pin].shape] { unpin(document_, shape); });
    } else {
        add_button(tr("Pin"), [this] { toggle_pin(document_); });
    }
    auto* column = new QVBoxLayout(head);
    column->setContentsMargins(6, 4, 6, 4);
    column->addWidget(picture);
    column->addLayout(row);
    return head;
}

void CompareDialog::show_study() {
    const Study& study = document_.study();
    std::vector<std::optional<Linkage>> linkages = study.pinned;
    if (study.solution.chosen_linkage() != nullptr && !is_pinned(study.design)) {
        linkages.emplace_back(*study.solution.chosen_linkage());
    }
    table_->clear();
    table_->setRowCount(1);
    table_->setColumnCount(static_cast<int>(linkages.size()));
    QStringList headings;
    QStringList names{QString()};
    for (int column = 0; column < table_->columnCount(); ++column) {
        const std::optional<Linkage>& linkage = linkages[column];
        const bool pinned = static_cast<std::size_t>(column) < study.pinned.size();
        const bool chosen = linkage && linkage->shape == study.design.chosen;
        headings.push_back(!pinned ? tr("Chosen")
                                   : (chosen ? tr("Pinned %1, chosen") : tr("Pinned %1")).arg(column + 1));
        table_->setCellWidget(0, column,
                              head_of(linkage, pinned ? std::optional<std::size_t>(column) : std::nullopt));
        // Facts of the same name share a row, and a name that comes twice has two.
        QList<qsizetype> used;
        for (const Fact& fact : linkage ? compared_facts(study, *linkage) : std::vector<Fact>{}) {
            qsizetype row = names.indexOf(qt(fact.name));
            while (row >= 0 && used.contains(row)) {
                row = names.indexOf(qt(fact.name), row + 1);
            }
            if (row < 0) {
                row = names.size();
                names.push_back(qt(fact.name));
                table_->setRowCount(static_cast<int>(names.size()));
            }
            used.push_back(row);
            auto* item = new QTableWidgetItem(qt(fact.value));
            item->setTextAlignment(Qt::AlignCenter);
            table_->setItem(static_cast<int>(row), column, item);
        }
    }
    table_->setHorizontalHeaderLabels(headings);
    table_->setVerticalHeaderLabels(names);
    table_->resizeRowsToContents();
}

} // namespace lw
