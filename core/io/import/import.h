#pragma once

#include "core/io/design/design_file.h"
#include "core/io/import/table_tasks.h"

#include <filesystem>

namespace lw {

/// The task in a table whose columns are known. Throws InputError, naming the line and the column.
Imported import_table(const Table& table, const Mapping& mapping, const TableOptions& options);

/// Whether the table is of a path that has a time but no input.
bool offers_timing(const Mapping& mapping);

/// Whether a file is to be read as a design rather than as a table.
bool is_design(const std::filesystem::path& path, std::string_view bytes);

/// A design file, or a table with its columns guessed. Throws InputError, naming the file and the place.
Imported load_design_or_table(const std::filesystem::path& path, const TableOptions& options);

} // namespace lw
