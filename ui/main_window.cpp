#include "ui/main_window.h"

#include "core/drawing/scene.h"
#include "ui/canvas/canvas.h"
#include "ui/charts/motion_charts.h"
#include "ui/classroom/lesson_bar.h"
#include "ui/classroom/lessons.h"
#include "ui/classroom/presentation.h"
#include "ui/classroom/working_dialog.h"
#include "ui/document/examples.h"
#include "ui/export/export_dialog.h"
#include "ui/help.h"
#include "ui/import/importer.h"
#include "ui/panels/details_panel.h"
#include "ui/panels/kind_chooser.h"
#include "ui/panels/map_view.h"
#include "ui/panels/results_panel.h"
#include "ui/panels/status_bar.h"
#include "ui/panels/task_panel.h"
#include "ui/panels/transport_bar.h"
#include "ui/panels/verdict_banner.h"
#include "ui/qt_text.h"
#include "ui/start/start_page.h"
#include "ui/style/theme.h"
#include "ui/workspaces/cognate_commands.h"
#include "ui/workspaces/leeway_page.h"
#include "ui/workspaces/mechanism/sketch_commands.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QCloseEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolBar>

namespace lw {
namespace {

struct Pane {
    QWidget* widget;
    int size;
    int stretch;
};

QSplitter* split(Qt::Orientation orientation, std::initializer_list<Pane> panes) {
    auto* splitter = new QSplitter(orientation);
    splitter->setHandleWidth(1);
    QList<int> sizes;
    for (const Pane& pane : panes) {
        splitter->addWidget(pane.widget);
        splitter->setStretchFactor(splitter->count() - 1, pane.stretch);
        sizes.push_back(pane.size);
    }
    splitter->setSizes(sizes);
    return splitter;
}

QWidget* stack(std::initializer_list<QWidget*> widgets, const QWidget* stretched) {
    auto* holder = new QWidget;
    auto* column = new QVBoxLayout(holder);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    for (QWidget* widget : widgets) {
        column->addWidget(widget, widget == stretched ? 1 : 0);
    }
    return holder;
}

void show_icon_only(QToolBar& bar, QAction* action, const QString& icon) {
    action->setIcon(themed_icon(icon));
    action->setPriority(QAction::LowPriority);
    bar.addAction(action);
}

} // namespace

void prepare_application() {
    QApplication::setOrganizationName("linkwright");
    QApplication::setApplicationName("linkwright");
    QApplication::setApplicationVersion(LINKWRIGHT_VERSION);
    QApplication::setWindowIcon(QIcon(":/icons/linkwright.svg"));
    apply_theme(preferred_theme());
}

MainWindow::MainWindow()
    : playback_(document_), files_(document_, *this), canvas_(new Canvas(document_, playback_)),
      importer_(new Importer(document_, files_, *canvas_)), task_panel_(new TaskPanel(document_)),
      transport_(new TransportBar(document_, playback_)), charts_(new MotionCharts(document_, playback_)),
      results_(new ResultsPanel(document_)), status_(new StatusBar(document_)),
      lesson_(new LessonBar(document_, files_, playback_)), pages_(new QStackedWidget) {
    lay_out();
    tool_bar_ = addToolBar(tr("Tools"));
    tool_bar_->setMovable(false);
    tool_bar_->setIconSize({20, 20});
    tool_bar_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    setContextMenuPolicy(Qt::NoContextMenu);
    setAcceptDrops(true);
    add_file_menu(*tool_bar_);
    add_edit_menu(*tool_bar_);
    add_view_menu(*tool_bar_);
    menuBar()->addMenu(tr("&Motion"))->addActions(transport_->actions());
    add_picture_menu();
    add_learn_menu();
    add_help_menu();
    tool_bar_->addWidget(new KindChooser(document_));
    add_standard_views(*view_menu_);

    connect(task_panel_, &TaskPanel::workspace_changed, this, &MainWindow::use_workspace);
    connect(&task_panel_->view_panel(), &ViewPanel::overlays_changed, canvas_, &Canvas::set_overlays);
    connect(&results_->map(), &MapView::previewed, canvas_, &Canvas::set_preview);
    connect(canvas_, &Canvas::hinted, status_, &StatusBar::set_hint);
    connect(canvas_, &Canvas::pointer_moved, status_, &StatusBar::set_coordinates);
    connect(canvas_, &Canvas::tool_changed, this, [this](const QString& name) {
        for (QAction* action : tool_actions_) {
            action->setChecked(action->text() == name);
        }
    });
    connect(&document_, &Document::study_changed, this,
            [this] { status_->set_next_step(task_panel_->workspace().next_step()); });
    connect(&document_, &Document::file_changed, this, [this] {
        setWindowTitle(files_.display_name() + "[*] – Linkwright");
        setWindowModified(document_.is_modified());
    });
    connect(&document_, &Document::design_changed, this, [this] { show_start_page(false); });
    use_workspace(&task_panel_->workspace());
    document_.replace({});
    canvas_->setFocus();
}

// The widgets go first, since they refer to the document, which QWidget would outlive.
MainWindow::~MainWindow() {
    document_.disconnect(this);
    delete findChild<WorkingDialog*>();
    delete importer_;
    delete takeCentralWidget();
    delete status_;
}

void MainWindow::start(const QString& path) {
    const QSettings settings;
    restoreGeometry(settings.value("layout/window").toByteArray());
    columns_->restoreState(settings.value("layout/columns").toByteArray());
    right_column_->restoreState(settings.value("layout/right_column").toByteArray());
    show();
    playback_.set_playing(true);
    if (files_.offer_recovery()) {
        return;
    }
    if (path.endsWith(".lesson")) {
        lesson_->open(path);
    } else if (path.isEmpty() || !importer_->take_file(path)) {
        show_start_page(true);
    }
}

void MainWindow::show_start_page(bool shown) {
    if (shown && start_page_ == nullptr) {
        pages_->addWidget(start_page_ = new StartPage(document_, files_));
        connect(start_page_, &StartPage::lesson_picked, lesson_, &LessonBar::open);
        connect(start_page_, &StartPage::dismissed, this, [this] { show_start_page(false); });
    }
    if (shown != (pages_->currentIndex() == 1)) {
        pages_->setCurrentIndex(shown ? 1 : 0);
        tool_bar_->setVisible(!shown);
        status_->setVisible(!shown);
        shown ? start_page_->setFocus() : canvas_->setFocus();
    }
}

void MainWindow::closeEvent(QCloseEvent* event) {

    event->setAccepted(files_.may_discard());
    if (event->isAccepted() && !isFullScreen()) {
        QSettings settings;
        settings.setValue("layout/window", saveGeometry());
        settings.setValue("layout/columns", columns_->saveState());
        settings.setValue("layout/right_column", right_column_->saveState());
    }
}

void MainWindow::lay_out() {
    canvas_and_charts_ = split(
        Qt::Vertical, {{stack({lesson_, new VerdictBanner(document_), canvas_, transport_}, canvas_), 510, 5},
                       {charts_, 140, 1}});
    right_column_ =
        split(Qt::Vertical, {{results_, 390, 1}, {new DetailsPanel(document_, playback_), 290, 1}});
    columns_ =
        split(Qt::Horizontal, {{task_panel_, 272, 0}, {canvas_and_charts_, 700, 1}, {right_column_, 316, 0}});
    columns_->setObjectName("columns");
    pages_->addWidget(columns_);
    setCentralWidget(pages_);
    canvas_and_charts_->setCollapsible(0, false);
    // The canvas is painted last, which gives its other core the longest.
    for (QWidget* widget = canvas_; widget != columns_; widget = widget->parentWidget()) {
        widget->raise();
    }
    setStatusBar(status_);
    resize(QSize(1500, 940).boundedTo(screen()->availableSize() - QSize(0, 30)));
}

void MainWindow::add_file_menu(QToolBar& bar) {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    show_icon_only(bar,
                   menu->addAction(tr("&New"), QKeySequence::New, this,
                                   [this] { files_.start_with({.unit = document_.design().unit}); }),
                   "new");
    show_icon_only(bar,
                   menu->addAction(tr("&Open…"), QKeySequence::Open, this,
                                   [this] {
                                       importer_->browse(tr("Open"),
                                                         tr("Designs and tables (*.lkw *.csv *.tsv *.txt)"));
                                   }),
                   "open");
    menu->insertAction(menu->actions().back(),
                       menu->addAction(tr("New s&ketch"), QKeySequence("Ctrl+Shift+N"), this, [this] {
                           files_.start_with({.unit = document_.design().unit, .task = MechanismTask{}});
                       }));
    menu->addAction(tr("Start pa&ge"), QKeySequence("Alt+Home"), this, [this] { show_start_page(true); });
    QMenu* recent = menu->addMenu(tr("Open &recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { files_.fill_recent_menu(*recent); });
    QMenu* example_menu = menu->addMenu(tr("Open e&xample"));
    QMenu* mechanism_menu = menu->addMenu(tr("Open example &mechanism"));
    for (const Design& example : examples()) {
        (std::holds_alternative<MechanismTask>(example.task) ? mechanism_menu : example_menu)
            ->addAction(qt(example.name), this, [this, example] { files_.start_with(example); });
    }
    menu->addSeparator();
    show_icon_only(bar, menu->addAction(tr("&Save"), QKeySequence::Save, &files_, &FileCommands::save),
                   "save");
    menu->addAction(tr("Save &as…"), QKeySequence("Ctrl+Shift+S"), &files_, &FileCommands::save_as);
    menu->addSeparator();
    menu->addAction(tr("&Import a table…"), QKeySequence("Ctrl+I"), this, [this] {
        importer_->browse(tr("Import a table"), tr("Tables (*.csv *.tsv *.txt *.dat)"));
    });
    const auto exporting = [this](Subject subject) { return [this, subject] { show_export(subject); }; };
    QAction* export_action =
        menu->addAction(tr("&Export…"), QKeySequence("Ctrl+E"), this, exporting(Subject::Sheet));
    show_icon_only(bar, export_action, "export");
    menu->addAction(tr("Export par&ts…"), this, exporting(Subject::Parts));
    menu->addAction(tr("Export &view…"), this, exporting(Subject::View));
    menu->addAction(tr("Export a &design report…"), this, exporting(Subject::Report));
    menu->addAction(tr("&Print…"), QKeySequence::Print, this, exporting(Subject::Sheet));
    menu->addSeparator();
    menu->addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), this, &QWidget::close);
    bar.addSeparator();
}

void MainWindow::show_export(Subject subject) {
    document_.finish_editing();
    document_.solver().wait();
    // A sheet of a linkage that is running shows it at rest, not wherever the moment caught it.
    const Study& study = document_.study();
    const bool at_rest = playback_.playing() && study.motion;
    const double input = at_rest ? study.motion->resting : playback_.input();
    ExportDialog dialog(document_, files_, canvas_->view(), input, this);
    dialog.choose(subject);
    QString outcome;
    connect(&dialog, &ExportDialog::exported, this, [&](const QString& message) { outcome = message; });
    dialog.exec();
    status_->announce(outcome);
}

void MainWindow::add_standard_views(QMenu& menu) {
    menu.addSeparator();
    const auto add = [&](const QString& name, Qt::Key key, std::optional<Camera> camera) {
        QAction* action = menu.addAction(name, key, this, [this, camera] { canvas_->look_from(camera); });
        tool_bar_->addAction(action);
        connect(&document_, &Document::study_changed, action,
                [this, action] { action->setVisible(is_in_space(document_.study())); });
    };
    add(tr("Front"), Qt::Key_1, front_view);
    add(tr("Top"), Qt::Key_2, top_view);
    add(tr("Side"), Qt::Key_3, side_view);
    add(tr("Pictorial"), Qt::Key_4, std::nullopt);
}

void MainWindow::add_picture_menu() {
    QMenu* menu = menuBar()->addMenu(tr("&Picture"));
    menu->addAction(tr("&Load a picture to trace…"), this, [this] {
        importer_->browse(tr("Load a picture"), tr("Pictures (*.png *.jpg *.jpeg *.bmp *.gif)"));
    });
    PictureCommands* pictures = &importer_->pictures();
    const QList<QAction*> needing_one{
        menu->addAction(tr("&Scale by two clicks"), pictures, &PictureCommands::set_scale),
        menu->addAction(tr("&Move"), pictures, &PictureCommands::move),
        menu->addAction(tr("&Position and opacity…"), pictures, &PictureCommands::edit_placement),
        menu->addAction(tr("&Remove"), pictures, &PictureCommands::remove)};
    connect(&document_, &Document::design_changed, this, [this, needing_one] {
        for (QAction* action : needing_one) {
            action->setEnabled(document_.design().picture.has_value());
        }
    });
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (Importer::can_take(event->mimeData())) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    importer_->take(event->mimeData());
}

void MainWindow::add_edit_menu(QToolBar& bar) {
    edit_menu_ = menuBar()->addMenu(tr("&Edit"));
    QAction* undo = document_.history().createUndoAction(this, tr("&Undo"));
    QAction* redo = document_.history().createRedoAction(this, tr("&Redo"));
    // The stack's actions name and enable themselves, but the document decides what a step means mid-edit.
    for (QAction* action : {undo, redo}) {
        action->disconnect(&document_.history());
    }
    connect(undo, &QAction::triggered, &document_, &Document::undo);
    connect(redo, &QAction::triggered, &document_, &Document::redo);
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    undo->setIconText(tr("Undo"));
    redo->setIconText(tr("Redo"));
    edit_menu_->addActions({undo, redo});
    show_icon_only(bar, undo, "undo");
    show_icon_only(bar, redo, "redo");
    bar.addSeparator();
    edit_menu_->addSeparator();
    edit_menu_->addAction(tr("&Copy the view"), QKeySequence::Copy, this, [this] {
        copy_to_clipboard(scene(document_.study(), canvas_->view(), playback_.input()), 2 * canvas_->size());
        status_->announce(tr("The view is on the clipboard."));
    });
    edit_menu_->addAction(tr("&Paste a table or picture"), QKeySequence::Paste, this,
                          [this] { importer_->take(QApplication::clipboard()->mimeData()); });
    edit_menu_->addAction(themed_icon("delete"), tr("&Delete"), QKeySequence::Delete, this, [this] {
        if (!document_.in_gesture()) {
            task_panel_->workspace().remove_selected();
        }
    });
    edit_menu_->addSeparator();
    QAction* repair = edit_menu_->addAction(tr("Find the nearest &working design"), this,
                                            [this] { find_nearest_working_design(document_); });
    connect(&document_, &Document::design_changed, repair, [this, repair] {
        const Task& task = document_.design().task;
        repair->setEnabled(std::holds_alternative<PlanarMotionTask>(task) ||
                           std::holds_alternative<SphericalMotionTask>(task));
    });
    add_cognate_commands(*edit_menu_, document_);
    add_sketch_commands(*edit_menu_, document_, playback_, *this);
    edit_menu_->addSeparator();
}

void MainWindow::add_view_menu(QToolBar& bar) {
    QMenu* menu = view_menu_ = menuBar()->addMenu(tr("&View"));
    const auto zoom = [this](double factor) {
        return [this, factor] { canvas_->zoom(factor, canvas_->rect().center()); };
    };
    show_icon_only(bar, menu->addAction(tr("&Fit"), Qt::Key_F, canvas_, &Canvas::fit), "fit");
    menu->addAction(tr("Zoom &in"), this, zoom(1.25))
        ->setShortcuts({QKeySequence("Ctrl++"), QKeySequence("Ctrl+=")});
    menu->addAction(tr("Zoom &out"), QKeySequence::ZoomOut, this, zoom(0.8));
    QAction* snap = menu->addAction(tr("&Snap to grid"), Qt::Key_S);
    snap->setCheckable(true);
    connect(snap, &QAction::toggled, canvas_, &Canvas::set_snapping);
    show_icon_only(bar, snap, "snap");
    bar.addSeparator();
    menu->addSeparator();
    menu->addActions(results_->actions());
    menu->addSeparator();
    menu->addActions(task_panel_->view_panel().actions());
    menu->addSeparator();
    QAction* dark = menu->addAction(tr("&Dark theme"));
    dark->setCheckable(true);
    dark->setChecked(current_palette() == dark_palette);
    connect(dark, &QAction::toggled, this, [](bool on) {
        apply_theme(on ? Theme::Dark : Theme::Light);
        remember_theme(on ? Theme::Dark : Theme::Light);
    });
}

void MainWindow::add_learn_menu() {
    QMenu* menu = menuBar()->addMenu(tr("&Learn"));
    menu->addAction(tr("Show the &working"), QKeySequence("Ctrl+K"), this, [this] {
        auto* dialog = findChild<WorkingDialog*>();
        if (dialog == nullptr) {
            dialog = new WorkingDialog(document_, playback_, this);
            connect(dialog, &WorkingDialog::report_wanted, this, [this] { show_export(Subject::Report); });
        }
        dialog->show();
        dialog->raise();
    });
    QAction* present =
        (new Presentation(*this, document_, *canvas_, *canvas_and_charts_,
                          {menuBar(), tool_bar_, task_panel_, right_column_, charts_, status_}))
            ->switch_action();
    connect(pages_, &QStackedWidget::currentChanged, present, [present](int page) {
        present->setChecked(false);
        present->setEnabled(page == 0);
    });
    menu->addAction(present);
    menu->addSeparator();
    QMenu* lessons = menu->addMenu(tr("&Lessons"));
    connect(lessons, &QMenu::aboutToShow, this, [this, lessons] {
        lessons->clear();
        for (const ListedLesson& lesson : listed_lessons()) {
            lessons->addAction(QString(lesson.title).replace('&', "&&"), this,
                               [this, lesson] { lesson_->open(lesson.path); });
        }
    });
    menu->addAction(tr("&Open a lesson…"), this, [this] {
        if (const QString path = QFileDialog::getOpenFileName(this, tr("Open a lesson"), files_.folder(),
                                                              tr("Lessons (*.lesson)"));
            !path.isEmpty()) {
            lesson_->open(path);
        }
    });
    menu->addActions(lesson_->actions());
    connect(lesson_, &LessonBar::overlays_wanted, &task_panel_->view_panel(), &ViewPanel::show_overlays);
    connect(lesson_, &LessonBar::design_shown, canvas_, [this] { canvas_->look_from(std::nullopt); });
}

void MainWindow::add_help_menu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("&Mouse and keys"), QKeySequence::HelpContents, this,
                    [this] { show_controls(*this); });
    menu->addAction(tr("&About Linkwright"), this, [this] { show_about(*this); });
}

void MainWindow::use_workspace(Workspace* workspace) {
    workspace->use_playback(playback_);
    qDeleteAll(std::exchange(tool_actions_, {}));
    for (const Tool& tool : workspace->tools()) {

        QAction* action = edit_menu_->addAction(
            themed_icon(tool.icon), tool.name, QKeySequence(tool.shortcut), this, [this, tool](bool on) {
                // Its key pressed again for the next stroke must not put it down.
                const bool kept = tool.stays_in_hand && !tool_bar_->underMouse();
                canvas_->set_tool(on || kept ? std::optional(tool) : std::nullopt);
            });
        action->setCheckable(true);
        action->setToolTip(QStringLiteral("%1 (%2)").arg(tool.tip, tool.shortcut));
        tool_bar_->addAction(action);
        tool_actions_.push_back(action);
        connect(&document_, &Document::study_changed, action, [this, action, views = tool.views] {
            action->setVisible(views != (is_in_space(document_.study()) ? Views::Plane : Views::Space));
        });
    }
    canvas_->set_workspace(workspace);
    charts_->set_workspace(workspace);
    canvas_and_charts_->setSizes(workspace->chart_points() != nullptr ? QList{6300, 3700}
                                                                      : QList{7850, 2150});
}

} // namespace lw
