#pragma once

#include "core/io/import/mapping.h"

namespace lw {

/// For a table without a header. Throws InputError where the numbers leave a real doubt.
Mapping map_by_position(const Table& table, std::optional<TableKind> kind);

} // namespace lw
