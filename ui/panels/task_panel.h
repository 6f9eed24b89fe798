#pragma once

#include "ui/panels/view_panel.h"
#include "ui/workspaces/workspace.h"

class QBoxLayout;
class QComboBox;
class QLabel;
class QLineEdit;

namespace lw {

/// The left column: the design's name and unit, the workspace of its kind of task, notes, and overlays.
class TaskPanel : public QWidget {
    Q_OBJECT

public:
    explicit TaskPanel(Document& document);

    Workspace& workspace() const { return *workspace_; }
    ViewPanel& view_panel() const { return *view_panel_; }

signals:
    void workspace_changed(lw::Workspace* workspace);

private:
    void change_workspace();
    void show_design();
    void show_notes();
    void change_unit(Unit unit);

    Document& document_;
    QLineEdit* name_;
    QComboBox* unit_;
    QBoxLayout* slot_;
    QLabel* notes_;
    ViewPanel* view_panel_;
    Workspace* workspace_ = nullptr;
};

} // namespace lw
