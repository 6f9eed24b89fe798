#include "ui/classroom/lessons.h"

#include "core/io/design/design_file.h"
#include "core/io/files.h"
#include "core/text/errors.h"
#include "render/qt_text.h"

#include <QDir>
#include <QStandardPaths>

namespace lw {

namespace {

std::string content_of(const QString& path) {
    if (!path.startsWith(':')) {
        return read_file(to_path(path));
    }
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        throw InputError("",
                         QObject::tr("there is no example with that name, and a file name must end in .lkw")
                             .toStdString());
    }
    return file.readAll().toStdString();
}

} // namespace

Lesson load_lesson(const QString& path) {
    const std::string text = content_of(path);
    try {
        return parse_lesson(text, [&](const std::string& name) {
            return parse_design(content_of(name.ends_with(".lkw") ? QFileInfo(path).dir().filePath(qt(name))
                                                                  : ":/examples/" + qt(name) + ".lkw"));
        });
    } catch (const InputError& error) {
        throw InputError(path.toStdString(), error.what());
    }
}

std::vector<ListedLesson> listed_lessons() {
    std::vector<ListedLesson> listed;
    for (const QString& folder :
         {QStringLiteral(":/lessons"),
          QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/lessons"}) {
        for (const QFileInfo& file : QDir(folder).entryInfoList({"*.lesson"}, QDir::Files, QDir::Name)) {
            try {
                listed.push_back({qt(load_lesson(file.filePath()).title), file.filePath()});
            } catch (const InputError&) {
                listed.push_back({file.fileName(), file.filePath()});
            }
        }
    }
    return listed;
}

} // namespace lw
