#include "render/qt_text.h"

#include "core/text/text.h"

namespace lw {
namespace {

/// Bytes are kept as second halves of surrogate pairs, which never stand alone in real text.
constexpr char16_t escaped_bytes = 0xDC00;

} // namespace

QString from_path(const std::filesystem::path& path) {
    const std::string bytes = path.string();
    if (is_utf8(bytes)) {
        return qt(bytes);
    }
    QString name;
    for (const char letter : bytes) {
        const auto byte = static_cast<unsigned char>(letter);
        name += QChar(static_cast<char16_t>(byte < 0x80 ? byte : escaped_bytes + byte));
    }
    return name;
}

std::filesystem::path to_path(const QString& name) {
    std::string bytes;
    qsizetype done = 0;
    for (qsizetype i = 0; i < name.size(); ++i) {
        if (name[i].isLowSurrogate() && (i == 0 || !name[i - 1].isHighSurrogate())) {
            bytes +=
                name.mid(done, i - done).toStdString() + static_cast<char>(name[i].unicode() - escaped_bytes);
            done = i + 1;
        }
    }
    return bytes + name.mid(done).toStdString();
}

} // namespace lw
