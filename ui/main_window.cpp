#include "ui/main_window.h"

#include "core/text/tr.h"
#include "core/views/scene.h"
#include "ui/charts/motion_charts.h"
#include "ui/classroom/derivation_panel.h"
#include "ui/classroom/lesson_bar.h"
#include "ui/export/export_dialog.h"
#include "ui/import/importer.h"
#include "ui/panels/kind_chooser.h"
#include "ui/panels/results/details_panel.h"
#include "ui/panels/results/results_panel.h"
#include "ui/panels/status_bar.h"
#include "ui/panels/task_panel.h"
#include "ui/panels/transport_bar.h"
#include "ui/panels/verdict_banner.h"
#include "ui/panels/window_columns.h"
#include "ui/shortcut_guard.h"
#include "ui/start/start_page.h"
#include "ui/style/language.h"
#include "ui/style/theme.h"
#include "ui/workspaces/mechanism/sketch_commands.h"
#include "ui/workspaces/planar_motion/map_view.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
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

} // namespace

void prepare_application() {
    QApplication::setOrganizationName("linkwright");
    QApplication::setApplicationName("linkwright");
    QApplication::setApplicationVersion(LINKWRIGHT_VERSION);
    QApplication::setWindowIcon(QIcon(":/icons/linkwright.svg"));
    install_translations(QLocale::system());
    apply_theme(preferred_theme());
}

MainWindow::MainWindow()
    : playback_(document_), files_(document_, *this), canvas_(new Canvas(document_, playback_)),
      importer_(new Importer(document_, files_, *canvas_)), task_panel_(new TaskPanel(document_)),
      transport_(new TransportBar(document_, playback_)), charts_(new MotionCharts(document_, playback_)),
      results_(new ResultsPanel(document_)), status_(new StatusBar(document_)),
      lesson_(new LessonBar(document_, files_, playback_)),
      derivation_(new DerivationPanel(document_, playback_)), pages_(new QStackedWidget) {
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
    tool_menu_ = menuBar()->addMenu(tr("&Tools"));
    QMenu* motion_menu = menuBar()->addMenu(tr("&Motion"));
    motion_menu->addActions(transport_->actions());
    add_release_command(*motion_menu, document_, playback_);
    add_build_menu();
    add_picture_menu();
    add_learn_menu();
    add_help_menu();
    tool_bar_->addWidget(new KindChooser(document_));
    add_standard_views(*view_menu_);

    connect(task_panel_, &TaskPanel::workspace_changed, this, &MainWindow::use_workspace);
    connect(&task_panel_->view_panel(), &ViewPanel::overlays_changed, canvas_, &Canvas::set_overlays);
    connect(&results_->map(), &MapView::previewed, canvas_, &Canvas::set_preview);
    connect(importer_, &Importer::lesson_given, lesson_, &LessonBar::open);
    connect(canvas_, &Canvas::hinted, status_, &StatusBar::set_hint);
    connect(canvas_, &Canvas::pointer_moved, status_, &StatusBar::set_coordinates);
    connect(canvas_, &Canvas::tool_changed, this, [this](const QString& name) {
        for (QAction* action : tool_actions_) {
            action->setChecked(action->data() == name);
        }
    });
    connect(&document_, &Document::study_changed, this,
            [this] { status_->set_next_step(task_panel_->workspace().next_step()); });
    const auto show_title = [this] {
        setWindowTitle(files_.display_name() + "[*] – Linkwright");
        setWindowModified(document_.is_modified());
    };
    connect(&document_, &Document::file_changed, this, show_title);
    connect(&document_, &Document::design_changed, this, show_title);
    connect(&document_, &Document::design_changed, this, [this] { show_start_page(false); });
    use_workspace(&task_panel_->workspace());
    document_.replace({});
    canvas_->setFocus();
}

// The widgets go first, since they refer to the document, which QWidget would outlive.
MainWindow::~MainWindow() {
    document_.disconnect(this);
    delete importer_;
    delete takeCentralWidget();
    delete status_;
}

void MainWindow::start(const QString& path) {
    const QSettings settings;
    restoreGeometry(settings.value("layout/window").toByteArray());
    columns_->load_widths();
    right_column_->restoreState(settings.value("layout/right_column").toByteArray());
    show();
    playback_.set_playing(true);
    if (files_.offer_recovery()) {
        status_->announce(path.isEmpty() ? QString()
                                         : tr("The restored design is open instead of %1.").arg(path));
        return;
    }
    if (path.isEmpty() || !importer_->take_file(path)) {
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

void MainWindow::reset_layout() {
    columns_->reset_widths();
    right_column_->setSizes({3900, 2900});
    share_height();
}

/// A task that is edited on the charts gives them more room.
void MainWindow::share_height() {
    canvas_and_charts_->setSizes(task_panel_->workspace().chart_points() != nullptr ? QList{6300, 3700}
                                                                                    : QList{7850, 2150});
}

void MainWindow::closeEvent(QCloseEvent* event) {

    event->setAccepted(files_.may_discard());
    if (event->isAccepted() && !isFullScreen()) {

        QSettings settings;
        settings.setValue("layout/window", saveGeometry());
        columns_->save_widths();
        settings.setValue("layout/right_column", right_column_->saveState());
    }
}

void MainWindow::lay_out() {
    new ShortcutGuard(this);
    canvas_and_charts_ = split(
        Qt::Vertical, {{stack({lesson_, new VerdictBanner(document_), canvas_, transport_}, canvas_), 510, 5},
                       {charts_, 140, 1}});
    right_column_ =
        split(Qt::Vertical, {{results_, 390, 1}, {new DetailsPanel(document_, playback_), 290, 1}});
    columns_ = new WindowColumns(task_panel_, canvas_and_charts_, right_column_, derivation_);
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

void MainWindow::show_export(Subject subject) {
    const std::shared_ptr<const Study> study = document_.settled_study();
    // A sheet of a linkage that is running shows it at rest, not wherever the moment caught it.
    const bool at_rest = playback_.playing() && study->motion;
    const double input = at_rest ? study->motion->resting : playback_.input();
    ExportDialog dialog(document_, files_, canvas_->view(), input, this);
    dialog.choose(subject);
    QString outcome;
    connect(&dialog, &ExportDialog::exported, this, [&](const QString& message) { outcome = message; });
    dialog.exec();
    status_->announce(outcome);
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

void MainWindow::use_workspace(Workspace* workspace) {
    workspace->use_playback(playback_);
    qDeleteAll(std::exchange(tool_actions_, {}));
    std::vector<Tool> tools = workspace->tools();
    tools.push_back(canvas_->measuring_tool());
    for (const Tool& tool : tools) {

        QAction* action = tool_menu_->addAction(
            themed_icon(tool.icon), tool.name, QKeySequence(tool.shortcut), this, [this, tool](bool on) {
                // Its key pressed again for the next stroke must not put it down.
                const bool kept = !tool_bar_->underMouse();
                canvas_->set_tool(on || kept ? std::optional(tool) : std::nullopt);
            });
        action->setCheckable(true);
        action->setPriority(&tool == &tools.back() ? QAction::LowPriority
                                                   : QAction::NormalPriority); // only its icon
        action->setData(tool.name);
        action->setToolTip(QStringLiteral("%1 (%2)").arg(tool.tip, tool.shortcut));
        tool_bar_->addAction(action);
        tool_actions_.push_back(action);
        connect(&document_, &Document::study_changed, action,
                [this, action, tool] { action->setVisible(tool.works_on(is_in_space(document_.study()))); });
    }
    canvas_->set_workspace(workspace);
    charts_->set_workspace(workspace);
    share_height();
}

} // namespace lw
