#include "core/text/tr.h"
#include "core/views/scene.h"
#include "render/qt_text.h"
#include "ui/building/build_commands.h"
#include "ui/canvas/selection_commands.h"
#include "ui/classroom/derivation_panel.h"
#include "ui/classroom/lesson_bar.h"
#include "ui/classroom/lessons.h"
#include "ui/classroom/presentation.h"
#include "ui/document/examples.h"
#include "ui/export/export_dialog.h"
#include "ui/help.h"
#include "ui/import/picture_commands.h"
#include "ui/main_window.h"
#include "ui/panels/view_panel.h"
#include "ui/panels/window_columns.h"
#include "ui/style/theme.h"
#include "ui/workspaces/cognate_commands.h"
#include "ui/workspaces/mechanism/sketch_commands.h"
#include "ui/workspaces/planar_motion/repair_command.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMenuBar>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolBar>

namespace lw {
namespace {

void show_icon_only(QToolBar& bar, QAction* action, const QString& icon) {
    action->setIcon(themed_icon(icon));
    action->setPriority(QAction::LowPriority);
    bar.addAction(action);
}

} // namespace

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
                           files_.start_with({.unit = document_.design().unit, .task = SketchTask{}});
                       }));
    menu->addAction(tr("Start pa&ge"), QKeySequence("Alt+Home"), this, [this] { show_start_page(true); });
    QMenu* recent = menu->addMenu(tr("Open &recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { files_.fill_recent_menu(*recent); });
    QMenu* example_menu = menu->addMenu(tr("Open e&xample"));
    QMenu* mechanism_menu = menu->addMenu(tr("Open example &mechanism"));
    for (const Design& example : examples()) {
        (task_traits(example.task).is_sketch ? mechanism_menu : example_menu)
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
    menu->addAction(tr("Export the assem&bly…"), this, exporting(Subject::Assembly));
    menu->addAction(tr("Export &view…"), this, exporting(Subject::View));
    menu->addAction(tr("Export a &design report…"), this, exporting(Subject::Report));
    menu->addAction(tr("&Print…"), QKeySequence::Print, this, exporting(Subject::Sheet));
    menu->addSeparator();
    menu->addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), this, &QWidget::close);
    bar.addSeparator();
}

void MainWindow::add_edit_menu(QToolBar& bar) {
    QMenu* menu = menuBar()->addMenu(tr("&Edit"));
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
    menu->addActions({undo, redo});
    show_icon_only(bar, undo, "undo");
    show_icon_only(bar, redo, "redo");
    bar.addSeparator();
    menu->addSeparator();
    Selection& selection = canvas_->selection();
    const auto copy_view = [this] {
        copy_to_clipboard(scene(document_.study(), canvas_->view(), playback_.input()), 2 * canvas_->size());
        status_->announce(tr("The view is on the clipboard."));
    };
    QAction* copy = menu->addAction(tr("&Copy"), QKeySequence::Copy, this, [&selection, copy_view] {
        selection.size() > 0 ? selection.copy() : copy_view();
    });
    menu->addAction(tr("Copy the vie&w"), QKeySequence("Ctrl+Shift+C"), this, copy_view);
    QAction* paste = menu->addAction(tr("&Paste"), QKeySequence::Paste, this, [this, &selection] {
        if (const QMimeData* pasted = QApplication::clipboard()->mimeData();
            !selection.paste(pasted, canvas_->paste_offset())) {
            importer_->take(pasted);
        }
    });
    menu->addAction(themed_icon("delete"), tr("&Delete"), QKeySequence::Delete, canvas_,
                    &Canvas::remove_selected);
    QAction* select_all =
        menu->addAction(tr("Select &all"), QKeySequence::SelectAll, &selection, &Selection::select_all);
    canvas_->set_menu_actions(QList{copy} +
                                  add_selection_commands(*menu->addMenu(tr("&Selection")), *canvas_),
                              {paste, select_all});
    menu->addSeparator();
    add_repair_command(*menu, document_, *this);
    add_cognate_commands(*menu, document_);
    add_sketch_commands(*menu, document_, playback_, *this);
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
    menu->addAction(tr("&Reset the layout"), this, &MainWindow::reset_layout);
    QAction* dark = menu->addAction(tr("&Dark theme"));
    dark->setCheckable(true);
    dark->setChecked(current_palette() == dark_palette);
    connect(dark, &QAction::toggled, this, [](bool on) {
        apply_theme(on ? Theme::Dark : Theme::Light);
        remember_theme(on ? Theme::Dark : Theme::Light);
    });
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

void MainWindow::add_build_menu() {
    add_build_commands(*menuBar()->addMenu(tr("&Build")), document_, playback_, *this,
                       [this] { show_export(Subject::Assembly); });
}

void MainWindow::add_picture_menu() {
    QMenu* menu = menuBar()->addMenu(tr("&Picture"));
    menu->addAction(tr("&Load a picture to trace…"), this, [this] {
        importer_->browse(tr("Load a picture"), tr("Pictures (*.png *.jpg *.jpeg *.bmp *.gif)"));
    });
    PictureCommands* pictures = &importer_->pictures();
    connect(pictures, &PictureCommands::added, this, [this] {
        Overlays overlays = canvas_->view().overlays;
        overlays.picture = true;
        task_panel_->view_panel().show_overlays(overlays);
    });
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

void MainWindow::add_learn_menu() {
    QMenu* menu = menuBar()->addMenu(tr("&Learn"));
    QAction* derivation = menu->addAction(tr("Show the &derivation"), QKeySequence("Ctrl+K"), columns_,
                                          &WindowColumns::show_derivation);
    derivation->setCheckable(true);
    connect(derivation_, &DerivationPanel::dismissed, derivation, &QAction::trigger);
    connect(derivation_, &DerivationPanel::report_wanted, this, [this] { show_export(Subject::Report); });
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

} // namespace lw
