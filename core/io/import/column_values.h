#pragma once

#include "core/io/import/table.h"

/// What a column's numbers tell of its meaning, before the decimal mark is known.
namespace lw {

/// Of the cells that are numbers.
std::vector<double> rough_values(const Table& table, std::size_t column);

bool holds_numbers(const Table& table, std::size_t column);

/// 1, 2, 3 … or 0, 1, 2 …
bool counts_rows(const Table& table, std::size_t column);

bool is_constant(const Table& table, std::size_t column);

} // namespace lw
