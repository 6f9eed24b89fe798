#pragma once

#include "core/io/import/rows.h"

namespace lw {

/// A table's data, parted from its title, header and remarks.
struct Table {
    char separator = ',';
    bool bracketed = false; ///< Its rows were written as programs print points.
    std::size_t columns = 0;
    std::size_t header_line = 0;
    std::vector<std::string> headings{}; ///< Empty without a header. A row may be wider, which is an error.
    std::vector<Row> rows{};
    std::vector<std::string> notes{};

    std::string_view cell(const Row& row, std::size_t column) const {
        return column < row.cells.size() ? std::string_view(row.cells[column]) : "";
    }

    /// "line 7, column 2 (y)"
    std::string place(std::size_t line, std::size_t column) const;
};

/// Throws InputError if there is no table of numbers in these bytes.
Table parse_table(std::string_view bytes);

/// A cell as a message quotes it.
std::string quoted_cell(std::string_view cell);

} // namespace lw
