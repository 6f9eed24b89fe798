#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace lw {

/// Throws InputError if the file cannot be read or is over the size limit.
std::string read_file(const std::filesystem::path& path);

/// Replaces the file in one step, so that a crash or a full disk leaves the old one whole. It keeps its
/// owner, its permissions and the links to it; where a new file could not, the old one is written over
/// instead. Throws WriteError.
void write_file(const std::filesystem::path& path, std::string_view content);

/// In lower case and without its dot.
std::string extension_of(const std::filesystem::path& path);

/// Holds a lock for as long as it lives, and is null if another has it. The system releases the lock when
/// the process ends, so it does not depend on the names of hosts or the numbers of processes.
using FileLock = std::shared_ptr<const void>;
FileLock try_to_lock(const std::filesystem::path& path);

} // namespace lw
