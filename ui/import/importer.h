#pragma once

#include "ui/document/file_commands.h"
#include "ui/import/picture_commands.h"

class QMimeData;

namespace lw {

/// Takes in a design, a table or a picture, whether it comes as a file, a drop or a paste.
class Importer : public QObject {
    Q_OBJECT

public:
    Importer(Document& document, FileCommands& files, Canvas& canvas);

    PictureCommands& pictures() { return pictures_; }

    /// Asks for a file. `filters` are the dialog's.
    void browse(const QString& title, const QString& filters);

    /// Tells what a file is by its content. False if it was not taken in.
    bool take_file(const QString& path);

    /// What a drop or the clipboard holds. It is read at once and taken in when the event is over.
    void take(const QMimeData* data);

    static bool can_take(const QMimeData* data);

signals:
    void lesson_given(const QString& path);

private:
    bool take_bytes(const std::string& bytes, const QString& source);

    Document& document_;
    FileCommands& files_;
    Canvas& canvas_;
    PictureCommands pictures_;
};

} // namespace lw
