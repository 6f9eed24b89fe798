#include "render/solid_files.h"

#include "render/qt_text.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QLibrary>

#include <stdexcept>

namespace lw {

std::string to_solid_file(const SolidModel& model, SolidFormat format) {
    // It is built beside the program, and installed among the libraries.
    const QString folder = QCoreApplication::applicationDirPath() + "/";
    QLibrary module(folder +
                    (QFileInfo::exists(folder + LINKWRIGHT_SOLIDS) ? "" : LINKWRIGHT_MODULE_FOLDER "/") +
                    LINKWRIGHT_SOLIDS);
    const auto write =
        reinterpret_cast<decltype(&linkwright_write_solids)>(module.resolve("linkwright_write_solids"));
    if (write == nullptr) {
        throw std::runtime_error(
            QObject::tr("STEP and STL need the module with Open CASCADE, which cannot be loaded: %1")
                .arg(module.errorString())
                .toStdString());
    }
    SolidFile file;
    write(model, format, file);
    if (file.bytes.empty()) {
        throw std::runtime_error(
            (file.failed_part.empty()
                 ? QObject::tr("the solids could not be written")
                 : QObject::tr("the part “%1” could not be made into a solid: try another link width")
                       .arg(qt(file.failed_part)))
                .toStdString());
    }
    return std::move(file.bytes);
}

} // namespace lw
