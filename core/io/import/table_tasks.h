#pragma once

#include "core/io/import/row_reader.h"
#include "core/study/design.h"

namespace lw {

// What each kind of task takes from a table.

/// Throws InputError, naming the line and the column. It adds what it assumed to the notes.
Task read_rows(const Table& table, TableKind kind, const RowReader& reader, const TableOptions& options,
               std::vector<std::string>& notes);

/// To time such a path, the crank's sweep must be given.
bool is_open_path(const Task& task);

/// Puts a table's rows in place of the design's. A task of the same kind keeps its limits and settings.
void adopt(const Design& imported, Design& design);

} // namespace lw
