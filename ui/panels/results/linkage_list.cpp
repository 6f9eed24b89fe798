#include "ui/panels/results/linkage_list.h"

#include "core/families/general/mechanism_measures.h"
#include "core/math/tolerances.h"
#include "core/report/describe.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/style/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QTimer>

namespace lw {
namespace {

struct CardText {
    QString title;
    QString verdict;
    QString detail;
    Colour Palette::*colour = &Palette::good;
};

CardText card_text(const Study& study, const Linkage& linkage) {
    const Verdict& verdict = linkage.verdict;
    CardText text{qt(title(linkage)), "✓ " + qt(usability_words(linkage)),
                  "μ ≥ " + qt(format_least_angle(verdict.min_transmission, 0))};
    if (const std::optional<std::size_t> proposed = study.solution.proposed;
        proposed && study.solution.linkages.size() > 1 && &linkage == &study.solution.linkages[*proposed]) {
        text.title = "★ " + text.title;
    }
    if (!linkage.is_usable()) {
        const bool is_serious = verdict.between || linkage.shortfalls.misses_task;
        text.verdict = (is_serious ? "✕ " : "△ ") + qt(usability_words(linkage));
        text.colour = &Palette::bad;
    }
    if (const LinkChoice* choice = link_choice_of(study.design.task);
        choice != nullptr && choice->links > 4 && linkage.is_usable()) {
        const double longest = link_lengths(trace(linkage, {.steps = 0}).mechanism).high;
        text.verdict +=
            ", " + LinkageList::tr("links ≤ %1")
                       .arg(qt(format_length(longest, study.design.unit, decimals_for(longest, 3))));
    }
    if (verdict.between) {
        text.detail = qt(defect_place(linkage));
    } else if (linkage.fit) {
        text.detail += ", " + LinkageList::tr("error %1").arg(qt(format_error(linkage.error.rms)));
    } else if (linkage.error.max > tolerance::same_root * study.solution.size) {
        text.detail += ", " + LinkageList::tr("error %1")
                                  .arg(qt(format_miss(linkage, linkage.error.rms, study.design.unit, 2)));
    }
    return text;
}

/// Paints straight from the study, so that only the cards in view cost anything.
class CardDelegate final : public QStyledItemDelegate {
public:
    CardDelegate(const Document& document, Thumbnails& thumbnails, QListWidget* list)
        : QStyledItemDelegate(list), document_(document), thumbnails_(thumbnails), again_(new QTimer(this)) {
        again_->setSingleShot(true);
        again_->setInterval(60);
        connect(again_, &QTimer::timeout, list->viewport(), qOverload<>(&QWidget::update));
    }

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {100, std::max(Thumbnails::size.height(), 3 * option.fontMetrics.height() + 6) + 10};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Study& study = document_.study();
        const auto row = static_cast<std::size_t>(index.row());
        if (row >= study.solution.linkages.size()) {
            return;
        }
        const Linkage& linkage = study.solution.linkages[row];
        const Palette& palette = current_palette();
        const QRect card = option.rect;
        painter->save();
        if (study.solution.chosen == row) {
            painter->fillRect(card, option.palette.highlight());
            painter->fillRect(card.x(), card.y(), 3, card.height(), qt(palette.input));
        }
        painter->fillRect(card.x(), card.bottom(), card.width(), 1, qt(palette.grid));
        const QRect picture(QPoint(card.x() + 8, card.center().y() - Thumbnails::size.height() / 2),
                            Thumbnails::size);
        const Thumbnails::Picture thumbnail =
            thumbnails_.picture({document_.shared_study(), palette, painter->device()->devicePixelRatioF()},
                                index.row(), document_.in_gesture());
        painter->drawImage(picture, thumbnail.image);
        if (!thumbnail.current) {
            again_->start();
        }

        const CardText text = card_text(study, linkage);
        const int line = option.fontMetrics.height() + 2;
        QRect place(picture.right() + 10, card.center().y() - 3 * line / 2,
                    card.right() - picture.right() - 12, line);
        const auto write = [&](const QString& words, Colour colour, QFont::Weight weight) {
            QFont font = option.font;
            font.setWeight(weight);
            painter->setFont(font);
            painter->setPen(qt(colour));
            painter->drawText(place, Qt::AlignVCenter,
                              painter->fontMetrics().elidedText(words, Qt::ElideRight, place.width()));
            place.translate(0, line);
        };
        write(text.title, palette.ink, QFont::DemiBold);
        write(text.verdict, palette.*text.colour, QFont::Normal);
        write(text.detail, palette.faint, QFont::Normal);
        painter->restore();
    }

private:
    const Document& document_;
    Thumbnails& thumbnails_;
    QTimer* again_; ///< Paints again once a drag has paused, if a picture was old.
};

} // namespace

LinkageList::LinkageList(Document& document)
    : document_(document), heading_(make_heading({})), cards_(new QListWidget) {
    cards_->setObjectName("linkages");
    cards_->setAccessibleName(tr("Linkages"));
    cards_->setItemDelegate(new CardDelegate(document, thumbnails_, cards_));
    cards_->setUniformItemSizes(true);
    cards_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    cards_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 6, 10, 2);
    // Of a fixed size, or each new count would lay out the whole window again.
    heading_->setFixedSize(
        heading_->fontMetrics().horizontalAdvance(tr("Linkages: %1 of %2 usable").arg(888).arg(888)) * 5 / 4,
        heading_->sizeHint().height());
    heading_->setToolTip(tr("A linkage is usable if it has no defect, comes close to the task, and meets "
                            "your transmission limit and requirements. The list starts with the smallest "
                            "error, and ★ marks the best trade-off between error and transmission angle."));
    column->addWidget(heading_);
    column->addWidget(cards_);
    connect(&document, &Document::study_changed, this, &LinkageList::show_study);
    // A view picks its first row when it takes the focus, so only a real selection chooses.
    connect(cards_, &QListWidget::itemSelectionChanged, this, [this] {
        const QList<QListWidgetItem*> selected = cards_->selectedItems();
        if (!selected.isEmpty()) {
            document_.choose(cards_->row(selected.first()));
        }
    });
    show_study();
}

void LinkageList::show_study() {
    const Study& study = document_.study();
    const std::vector<Linkage>& linkages = study.solution.linkages;
    const auto count = static_cast<int>(linkages.size());
    const QSignalBlocker not_a_choice(cards_);
    while (cards_->count() > count) {
        delete cards_->takeItem(cards_->count() - 1);
    }

    for (int row = 0; row < count; ++row) {
        const CardText text = card_text(study, linkages[row]);
        QListWidgetItem* item = row < cards_->count() ? cards_->item(row) : new QListWidgetItem(cards_);
        item->setText(QStringList{text.title, text.verdict, text.detail}.join(", "));
        item->setToolTip(text.title + "\n" +
                         qt(verdict_sentence(linkages[row], study.solution.size, study.design.unit)));
    }
    cards_->setCurrentRow(study.solution.chosen ? static_cast<int>(*study.solution.chosen) : -1);
    cards_->viewport()->update();
    const int first = std::max(cards_->indexAt({0, 0}).row(), 0);
    for (int row = first; row < std::min(count, first + 1 + cards_->height() / Thumbnails::size.height()) &&
                          !document_.in_gesture();
         ++row) {
        thumbnails_.prepare({document_.shared_study(), current_palette(), devicePixelRatioF()}, row);
    }
    heading_->setText(count == 0 ? tr("Linkages: none")
                                 : tr("Linkages: %1 of %2 usable")
                                       .arg(std::count_if(linkages.begin(), linkages.end(),
                                                          std::mem_fn(&Linkage::is_usable)))
                                       .arg(count));
}

} // namespace lw
