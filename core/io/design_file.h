#pragma once

#include "core/model/design.h"

#include <filesystem>

namespace lw {

inline constexpr std::size_t format_version = 1;

/// Throws InputError, naming the field.
Design parse_design(std::string_view text);
std::string format_design(const Design& design);

/// Throws InputError if a file with this task could not be opened, so that editors need no rules of their
/// own.
void check_task(const Task& task);

/// Throws InputError, naming the file and the field.
Design load_design(const std::filesystem::path& path);

/// Throws WriteError, also if the design has outgrown the limits and could not be opened again.
void save_design(const std::filesystem::path& path, const Design& design);

} // namespace lw
