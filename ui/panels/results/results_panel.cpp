#include "ui/panels/results/results_panel.h"

#include "core/text/tr.h"
#include "ui/document/pinning.h"
#include "ui/panels/results/compare_dialog.h"
#include "ui/panels/results/graph_panel.h"
#include "ui/panels/results/linkage_list.h"
#include "ui/workspaces/planar_motion/map_view.h"

#include <QAction>
#include <QComboBox>
#include <QStackedWidget>
#include <QToolButton>
#include <QVBoxLayout>

namespace lw {

ResultsPanel::ResultsPanel(Document& document)
    : document_(document), views_(new QStackedWidget), map_(new MapView(document)), buttons_(new QWidget),
      colouring_(new QComboBox), show_map_(addAction(tr("Solution &map"))),
      pin_(addAction(tr("P&in the linkage"))), compare_(addAction(tr("C&ompare pinned linkages…"))) {
    auto* map_page = new QWidget;
    auto* map_layout = new QVBoxLayout(map_page);
    map_layout->setContentsMargins(10, 8, 10, 0);
    map_layout->addWidget(map_);
    views_->addWidget(new LinkageList(document));
    views_->addWidget(map_page);
    views_->addWidget(new GraphPanel(document));

    auto* row = new QHBoxLayout(buttons_);
    row->setContentsMargins(10, 0, 10, 2);
    row->setSpacing(2);
    const auto add_button = [&](QAction* action, const QString& text, const char* keys, const QString& tip) {
        action->setIconText(text);
        action->setShortcut(QKeySequence(keys));
        action->setToolTip(QStringLiteral("%1 (%2)").arg(tip, keys));
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        row->addWidget(button);
        return button;
    };
    show_map_->setCheckable(true);
    pin_->setCheckable(true);
    add_button(pin_, tr("Pin"), "Ctrl+D", tr("Keep this linkage so that you can compare it with others"));
    add_button(compare_, tr("Compare"), "Ctrl+Shift+D", tr("Show the pinned linkages side by side"));
    row->addStretch();
    colouring_->addItems({tr("by class"), tr("by μ")});
    colouring_->setAccessibleName(tr("Colours of the map"));
    colouring_->setToolTip(tr("Colour the map by class, or by the least transmission angle"));
    row->addWidget(colouring_);
    map_button_ = add_button(show_map_, tr("Map"), "Ctrl+L",
                             tr("Show every linkage through the four poses as a picture"));

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(views_, 1);
    column->addWidget(buttons_);

    connect(colouring_, &QComboBox::currentIndexChanged, map_,
            [this](int index) { map_->set_colouring(static_cast<MapView::Colouring>(index)); });
    connect(show_map_, &QAction::toggled, this, &ResultsPanel::show_study);
    connect(pin_, &QAction::triggered, this, [this] {
        toggle_pin(document_);
        show_study();
    });
    connect(compare_, &QAction::triggered, this, [this] {
        dialog_ = dialog_ != nullptr ? dialog_ : new CompareDialog(document_, this);
        dialog_->show();
        dialog_->raise();
    });
    connect(&document, &Document::study_changed, this, &ResultsPanel::show_study);
    show_study();
}

void ResultsPanel::show_study() {
    const Study& study = document_.study();
    const bool is_sketch = task_traits(study.design.task).is_sketch;
    const std::optional<PivotChoice> choice = pivot_choice(study.solution);
    const bool has_map = choice && !choice->curve.empty();
    const bool shows_map = has_map && show_map_->isChecked();
    views_->setCurrentIndex(is_sketch ? 2 : shows_map ? 1 : 0);
    buttons_->setVisible(!is_sketch);
    show_map_->setEnabled(has_map);
    map_button_->setVisible(has_map);
    colouring_->setVisible(shows_map);
    pin_->setEnabled(study.design.chosen.has_value());
    pin_->setChecked(is_pinned(study.design));
    compare_->setEnabled(!study.design.pinned.empty());
}

} // namespace lw
