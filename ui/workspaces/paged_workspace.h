#pragma once

#include "ui/workspaces/task_page.h"
#include "ui/workspaces/workspace.h"

class QButtonGroup;
class QTabWidget;

namespace lw {

/// A workspace made of tabs, each of which brings its own handles.
class PagedWorkspace : public Workspace {
    Q_OBJECT

public:
    void refresh() override;
    std::vector<Handle> handles(const View& view, double input) override;
    void draw_handles(Stage& stage, double input) override;
    void remove_selected() override;
    void add_actions(QMenu& menu, const Pointer& pointer) override;

protected:
    PagedWorkspace();

    void add_page(TaskPage* page, const QString& name);

    /// For more tabs than fit side by side. Call it after the last page is added.
    void show_tabs_in_rows(int columns);

    /// Above the tabs, for a task that can be done with more than four links.
    void add_links_chooser(Document& document);

private:
    QTabWidget* tabs_;
    QButtonGroup* tab_buttons_ = nullptr;
    std::vector<TaskPage*> pages_;
};

/// The small square that marks a handle which the scene does not draw.
void draw_handle_mark(Stage& stage, Vec2 at);

} // namespace lw
