#pragma once

#include "core/io/design/design_file.h"
#include "core/io/import/mapping.h"

#include <filesystem>

namespace lw {

/// What the reader cannot tell from a table itself.
struct TableOptions {
    std::optional<TableKind> kind{};
    std::optional<DecimalMark> decimal{};
    Unit unit = Unit::Millimetre; ///< Where the table states none.
    std::optional<EulerConvention> euler{};
    std::vector<ColumnChoice> columns{}; ///< Empty leaves them to the header.
    bool timed = false;                  ///< A path's time is its timing.
    double sweep = pi;                   ///< Of the crank, along an open path that is so timed.
};

/// The task in a table whose columns are known. Throws InputError, naming the line and the column.
Imported import_table(const Table& table, const Mapping& mapping, const TableOptions& options);

/// Whether the table is of a path that has a time but no input.
bool offers_timing(const Mapping& mapping);

/// Whether a file is to be read as a design rather than as a table.
bool is_design(const std::filesystem::path& path, std::string_view bytes);

/// A design file, or a table with its columns guessed. Throws InputError, naming the file and the place.
Imported load_design_or_table(const std::filesystem::path& path, const TableOptions& options);

} // namespace lw
