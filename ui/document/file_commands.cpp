#include "ui/document/file_commands.h"

#include "core/io/design_file.h"
#include "core/io/errors.h"
#include "core/io/text.h"
#include "ui/qt_text.h"

#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace lw {
namespace {

constexpr auto recent_key = "recent_files";

QString name_of(const QString& path, const Design& design) {
    if (!path.isEmpty()) {
        return QFileInfo(path).fileName();
    }
    return design.name.empty() ? FileCommands::tr("Untitled") : qt(one_line(design.name));
}

} // namespace

QStringList recent_files() {
    return QSettings().value(recent_key).toStringList();
}

void show_error(QWidget& parent, const QString& headline, const QString& detail) {
    QMessageBox box(QMessageBox::Warning, "Linkwright", headline + "\n\n" + detail, QMessageBox::Ok, &parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

FileCommands::FileCommands(Document& document, QWidget& window)
    : document_(document), window_(window), recovery_(document) {}

QString FileCommands::display_name() const {
    return name_of(document_.path(), document_.design());
}

QString FileCommands::folder() const {
    const QString known = document_.path().isEmpty() ? recent_files().value(0) : document_.path();
    return known.isEmpty() ? QDir::currentPath() : QFileInfo(known).path();
}

void FileCommands::start_with(Design design) {
    if (may_discard()) {
        document_.replace(std::move(design));
    }
}

bool FileCommands::open_file(const QString& path) {
    try {
        Design design = load_design(to_path(path));
        document_.finish_editing();
        const bool was_modified = document_.is_modified();
        if (!may_discard()) {
            return false;
        }
        if (was_modified && !document_.is_modified()) {
            design = load_design(to_path(path)); // the answer was to save, perhaps to this very file
        }
        document_.replace(std::move(design), QFileInfo(path).absoluteFilePath());
    } catch (const InputError& error) {
        show_error(window_, tr("The design cannot be opened."), qt(error.what()));
        return false;
    }
    remember(document_.path());
    return true;
}

bool FileCommands::save() {
    return document_.path().isEmpty() ? save_as() : save_to(document_.path());
}

bool FileCommands::save_as() {
    document_.finish_editing();
    const QString path = ask_save_path(window_, tr("Save as"), tr("Designs (*.lkw)"), "lkw");
    return !path.isEmpty() && save_to(path);
}

QString FileCommands::ask_save_path(QWidget& parent, const QString& title, const QString& filter,
                                    const QString& extension, const QString& name_suffix) const {
    QString stem =
        document_.path().isEmpty() ? display_name() : QFileInfo(document_.path()).completeBaseName();
    QFileDialog dialog(&parent, title, folder(), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(extension);
    dialog.selectFile(stem.replace('/', '-') + name_suffix + "." + extension);
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }
    // The dialog takes the end of "arm.v2" for an extension, and then has not asked about the real name.
    QString path = dialog.selectedFiles().value(0);
    if (QFileInfo(path).suffix().compare(extension, Qt::CaseInsensitive) == 0) {
        return path;
    }
    path += "." + extension;
    QMessageBox box(QMessageBox::Question, title,
                    tr("“%1” already exists. Replace it?").arg(QFileInfo(path).fileName()),
                    QMessageBox::Yes | QMessageBox::No, &parent);
    box.setTextFormat(Qt::PlainText);
    return !QFileInfo::exists(path) || box.exec() == QMessageBox::Yes ? path : QString();
}

bool FileCommands::save_to(const QString& path) {
    document_.finish_editing();
    try {
        save_design(to_path(path), document_.design_to_save());
    } catch (const WriteError& error) {
        show_error(window_, tr("The design was not saved. It is still open, and the file is as it was."),
                   qt(error.what()));
        return false;
    }
    document_.mark_saved(QFileInfo(path).absoluteFilePath());
    remember(document_.path());
    return true;
}

bool FileCommands::may_discard() {
    document_.finish_editing();
    if (!document_.is_modified()) {
        return true;
    }
    QMessageBox box(QMessageBox::Question, "Linkwright", tr("Save the changes to “%1”?").arg(display_name()),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    return answer == QMessageBox::Save ? save() : answer == QMessageBox::Discard;
}

bool FileCommands::offer_recovery() {
    for (const Recovery::Orphan& orphan : Recovery::orphans()) {
        QMessageBox box(QMessageBox::Question, "Linkwright",
                        tr("Linkwright stopped with unsaved changes to “%1”. Restore them?")
                            .arg(name_of(orphan.original, orphan.design)),
                        QMessageBox::Discard, &window_);
        box.setTextFormat(Qt::PlainText);
        QPushButton* restore = box.addButton(tr("Restore"), QMessageBox::AcceptRole);
        box.setDefaultButton(restore);
        box.setEscapeButton(box.addButton(tr("Later"), QMessageBox::RejectRole));
        box.exec();
        if (box.clickedButton() == restore) {
            recovery_.restore(orphan);
            return true;
        }
        if (box.clickedButton() == box.button(QMessageBox::Discard)) {
            Recovery::discard(orphan);
        }
    }
    return false;
}

void FileCommands::remember(const QString& path) {
    constexpr qsizetype most = 8;
    QStringList paths = recent_files();
    paths.removeAll(path);
    paths.prepend(path);
    QSettings().setValue(recent_key, paths.mid(0, most));
}

void FileCommands::fill_recent_menu(QMenu& menu) {
    menu.clear();
    for (const QString& path : recent_files()) {
        const QFileInfo file(path);
        menu.addAction(QStringLiteral("%1  (%2)").arg(file.fileName(), file.path()).replace('&', "&&"), this,
                       [this, path] { open_file(path); });
    }
    if (menu.isEmpty()) {
        menu.addAction(tr("None yet"))->setEnabled(false);
    }
}

} // namespace lw
