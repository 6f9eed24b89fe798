#include "ui/export/formats.h"

#include "ui/canvas/paint.h"

#include <QBuffer>

namespace lw {

std::string to_png(const Drawing& drawing, QSize size) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    to_image(drawing, size).save(&buffer, "PNG");
    return buffer.data().toStdString();
}

} // namespace lw
