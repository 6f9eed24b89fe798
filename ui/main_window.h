#pragma once

#include "render/exporter.h"
#include "ui/document/file_commands.h"
#include "ui/document/playback.h"

#include <QMainWindow>

class QSplitter;
class QStackedWidget;

namespace lw {

class Canvas;
class WindowColumns;
class Importer;
class LessonBar;
class MotionCharts;
class ResultsPanel;
class StartPage;
class StatusBar;
class TaskPanel;
class TransportBar;
class DerivationPanel;
class Workspace;
enum class Subject;

/// Wires the document, the canvas and the panels together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return document_; }
    Playback& playback() { return playback_; }
    FileCommands& files() { return files_; }
    Canvas& canvas() { return *canvas_; }
    Importer& importer() { return *importer_; }
    LessonBar& lesson() { return *lesson_; }

    /// Offers what a crash left, and else opens `path`, or the start page if that is empty. The layout is the
    /// one last left.
    void start(const QString& path);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void lay_out();
    void add_file_menu(QToolBar& bar);
    void add_edit_menu(QToolBar& bar);
    void add_view_menu(QToolBar& bar);
    void add_learn_menu();
    void add_help_menu();
    void show_start_page(bool shown);
    void reset_layout();
    void share_height();
    void use_workspace(Workspace* workspace);
    void add_standard_views(QMenu& menu);
    void add_build_menu();
    void add_picture_menu();
    void show_export(Subject subject);

    Document document_;
    Playback playback_;
    FileCommands files_;
    Canvas* canvas_;
    Importer* importer_;
    TaskPanel* task_panel_;
    TransportBar* transport_;
    MotionCharts* charts_;
    ResultsPanel* results_;
    StatusBar* status_;
    LessonBar* lesson_;
    DerivationPanel* derivation_;
    QStackedWidget* pages_;
    StartPage* start_page_ = nullptr;
    WindowColumns* columns_ = nullptr;
    QSplitter* right_column_ = nullptr;
    QSplitter* canvas_and_charts_ = nullptr;
    QToolBar* tool_bar_ = nullptr;
    QMenu* tool_menu_ = nullptr;
    QMenu* view_menu_ = nullptr;
    QList<QAction*> tool_actions_;
};

/// Names the application for its settings, and applies the theme.
void prepare_application();

} // namespace lw
