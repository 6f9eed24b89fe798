#include "core/io/files.h"

#include "core/format/limits.h"
#include "core/system/system.h"
#include "core/text/errors.h"
#include "core/text/text.h"

#include <array>
#include <fstream>

namespace lw {

std::string read_file(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    std::string content;
    std::array<char, 1U << 16U> buffer{};
    while (file) {
        file.read(buffer.data(), buffer.size());
        content.append(buffer.data(), static_cast<std::size_t>(file.gcount()));
        if (content.size() > limits::file_bytes) {
            throw InputError(path.string(), tr("the file is larger than the limit of {} MB",
                                               limits::file_bytes / 1'000'000));
        }
    }
    if (file.bad() || !file.eof()) {
        throw InputError(path.string(), tr("cannot be read: {}", last_error()));
    }
    return content;
}

void write_file(const std::filesystem::path& path, std::string_view content) {
    try {
        replace_file(path, content);
    } catch (const std::runtime_error& error) {
        throw WriteError(path.string(), error.what());
    }
}

std::string extension_of(const std::filesystem::path& path) {
    return lowered(path.extension().string().erase(0, 1));
}

} // namespace lw
