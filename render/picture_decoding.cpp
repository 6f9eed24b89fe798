#include "render/picture_decoding.h"

#include "core/text/errors.h"

#include <QBuffer>
#include <QImageReader>

namespace lw {

DecodedPicture decode_picture(const std::string& bytes) {
    constexpr int most_side = 3000;
    constexpr int most_megabytes = 1024; // 268 megapixels
    QBuffer source;
    source.setData(QByteArray::fromStdString(bytes));
    QImageReader::setAllocationLimit(most_megabytes);
    QImageReader reader(&source);
    reader.setAutoTransform(true);
    const QSize stored = reader.size();
    const bool small = std::max(stored.width(), stored.height()) <= most_side;
    if (!small) {
        reader.setScaledSize(stored.scaled(most_side, most_side, Qt::KeepAspectRatio).expandedTo({1, 1}));
    }
    const bool upright = reader.transformation() == QImageIOHandler::TransformationNone;
    // The JPEG reader fills in what is missing without a word. A last scan must be followed by the end mark.
    const bool cut_short =
        reader.format() == "jpeg" && bytes.find("\xFF\xD9", bytes.rfind("\xFF\xDA")) == std::string::npos;
    const QImage image = cut_short ? QImage() : reader.read();
    if (image.isNull()) {
        const bool too_large = 4.0 * stored.width() * stored.height() > most_megabytes * 1024.0 * 1024;
        throw InputError("",
                         (too_large && !cut_short
                              ? QObject::tr("the picture has %1 × %2 pixels, which is too many to read")
                                    .arg(stored.width())
                                    .arg(stored.height())
                              : QObject::tr("the picture cannot be read: its data is damaged or cut short"))
                             .toStdString());
    }
    return {image, small && upright};
}

std::optional<std::string> picture_fault(const std::optional<Picture>& picture) {
    try {
        if (picture) {
            decode_picture(picture->image.bytes());
        }
        return std::nullopt;
    } catch (const InputError& error) {
        return QObject::tr(
                   "The design's picture is not shown, because %1. It is kept unchanged when you save.")
            .arg(error.what())
            .toStdString();
    }
}

} // namespace lw
