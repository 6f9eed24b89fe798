#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace lw {

// All that the program needs of the operating system beyond standard C++. The build takes either linux.cpp
// or portable.cpp, which gives fewer guarantees.

/// The system's own words for `errno`, in lower case.
std::string last_error();

/// Replaces the file in one step, so that a crash or a full disk leaves the old one whole. It keeps its
/// permissions and the symbolic links to it. On Linux it also keeps its owner, access lists and hard links,
/// and survives a loss of power. Throws std::runtime_error.
void replace_file(const std::filesystem::path& path, std::string_view content);

/// Holds a lock for as long as it lives, and is null if another has it. The system releases the lock when
/// the process ends, so it does not depend on the names of hosts or the numbers of processes.
using FileLock = std::shared_ptr<const void>;
FileLock try_to_lock(const std::filesystem::path& path);

/// Makes a write over a quota fail, rather than end the program half-way.
void survive_failed_writes();

} // namespace lw
