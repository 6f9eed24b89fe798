#include "ui/document/examples.h"

#include "core/io/design/design_file.h"

#include <QDir>

namespace lw {

std::vector<Design> examples() {
    std::vector<Design> designs;
    for (const QFileInfo& entry : QDir(":/examples").entryInfoList(QDir::Files, QDir::Name)) {
        QFile file(entry.filePath());
        file.open(QIODevice::ReadOnly);
        designs.push_back(parse_design(file.readAll().toStdString()));
    }
    return designs;
}

} // namespace lw
