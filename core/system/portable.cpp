#include "core/system/system.h"

#include <fmt/format.h>

#include <fstream>
#include <map>
#include <mutex>
#include <random>

namespace lw {
namespace {

namespace fs = std::filesystem;

void write_stream(const fs::path& path, std::string_view content) {
    std::ofstream file(path, std::ios::binary);
    file.write(content.data(), static_cast<std::streamsize>(content.size()));
    file.close();
    if (!file) {
        throw std::runtime_error(last_error());
    }
}

} // namespace

void replace_file(const fs::path& path, std::string_view content) {
    const fs::file_status old = fs::status(path);
    if (fs::exists(old) && !fs::is_regular_file(old)) {
        write_stream(path, content);
        return;
    }
    const fs::path target = fs::weakly_canonical(fs::absolute(path));
    if (fs::exists(old) && !std::ofstream(target, std::ios::app)) {
        throw std::runtime_error(last_error()); // a rename would replace a read-only file
    }
    std::random_device random;
    const fs::path draft =
        target.parent_path() / fmt::format(".linkwright-{:08x}{:08x}.tmp", random(), random());
    try {
        write_stream(draft, content);
        if (fs::exists(old)) {
            fs::permissions(draft, old.permissions());
        }
        fs::rename(draft, target);
    } catch (const std::runtime_error&) {
        std::error_code ignored;
        fs::remove(draft, ignored);
        throw;
    }
}

// Standard C++ has no lock that ends with its process, so this one holds only within the process.
FileLock try_to_lock(const fs::path& path) {
    static std::mutex mutex;
    static std::map<fs::path, std::weak_ptr<const void>> held;
    const std::lock_guard guard(mutex);
    if (!held[path].expired() || !std::ofstream(path, std::ios::app)) {
        return nullptr;
    }
    FileLock lock = std::make_shared<const fs::path>(path);
    held[path] = lock;
    return lock;
}

void survive_failed_writes() {} // Standard C++ has no signal for a quota.

} // namespace lw
