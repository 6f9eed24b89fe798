#include "core/io/import/table.h"

#include "core/format/limits.h"
#include "core/io/import/heading.h"
#include "core/text/decoding.h"
#include "core/text/errors.h"

#include <fmt/format.h>

#include <algorithm>

namespace lw {
namespace {

using Rows = std::vector<Row>;

std::size_t count_cells(const Row& row, const auto& test) {
    return static_cast<std::size_t>(std::count_if(row.cells.begin(), row.cells.end(), test));
}
std::size_t filled(const Row& row) {
    return count_cells(row, [](const std::string& cell) { return !cell.empty(); });
}
std::size_t numbers(const Row& row) {
    return count_cells(row, is_number);
}
bool is_data(const Row& row) {
    return !row.is_comment && numbers(row) >= 2 && 2 * numbers(row) >= filled(row) - 1;
}

std::string_view unbracketed(std::string_view cell) {
    const bool bracketed = cell.size() > 1 && (cell.front() == '(' || cell.front() == '[');
    return bracketed ? cell.substr(1, cell.size() - 2) : cell;
}

bool is_row_of_units(const Row& row) {
    return numbers(row) == 0 && count_cells(row, [](const std::string& cell) {
                                    return !cell.empty() && unbracketed(cell) != "-" &&
                                           !measure_named(unbracketed(cell));
                                }) == 0;
}

/// A commented header must consist of known names, or any remark about x and y would pass for one.
bool is_known_header(const Row& row) {
    if (numbers(row) > 0 || is_row_of_units(row)) {
        return false;
    }
    const std::vector<Heading> headings = read_headings(row.cells);
    const auto gives_a_number = [](const Heading& heading) { return is_of_a_task(heading.role); };
    const auto is_name = [](const Heading& heading) { return heading.role != Role::Unused; };
    return std::count_if(headings.begin(), headings.end(), gives_a_number) >= 2 &&
           (!row.is_comment || std::all_of(headings.begin(), headings.end(), is_name));
}

/// Words under the table, such as its source. A row with anything like a number in it is data, good or bad.
bool is_remark(const Row& row, char separator) {
    const auto first =
        static_cast<unsigned char>(row.cells.front().empty() ? '0' : row.cells.front().front());
    const bool starts_with_letter = (first | 0x20U) >= 'a' && (first | 0x20U) <= 'z';
    return starts_with_letter && (filled(row) == 1 || (separator == ' ' && 2 * numbers(row) < filled(row)));
}

/// The header, if there is one, and else the first row of data.
Rows::iterator find_start(Rows& rows, Rows::iterator first_data, bool& is_header) {
    const auto above = std::make_reverse_iterator(first_data);
    const auto named = std::find_if(above, rows.rend(), is_known_header);
    is_header = named != rows.rend();
    if (is_header) {
        return std::prev(named.base());
    }
    // A row as wide as the data is part of the table: a damaged first row must not pass for a title.
    auto start = first_data;
    for (auto row = above; row != rows.rend() && !is_header; ++row) {
        if (!row->is_comment && row->cells.size() != first_data->cells.size()) {
            break;
        }
        if (!row->is_comment) {
            start = std::prev(row.base());
            is_header = numbers(*row) == 0;
        }
    }
    return start;
}

void take_header(Row header, std::size_t data_columns, Table& table) {
    if (header.is_comment && header.cells.size() + 1 == data_columns) {
        header.cells.insert(header.cells.begin(), "#"); // it was no comment sign after all
    }
    table.header_line = header.line;
    table.headings = std::move(header.cells);
}

} // namespace

std::string quoted_cell(std::string_view cell) {
    constexpr std::size_t longest = 30;
    std::size_t end = std::min(cell.size(), longest);
    while (end < cell.size() && (static_cast<unsigned char>(cell[end]) & 0xC0U) == 0x80) {
        ++end; // never cut a character in two
    }
    return fmt::format("\"{}{}\"", cell.substr(0, end), end < cell.size() ? "…" : "");
}

std::string Table::place(std::size_t line, std::size_t column) const {
    const bool named = column < headings.size() && !headings[column].empty();
    return tr("line {}, column {}{}", line, column + 1, named ? " " + quoted_cell(headings[column]) : "");
}

Table parse_table(std::string_view bytes) {
    SplitText split = split_rows(decode_text(bytes));
    Rows& rows = split.rows;
    const auto first_data = std::find_if(rows.begin(), rows.end(), is_data);
    if (first_data == rows.end()) {
        throw InputError(
            "", rows.empty() ? tr("the file is empty")
                             : tr("this is neither a design nor a table: no row holds two or more numbers"));
    }
    Table table{split.separator, split.bracketed};
    bool has_header = false;
    auto row = find_start(rows, first_data, has_header);
    if (has_header) {
        take_header(*row++, first_data->cells.size(), table);
    }
    const std::vector<std::string> names = table.headings;
    for (; row != rows.end(); ++row) {
        if (row->is_comment || row->cells == names || row->cells.front() == "```") {
            continue;
        }
        if (has_header && table.rows.empty() && is_row_of_units(*row)) {
            for (std::size_t i = 0; i < std::min(row->cells.size(), names.size()); ++i) {
                table.headings[i] += measure_named(unbracketed(row->cells[i]))
                                         ? fmt::format(" ({})", unbracketed(row->cells[i]))
                                         : "";
            }
        } else if (row > first_data && is_remark(*row, split.separator)) {
            constexpr std::size_t most_notes = 3;
            if (table.notes.size() == most_notes) {
                throw InputError(
                    tr("line {}", row->line),
                    tr("too many rows are text rather than numbers: start comment lines with #"));
            }
            table.notes.push_back(tr("Line {} is text, and was left out.", row->line));
        } else if (table.rows.size() == limits::rows) {
            throw InputError(tr("line {}", row->line),
                             tr("the table has more than the limit of {} rows", limits::rows));
        } else {
            table.columns = std::max(table.columns, row->cells.size());
            table.rows.push_back(std::move(*row));
        }
    }
    table.columns = std::max(table.columns, table.headings.size());
    return table;
}

} // namespace lw
