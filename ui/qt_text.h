#pragma once

#include <QFile>
#include <QString>

#include <filesystem>
#include <string_view>

namespace lw {

inline QString qt(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

inline QString capitalised(QString text) {
    return text.replace(0, 1, text.left(1).toUpper());
}

inline std::filesystem::path to_path(const QString& name) {
    return QFile::encodeName(name).toStdString();
}

} // namespace lw
