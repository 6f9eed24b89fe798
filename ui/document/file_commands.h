#pragma once

#include "ui/document/recovery.h"

#include <filesystem>

class QMenu;

namespace lw {

/// New, open and save, with the questions and messages that go with them. The open design is given up only
/// once its successor has been read.
class FileCommands : public QObject {
    Q_OBJECT

public:
    FileCommands(Document& document, QWidget& window);

    void start_with(Design design);
    bool open_file(const QString& path);
    bool save();
    bool save_as();
    bool save_to(const QString& path);

    /// Asks about unsaved changes. False if the designer wants to keep working.
    bool may_discard();

    /// Offers what a crash left behind. True if a design was restored.
    bool offer_recovery();

    void fill_recent_menu(QMenu& menu);

    /// The file's name, or the design's if it has no file yet.
    QString display_name() const;

    /// Asks where to write, adding the extension if the designer leaves it out. Empty if they decline.
    QString ask_save_path(QWidget& parent, const QString& title, const QString& filter,
                          const QString& extension, const QString& name_suffix = {}) const;

    /// Where file dialogs start.
    QString folder() const;

private:
    /// Lists the open file among the recent ones, and notes how it stands on the disk.
    void remember_file();

    Document& document_;
    QWidget& window_;
    Recovery recovery_;
    QString remembered_path_;
    std::filesystem::file_time_type written_at_;
};

/// The latest first.
QStringList recent_files();

/// Asks before something of the designer's is replaced. `action` names the button that agrees.
bool confirm(QWidget& parent, const QString& question, const QString& action);

/// Shows text as it is, never as markup.
void show_error(QWidget& parent, const QString& headline, const QString& detail);

} // namespace lw
