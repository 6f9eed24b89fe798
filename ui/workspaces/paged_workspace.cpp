#include "ui/workspaces/paged_workspace.h"

#include "core/drawing/outlines.h"
#include "ui/workspaces/links_chooser.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QGridLayout>
#include <QTabBar>
#include <QTabWidget>
#include <QToolButton>

namespace lw {

PagedWorkspace::PagedWorkspace() : tabs_(new QTabWidget) {
    tabs_->setDocumentMode(true);
    tabs_->setUsesScrollButtons(false);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(tabs_);
    connect(tabs_, &QTabWidget::currentChanged, this, &Workspace::handles_changed);
}

void PagedWorkspace::add_page(TaskPage* page, const QString& name) {
    pages_.push_back(page);
    tabs_->addTab(page, name);
    connect(page, &TaskPage::selection_changed, this, &Workspace::handles_changed);
    connect(page, &TaskPage::tool_wanted, this, &Workspace::tool_wanted);
    connect(page, &TaskPage::wanted, this, [this, page] { tabs_->setCurrentWidget(page); });
}

void PagedWorkspace::show_tabs_in_rows(int columns) {
    tabs_->tabBar()->hide();
    tabs_->setUsesScrollButtons(true); // or the hidden bar would still ask for its whole width
    tab_buttons_ = new QButtonGroup(this);
    auto* grid = new QGridLayout;
    grid->setSpacing(1);
    for (int tab = 0; tab < tabs_->count(); ++tab) {
        auto* button = new QToolButton;
        button->setText(tabs_->tabText(tab));
        button->setCheckable(true);
        button->setChecked(tab == tabs_->currentIndex());
        button->setAutoRaise(true);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        tab_buttons_->addButton(button, tab);
        grid->addWidget(button, tab / columns, tab % columns);
    }
    qobject_cast<QBoxLayout*>(layout())->insertLayout(0, grid);
    connect(tab_buttons_, &QButtonGroup::idClicked, tabs_, &QTabWidget::setCurrentIndex);
    connect(tabs_, &QTabWidget::currentChanged, tab_buttons_, [this](int tab) {
        if (QAbstractButton* button = tab_buttons_->button(tab)) {
            button->setChecked(true);
        }
    });
}

void PagedWorkspace::add_actions(QMenu& menu, const Pointer& pointer) {
    for (TaskPage* page : pages_) {
        if (page->applies() && page->add_actions(menu, pointer)) {
            return;
        }
    }
}

void PagedWorkspace::add_links_chooser(Document& document) {
    qobject_cast<QBoxLayout*>(layout())->insertWidget(0, new LinksChooser(document, this));
}

void PagedWorkspace::refresh() {
    for (TaskPage* page : pages_) {
        page->refresh();
        if (const int tab = tabs_->indexOf(page); tabs_->isTabVisible(tab) != page->applies()) {
            tabs_->setTabVisible(tab, page->applies());
            if (tab_buttons_ != nullptr) {
                tab_buttons_->button(tab)->setEnabled(page->applies());
            }
        }
    }
}

std::vector<Handle> PagedWorkspace::handles(const View& view, double /*input*/) {
    std::vector<Handle> all;
    for (TaskPage* page : pages_) {
        page->add_handles(view, all);
    }
    return all;
}

void PagedWorkspace::draw_handles(Stage& stage, double /*input*/) {
    std::vector<Handle> marked;
    for (TaskPage* page : pages_) {
        if (page->marks_handles()) {
            page->add_handles({.viewport = stage.viewport(), .camera = stage.camera()}, marked);
        }
    }
    for (const Handle& handle : marked) {
        draw_handle_mark(stage, handle.at);
    }
}

void PagedWorkspace::remove_selected() {
    pages_[tabs_->currentIndex()]->remove_selected();
}

void draw_handle_mark(Stage& stage, Vec2 at) {
    stage.add(rounded_box({at}, stage.px(4) * Vec2{1, 1}, 0),
              stage.solid(stage.palette().paper, stage.palette().pose, 1.6));
}

} // namespace lw
