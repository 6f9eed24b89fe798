#include "core/io/files.h"

#include "core/io/errors.h"
#include "core/io/text.h"
#include "core/model/limits.h"
#include "core/text/tr.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <utility>

namespace lw {
namespace {

namespace fs = std::filesystem;

/// The system's own words, which begin with a capital.
std::string last_error() {
    std::string text = std::generic_category().message(errno);
    if (!text.empty() && text.front() >= 'A' && text.front() <= 'Z') {
        text.front() = static_cast<char>(text.front() - 'A' + 'a');
    }
    return text;
}

class Descriptor {
public:
    Descriptor(const fs::path& path, int flags) : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(); }

    int number() const { return number_; }
    bool is_open() const { return number_ >= 0; }
    bool close() { return !is_open() || ::close(std::exchange(number_, -1)) == 0; }

    bool write(std::string_view content) const {
        while (!content.empty()) {
            const ssize_t written = ::write(number_, content.data(), content.size());
            if (written < 0 && errno != EINTR) {
                return false;
            }
            content.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
        }
        return true;
    }

private:
    int number_;
};

} // namespace

std::string read_file(const fs::path& path) {
    const Descriptor file(path, O_RDONLY);
    std::string content;
    std::array<char, 1U << 16U> buffer{};
    while (file.is_open()) {
        const ssize_t count = ::read(file.number(), buffer.data(), buffer.size());
        if (count == 0) {
            return content;
        }
        if (count < 0 && errno != EINTR) {
            break;
        }
        content.append(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
        if (content.size() > limits::file_bytes) {
            throw InputError(path.string(), tr("the file is larger than the limit of {} MB",
                                               limits::file_bytes / 1'000'000));
        }
    }
    throw InputError(path.string(), tr("cannot be read: {}", last_error()));
}

void write_file(const fs::path& path, std::string_view content) {
    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        // A device or a pipe cannot be replaced, only written to.
        Descriptor device(path, O_WRONLY);
        if (!device.is_open() || !device.write(content) || !device.close()) {
            throw WriteError(path.string(), last_error());
        }
        return;
    }
    if (exists && ::access(path.c_str(), W_OK) != 0) {
        throw WriteError(path.string(), last_error());
    }
    std::error_code unresolved;
    const fs::path linked = fs::canonical(path, unresolved);
    const fs::path target = unresolved ? path : linked;

    static std::atomic<unsigned> drafts;
    const fs::path draft = target.parent_path() / fmt::format(".linkwright-{}-{}.tmp", ::getpid(), drafts++);
    Descriptor file(draft, O_WRONLY | O_CREAT | O_EXCL);
    if (!file.is_open()) {
        throw WriteError(path.string(), last_error());
    }
    if (exists) {
        ::fchmod(file.number(),
                 old.st_mode & 0777U); // some file systems have no modes, and that is no failure
    }
    if (!file.write(content) || ::fsync(file.number()) != 0 || !file.close() ||
        ::rename(draft.c_str(), target.c_str()) != 0) {
        const std::string cause = last_error();
        ::unlink(draft.c_str());
        throw WriteError(path.string(), cause);
    }
}

std::string extension_of(const fs::path& path) {
    return lowered(path.extension().string().erase(0, 1));
}

} // namespace lw
