#pragma once

#include "core/study/design.h"

#include <filesystem>

namespace lw {

inline constexpr std::size_t format_version = 1;

/// A design as it was read from a file of any kind.
struct Imported {
    Design design;
    std::vector<std::string> notes; ///< What was assumed or left out.
};

/// These throw InputError, naming the field.
Design parse_design(std::string_view bytes);
Imported read_design(std::string_view bytes);
std::string format_design(const Design& design);

/// Throws InputError if a file with this task could not be opened, so that editors need no rules of their
/// own.
void check_task(const Task& task);

/// Throws InputError, naming the file and the field.
Design load_design(const std::filesystem::path& path);

/// Throws WriteError, also if the design has outgrown the limits and could not be opened again.
void save_design(const std::filesystem::path& path, const Design& design);

} // namespace lw
