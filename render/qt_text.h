#pragma once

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

/// A file's name need not be UTF-8. Such a name comes back whole from `to_path`, though it is shown with
/// marks for the bytes that are no letters.
QString from_path(const std::filesystem::path& path);
std::filesystem::path to_path(const QString& name);

} // namespace lw
