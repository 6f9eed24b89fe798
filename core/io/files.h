#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace lw {

/// Throws InputError if the file cannot be read or is over the size limit.
std::string read_file(const std::filesystem::path& path);

/// As `replace_file`, so that a crash or a full disk leaves the old file whole. Throws WriteError.
void write_file(const std::filesystem::path& path, std::string_view content);

/// In lower case and without its dot.
std::string extension_of(const std::filesystem::path& path);

} // namespace lw
