#include "core/io/import/column_values.h"

#include "core/io/import/cell.h"

#include <algorithm>
#include <functional>

namespace lw {

std::vector<double> rough_values(const Table& table, std::size_t column) {
    std::vector<double> values;
    for (const Row& row : table.rows) {
        const std::string_view cell = table.cell(row, column);
        if (const std::optional<Reading> reading = read_cell(
                cell, cell.find('.') == std::string_view::npos ? DecimalMark::Comma : DecimalMark::Point)) {
            values.push_back(reading->value);
        }
    }
    return values;
}

bool holds_numbers(const Table& table, std::size_t column) {
    return std::any_of(table.rows.begin(), table.rows.end(),
                       [&](const Row& row) { return is_number(table.cell(row, column)); });
}

bool counts_rows(const Table& table, std::size_t column) {
    const std::size_t first = table.cell(table.rows.front(), column).starts_with('0') ? 0 : 1;
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        const std::string_view cell = table.cell(table.rows[i], column);
        if (cell != std::to_string(first + i) && cell != std::to_string(first + i) + ".") {
            return false;
        }
    }
    return true;
}

bool is_constant(const Table& table, std::size_t column) {
    const std::vector<double> values = rough_values(table, column);
    return std::adjacent_find(values.begin(), values.end(), std::not_equal_to{}) == values.end();
}

} // namespace lw
