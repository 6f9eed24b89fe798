#include "ui/document/file_commands.h"

#include "core/io/design/design_file.h"
#include "core/text/errors.h"
#include "core/text/text.h"
#include "render/picture_decoding.h"
#include "render/qt_text.h"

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

/// The least time if the file is not there.
std::filesystem::file_time_type written_at(const QString& path) {
    std::error_code absent;
    return std::filesystem::last_write_time(to_path(path), absent);
}

Imported read_design_file(const QString& path) {
    const std::string bytes = read_file(to_path(path));
    try {
        return read_design(bytes);
    } catch (const InputError& error) {
        throw InputError(path.toStdString(), error.what());
    }
}

} // namespace

bool confirm(QWidget& parent, const QString& question, const QString& action) {
    QMessageBox box(QMessageBox::Question, "Linkwright", question, QMessageBox::Cancel, &parent);
    box.setTextFormat(Qt::PlainText);
    const QPushButton* agree = box.addButton(action, QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == agree;
}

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
        Imported opened = read_design_file(path);
        document_.finish_editing();
        const bool was_modified = document_.is_modified();
        if (!may_discard()) {
            return false;
        }
        if (was_modified && !document_.is_modified()) {
            opened = read_design_file(path); // the answer was to save, perhaps to this very file
        }
        document_.replace(std::move(opened.design), QFileInfo(path).absoluteFilePath());
        for (const std::string& note : opened.notes) {
            emit document_.announced(qt(note));
        }
    } catch (const InputError& error) {
        show_error(window_, tr("The design cannot be opened."), qt(error.what()));
        return false;
    }
    remember_file();
    if (const std::optional<std::string> fault = picture_fault(document_.design().picture)) {
        show_error(window_, tr("The design is open, but without its picture."), qt(*fault));
    }
    return true;
}

bool FileCommands::save() {
    const QString path = document_.path();
    if (path.isEmpty()) {
        return save_as();
    }
    const auto now = written_at(path);
    const bool changed_elsewhere =
        path == remembered_path_ && now != written_at_ && now != decltype(now)::min();
    return (!changed_elsewhere || confirm(window_,
                                          tr("“%1” has been changed by another window or program since you "
                                             "opened it. Replace it with this design?")
                                              .arg(display_name()),
                                          tr("Replace"))) &&
           save_to(path);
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
    const QString question = tr("“%1” already exists. Replace it?").arg(QFileInfo(path).fileName());
    return !QFileInfo::exists(path) || confirm(parent, question, tr("Replace")) ? path : QString();
}

bool FileCommands::save_to(const QString& path) {
    document_.finish_editing();
    try {
        save_design(to_path(path), document_.design_to_save());
    } catch (const WriteError& error) {
        show_error(window_, tr("The design was not saved. It is still open, and the file was not changed."),
                   qt(error.what()));
        return false;
    }
    document_.mark_saved(QFileInfo(path).absoluteFilePath());
    remember_file();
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
    for (const Recovery::AbandonedCopy& orphan : Recovery::orphans()) {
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

void FileCommands::remember_file() {
    constexpr qsizetype most = 8;
    const QString path = remembered_path_ = document_.path();
    written_at_ = written_at(path);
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
