#include "core/system/system.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <optional>
#include <random>
#include <utility>

namespace lw {
namespace {

namespace fs = std::filesystem;

class Descriptor {
public:
    Descriptor(const fs::path& path, int flags, mode_t mode = 0666)
        : number_(::open(path.c_str(), flags | O_CLOEXEC, mode)) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(); }

    int number() const { return number_; }
    bool is_open() const { return number_ >= 0; }
    bool close() { return !is_open() || ::close(std::exchange(number_, -1)) == 0; }

private:
    int number_;
};

bool write_all(int descriptor, std::string_view content) {
    while (!content.empty()) {
        const ssize_t written = ::write(descriptor, content.data(), content.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        content.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    return true;
}

/// Fails with the cause of the system call that came last.
void require_success(bool succeeded) {
    if (!succeeded) {
        throw std::runtime_error(last_error());
    }
}

fs::path folder_of(const fs::path& path) {
    return path.has_parent_path() ? path.parent_path() : ".";
}

/// The number of one of our own open files, such as /dev/stdout leads to.
std::optional<int> own_descriptor(const fs::path& path) {
    std::error_code absent;
    const std::string name = path.filename();
    int number = 0;
    return fs::equivalent(folder_of(path), "/dev/fd", absent) &&
                   std::from_chars(name.data(), name.data() + name.size(), number).ptr ==
                       name.data() + name.size() &&
                   !name.empty()
               ? std::optional(number)
               : std::nullopt;
}

/// Where symbolic links lead, even if no file is there yet.
fs::path behind_links(fs::path path) {
    constexpr int most_links = 40;
    std::error_code absent;
    for (int links = 0; !own_descriptor(path) && fs::is_symlink(path, absent); ++links) {
        errno = ELOOP;
        require_success(links < most_links);
        path = folder_of(path) / fs::read_symlink(path, absent);
    }
    return path;
}

/// Gives a new file the owner, the permissions and the access lists of an old one. False if it may not.
bool make_like(int file, const fs::path& old_path, const struct stat& old) {
    constexpr std::size_t largest_attribute = 65536;
    struct stat now {};
    if (::fstat(file, &now) != 0 || ((now.st_uid != old.st_uid || now.st_gid != old.st_gid) &&
                                     ::fchown(file, old.st_uid, old.st_gid) != 0)) {
        return false;
    }
    // Some file systems have no modes or attributes, and that is no failure.
    ::fchmod(file, old.st_mode & 07777U);
    std::string names(largest_attribute, '\0');
    std::string value = names;
    const ssize_t length = ::listxattr(old_path.c_str(), names.data(), names.size());
    for (const char* name = names.data(); name < names.data() + length;
         name += std::string_view(name).size() + 1) {
        if (const ssize_t size = ::getxattr(old_path.c_str(), name, value.data(), value.size()); size >= 0) {
            ::fsetxattr(file, name, value.data(), static_cast<std::size_t>(size), 0);
        }
    }
    return true;
}

/// Writes a file beside the target and renames it. False, with nothing changed, if that could not pass for
/// the `old` one.
bool replace_in_one_step(const fs::path& target, const struct stat* old, std::string_view content) {
    std::random_device random;
    const fs::path draft =
        folder_of(target) / fmt::format(".linkwright-{:08x}{:08x}.tmp", random(), random());
    Descriptor file(draft, O_WRONLY | O_CREAT | O_EXCL, old != nullptr ? 0600 : 0666);
    if (!file.is_open() && old != nullptr && (errno == EACCES || errno == EROFS)) {
        return false;
    }
    require_success(file.is_open());
    const bool alike = old == nullptr || make_like(file.number(), target, *old);
    if (!alike || !write_all(file.number(), content) || ::fsync(file.number()) != 0 || !file.close() ||
        ::rename(draft.c_str(), target.c_str()) != 0) {
        const int cause = errno;
        ::unlink(draft.c_str());
        errno = cause;
        require_success(!alike || cause == EBUSY); // a file that is mounted on its own cannot be renamed over
        return false;
    }
    // The new name is safe from a loss of power only once its folder is on the disk too.
    if (const Descriptor folder(folder_of(target), O_RDONLY | O_DIRECTORY); folder.is_open()) {
        ::fsync(folder.number());
    }
    return true;
}

/// The part that makes the file longer goes first, so that a full disk stops it before any old byte is lost.
void write_over(const fs::path& target, off_t old_size, std::string_view content) {
    Descriptor file(target, O_WRONLY);
    require_success(file.is_open());
    const std::size_t shared = std::min(content.size(), static_cast<std::size_t>(old_size));
    if (::lseek(file.number(), old_size, SEEK_SET) < 0 || !write_all(file.number(), content.substr(shared)) ||
        ::fsync(file.number()) != 0) {
        const int cause = errno;
        errno = ::ftruncate(file.number(), old_size) == 0 ? cause : errno;
        require_success(false);
    }
    require_success(::lseek(file.number(), 0, SEEK_SET) == 0 &&
                    write_all(file.number(), content.substr(0, shared)) &&
                    ::ftruncate(file.number(), static_cast<off_t>(content.size())) == 0 &&
                    ::fsync(file.number()) == 0 && file.close());
}

void write_to_target(const fs::path& target, std::string_view content) {
    struct stat old {};
    if (const std::optional<int> descriptor = own_descriptor(target)) {
        require_success(write_all(*descriptor, content)); // opening it again would lose a redirect's place
    } else if (::stat(target.c_str(), &old) != 0) {
        replace_in_one_step(target, nullptr, content);
    } else if (!S_ISREG(old.st_mode)) {
        Descriptor device(target, O_WRONLY);
        require_success(device.is_open() && write_all(device.number(), content) && device.close());
    } else {
        require_success(::access(target.c_str(), W_OK) == 0);
        if (old.st_nlink > 1 || !replace_in_one_step(target, &old, content)) {
            write_over(target, old.st_size, content);
        }
    }
}

} // namespace

void replace_file(const fs::path& path, std::string_view content) {
    write_to_target(behind_links(path), content);
}

FileLock try_to_lock(const fs::path& path) {
    const auto file = std::make_shared<const Descriptor>(path, O_RDWR | O_CREAT);
    return file->is_open() && ::flock(file->number(), LOCK_EX | LOCK_NB) == 0 ? file : nullptr;
}

void survive_failed_writes() {
    std::signal(SIGXFSZ, SIG_IGN);
}

} // namespace lw
