#include "ui/workspaces/paged_workspace.h"

#include "core/drawing/outlines.h"
#include "ui/workspaces/links_chooser.h"

#include <QBoxLayout>
#include <QTabWidget>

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

void PagedWorkspace::add_links_chooser(Document& document) {
    qobject_cast<QBoxLayout*>(layout())->insertWidget(0, new LinksChooser(document, this));
}

void PagedWorkspace::refresh() {
    for (TaskPage* page : pages_) {
        page->refresh();
        if (const int tab = tabs_->indexOf(page); tabs_->isTabVisible(tab) != page->applies()) {
            tabs_->setTabVisible(tab, page->applies());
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
