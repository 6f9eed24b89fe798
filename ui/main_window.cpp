#include "ui/main_window.h"

#include "core/drawing/scene.h"
#include "core/io/errors.h"
#include "core/io/files.h"
#include "core/io/svg.h"
#include "ui/canvas/canvas.h"
#include "ui/charts/motion_charts.h"
#include "ui/document/examples.h"
#include "ui/export/formats.h"
#include "ui/help.h"
#include "ui/panels/details_panel.h"
#include "ui/panels/linkage_list.h"
#include "ui/panels/status_bar.h"
#include "ui/panels/task_panel.h"
#include "ui/panels/transport_bar.h"
#include "ui/panels/verdict_banner.h"
#include "ui/qt_text.h"
#include "ui/style/theme.h"
#include "ui/workspaces/task_kinds.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QComboBox>
#include <QMenuBar>
#include <QScreen>
#include <QSplitter>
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

QWidget* stack(std::initializer_list<QWidget*> widgets) {
    auto* holder = new QWidget;
    auto* column = new QVBoxLayout(holder);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    for (QWidget* widget : widgets) {
        column->addWidget(widget);
    }
    column->setStretch(column->count() - 1, 1);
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
      task_panel_(new TaskPanel(document_)), transport_(new TransportBar(document_, playback_)),
      status_(new StatusBar(document_)) {
    lay_out();
    tool_bar_ = addToolBar(tr("Tools"));
    tool_bar_->setMovable(false);
    tool_bar_->setIconSize({20, 20});
    tool_bar_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    setContextMenuPolicy(Qt::NoContextMenu);
    add_file_menu(*tool_bar_);
    add_edit_menu(*tool_bar_);
    add_view_menu(*tool_bar_);
    menuBar()->addMenu(tr("&Motion"))->addActions(transport_->actions());
    add_help_menu();
    add_kind_chooser(*tool_bar_);

    connect(task_panel_, &TaskPanel::workspace_changed, this, &MainWindow::use_workspace);
    connect(&task_panel_->view_panel(), &ViewPanel::overlays_changed, canvas_, &Canvas::set_overlays);
    connect(canvas_, &Canvas::hinted, status_, &StatusBar::set_hint);
    connect(canvas_, &Canvas::pointer_moved, status_, &StatusBar::set_coordinates);
    connect(canvas_, &Canvas::tool_changed, this, [this](std::optional<std::size_t> tool) {
        for (qsizetype i = 0; i < tool_actions_.size(); ++i) {
            tool_actions_[i]->setChecked(tool == static_cast<std::size_t>(i));
        }
    });
    connect(&document_, &Document::study_changed, this,
            [this] { status_->set_next_step(task_panel_->workspace().next_step()); });
    connect(&document_, &Document::file_changed, this, [this] {
        setWindowTitle(files_.display_name() + "[*] – Linkwright");
        setWindowModified(document_.is_modified());
    });
    use_workspace(&task_panel_->workspace());
    document_.replace({});
    canvas_->setFocus();
}

// The widgets go first, since they refer to the document, which QWidget would outlive.
MainWindow::~MainWindow() {
    delete takeCentralWidget();
    delete status_;
}

void MainWindow::start(const QString& path) {
    if (!files_.offer_recovery() && (path.isEmpty() || !files_.open_file(path))) {
        document_.replace(examples().front());
    }
    playback_.set_playing(true);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    canvas_->setFocus(); // commits a number or a name that is still being typed
    event->setAccepted(files_.may_discard());
}

void MainWindow::lay_out() {
    QSplitter* middle =
        split(Qt::Vertical, {{stack({new VerdictBanner(document_), canvas_}), 460, 5},
                             {stack({transport_, new MotionCharts(document_, playback_)}), 190, 1}});
    QSplitter* right =
        split(Qt::Vertical, {{new LinkageList(document_), 380, 1}, {new DetailsPanel(document_), 290, 1}});
    setCentralWidget(split(Qt::Horizontal, {{task_panel_, 272, 0}, {middle, 700, 1}, {right, 316, 0}}));
    middle->setCollapsible(0, false);
    setStatusBar(status_);
    resize(QSize(1500, 940).boundedTo(screen()->availableSize() - QSize(0, 30)));
}

void MainWindow::add_file_menu(QToolBar& bar) {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    show_icon_only(
        bar,
        menu->addAction(tr("&New"), QKeySequence::New, this,
                        [this] {
                            Design design{.unit = document_.design().unit};
                            design.task = task_kinds()[document_.design().task.index()].starting_task(design);
                            files_.start_with(design);
                        }),
        "new");
    show_icon_only(bar, menu->addAction(tr("&Open…"), QKeySequence::Open, &files_, &FileCommands::open),
                   "open");
    QMenu* recent = menu->addMenu(tr("Open &recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { files_.fill_recent_menu(*recent); });
    QMenu* example_menu = menu->addMenu(tr("Open e&xample"));
    for (const Design& example : examples()) {
        example_menu->addAction(qt(example.name), this, [this, example] { files_.start_with(example); });
    }
    menu->addSeparator();
    const auto after_typing = [this](bool (FileCommands::*command)()) {
        return [this, command] {
            canvas_->setFocus();
            (files_.*command)();
        };
    };
    show_icon_only(bar,
                   menu->addAction(tr("&Save"), QKeySequence::Save, this, after_typing(&FileCommands::save)),
                   "save");
    menu->addAction(tr("Save &as…"), QKeySequence("Ctrl+Shift+S"), this,
                    after_typing(&FileCommands::save_as));
    menu->addSeparator();
    menu->addAction(tr("Export view as SVG…"), this, [this] { export_view("svg"); });
    menu->addAction(tr("Export view as PNG…"), this, [this] { export_view("png"); });
    menu->addSeparator();
    menu->addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), this, &QWidget::close);
    bar.addSeparator();
}

void MainWindow::export_view(const QString& extension) {
    const Drawing drawing = scene(document_.study(), canvas_->view(), playback_.input());
    const QString path = files_.ask_save_path(tr("Export view"), "*." + extension, extension);
    try {
        if (!path.isEmpty()) {
            write_file(to_path(path),
                       extension == "svg" ? to_svg(drawing) : to_png(drawing, 2 * canvas_->size()));
        }
    } catch (const WriteError& error) {
        show_error(*this, tr("The view was not exported."), qt(error.what()));
    }
}

void MainWindow::add_edit_menu(QToolBar& bar) {
    edit_menu_ = menuBar()->addMenu(tr("&Edit"));
    QAction* undo = document_.history().createUndoAction(this, tr("&Undo"));
    QAction* redo = document_.history().createRedoAction(this, tr("&Redo"));
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    undo->setIconText(tr("Undo"));
    redo->setIconText(tr("Redo"));
    edit_menu_->addActions({undo, redo});
    show_icon_only(bar, undo, "undo");
    show_icon_only(bar, redo, "redo");
    bar.addSeparator();
    edit_menu_->addSeparator();
    edit_menu_->addAction(themed_icon("delete"), tr("&Delete"), QKeySequence::Delete, this, [this] {
        if (!document_.in_gesture()) {
            task_panel_->workspace().remove_selected();
        }
    });
}

void MainWindow::add_view_menu(QToolBar& bar) {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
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

void MainWindow::add_help_menu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("&Mouse and keys"), QKeySequence::HelpContents, this,
                    [this] { show_controls(*this); });
    menu->addAction(tr("&About Linkwright"), this, [this] { show_about(*this); });
}

void MainWindow::add_kind_chooser(QToolBar& bar) {
    auto* kinds = new QComboBox;
    kinds->setObjectName("kind");
    kinds->setAccessibleName(tr("Kind of task"));
    kinds->setToolTip(tr("The kind of task. Undo brings the earlier task back."));
    kinds->setFocusPolicy(Qt::TabFocus);
    for (const TaskKind& kind : task_kinds()) {
        kinds->addItem(kind.name);
    }
    bar.addWidget(kinds);
    connect(kinds, &QComboBox::activated, this, [this](std::size_t kind) {
        if (kind != document_.design().task.index()) {
            document_.edit(tr("Change kind of task"), [&](Design& design) {
                design.task = task_kinds()[kind].starting_task(design);
                design.chosen.reset();
                design.assembly = 0;
            });
        }
    });
    connect(&document_, &Document::design_changed, kinds,
            [this, kinds] { kinds->setCurrentIndex(static_cast<int>(document_.design().task.index())); });
}

void MainWindow::use_workspace(Workspace* workspace) {
    qDeleteAll(std::exchange(tool_actions_, {}));
    for (const Tool& tool : workspace->tools()) {
        const auto index = static_cast<std::size_t>(tool_actions_.size());
        QAction* action = edit_menu_->addAction(
            themed_icon(tool.icon), tool.name, QKeySequence(tool.shortcut), this, [this, index](bool on) {
                canvas_->set_tool(on ? std::optional(index) : std::nullopt);
                canvas_->setFocus();
            });
        action->setCheckable(true);
        action->setToolTip(QStringLiteral("%1 (%2)").arg(tool.tip, tool.shortcut));
        tool_bar_->addAction(action);
        tool_actions_.push_back(action);
    }
    canvas_->set_workspace(workspace);
}

} // namespace lw
