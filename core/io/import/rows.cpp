#include "core/io/import/rows.h"

#include "core/format/limits.h"
#include "core/io/import/brackets.h"
#include "core/io/import/cell.h"
#include "core/text/errors.h"

#include <algorithm>

namespace lw {
namespace {

class Splitter {
public:
    Splitter(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    /// The next row that is not empty. Of an overlong row it keeps one cell more than the limit.
    std::optional<Row> next() {
        while (!rest_.empty()) {
            Row row{line_, {}, skip_comment_sign()};
            do {
                add(row, row.is_comment ? plain_cell(true) : cell());
            } while (skip_separator());
            rest_.remove_prefix(std::min<std::size_t>(1, rest_.size()));
            ++line_;
            while (!row.cells.empty() && row.cells.back().empty()) {
                row.cells.pop_back();
            }
            if (!row.cells.empty()) {
                return row;
            }
        }
        return std::nullopt;
    }

private:
    bool separates(char letter) const {
        return letter == separator_ || (separator_ == ' ' && letter == '\t');
    }

    void skip_blanks() {
        while (!rest_.empty() && (rest_.front() == ' ' || (rest_.front() == '\t' && separator_ != '\t'))) {
            rest_.remove_prefix(1);
        }
    }

    bool skip_comment_sign() {
        skip_blanks();
        // A lone # heads a column of row numbers, and #N/A is a spreadsheet's failed cell.
        const bool is_cell = rest_.size() > 1 && rest_[0] == '#' &&
                             ((separator_ != ' ' && separates(rest_[1])) || is_cell_error());
        if (is_cell || !(rest_.starts_with('#') || rest_.starts_with('%') || rest_.starts_with("//"))) {
            return false;
        }
        rest_.remove_prefix(std::min(rest_.find_first_not_of("#%/"), rest_.size()));
        skip_blanks();
        return true;
    }

    bool is_cell_error() const {
        const std::size_t end = rest_.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0_", 1);
        return rest_.starts_with("#N/A") || rest_.starts_with("#NV") ||
               (end > 2 && end < rest_.size() && (rest_[end] == '!' || rest_[end] == '?'));
    }

    bool skip_separator() {
        if (rest_.empty() || rest_.front() == '\n') {
            return false;
        }
        rest_.remove_prefix(1);
        skip_blanks();
        return true;
    }

    std::string plain_cell(bool in_comment) {
        std::size_t end = 0;
        while (end < rest_.size() && rest_[end] != '\n' && !separates(rest_[end])) {
            ++end;
        }
        std::string_view text = rest_.substr(0, end);
        rest_.remove_prefix(end);
        // A remark may follow the numbers.
        const std::size_t remark = separator_ == ' ' && text.starts_with('#') ? 0 : text.find(" #");
        if (!in_comment && remark != std::string_view::npos &&
            (remark == 0 || is_number(trimmed(text.substr(0, remark))))) {
            text = text.substr(0, remark);
            rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
        }
        return std::string(trimmed(text));
    }

    std::string cell() {
        // A quote that is not closed soon is only a character, and must not swallow the rows below it.
        constexpr std::size_t longest_quoted = 2000;
        if (!rest_.starts_with('"')) {
            return plain_cell(false);
        }
        std::string text;
        for (std::size_t i = 1; i < std::min(rest_.size(), longest_quoted); ++i) {
            const std::string_view after = rest_.substr(i + 1);
            if (rest_[i] != '"') {
                text += rest_[i];
            } else if (after.starts_with('"')) {
                text += rest_[i++];
            } else if (after.empty() || after.front() == '\n' || after.front() == ' ' ||
                       separates(after.front())) {
                line_ += static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
                rest_ = after;
                return std::string(trimmed(text)) + plain_cell(false);
            } else {
                break;
            }
        }
        return plain_cell(false);
    }

    void add(Row& row, std::string text) const {
        // Between spaces, a unit belongs to the word before it.
        if (separator_ == ' ' && !row.cells.empty() && !text.empty() && is_unit_cell(text) &&
            (text == "in" ? is_number(row.cells.back())
                          : !is_unit_cell(row.cells.back()) || follows_a_name(row))) {
            row.cells.back() += " " + text;
        } else if (row.cells.size() < limits::columns ||
                   (row.cells.size() == limits::columns && !text.empty())) {
            row.cells.push_back(std::move(text));
        }
    }

    static bool is_unit_cell(const std::string& text) {
        // "px" and "s" are also names of columns.
        const std::optional<Measure> measure = measure_named(text);
        return text.starts_with('(') || text.starts_with('[') ||
               (measure && !std::holds_alternative<OtherUnit>(*measure));
    }

    /// A heading "in" is the input, unless the whole row is of units.
    static bool follows_a_name(const Row& row) {
        return row.cells.back() == "in" &&
               (row.cells.size() == 1 || !std::all_of(row.cells.begin(), row.cells.end(), is_unit_cell));
    }

    std::string_view rest_;
    char separator_;
    std::size_t line_ = 1;
};

/// How much of the first rows a separator turns into numbers.
double score(std::string_view text, char separator) {
    constexpr int rows_tried = 100;
    constexpr std::size_t bytes_tried = 1'000'000;
    Splitter splitter(text.substr(0, bytes_tried), separator);
    double total = 0;
    for (int tried = 0; tried < rows_tried;) {
        const std::optional<Row> row = splitter.next();
        if (!row) {
            break;
        }
        if (!row->is_comment) {
            const auto numbers =
                static_cast<double>(std::count_if(row->cells.begin(), row->cells.end(), is_number));
            const auto filled = static_cast<double>(row->cells.size()) -
                                static_cast<double>(std::count(row->cells.begin(), row->cells.end(), ""));
            total += numbers >= 2 ? numbers / filled : 0;
            ++tried;
        }
    }
    return total;
}

char find_separator(std::string_view text) {
    char best = ',';
    double highest = 0;
    // Of equals the earlier wins: a comma may be a decimal mark, and a space may only be padding.
    for (const char separator : {'\t', ';', '|', ',', ' '}) {
        if (const double value = score(text, separator); value > highest) {
            highest = value;
            best = separator;
        }
    }
    return best;
}

} // namespace

SplitText split_rows(std::string_view text) {
    constexpr std::size_t spare_rows = 1000; // for the title, the header and comments
    const std::optional<Unbracketed> plain = without_brackets(text);
    text = plain ? plain->text : text;
    const bool names_separator =
        text.starts_with("sep=") && text.size() > 5 && text[5] == '\n' && text[4] != '\n';
    SplitText split{names_separator ? text[4] : find_separator(text), {}, plain.has_value()};
    Splitter splitter(text, split.separator);
    while (std::optional<Row> row = splitter.next()) {
        row->line = plain ? plain->lines[row->line - 1] : row->line;
        if (split.rows.size() == limits::rows + spare_rows) {
            throw InputError(tr("line {}", row->line),
                             tr("the table has more than the limit of {} rows", limits::rows));
        }
        if (row->cells.size() > limits::columns && !row->is_comment) {
            throw InputError(tr("line {}", row->line),
                             tr("the row has more than the limit of {} columns", limits::columns));
        }
        split.rows.push_back(std::move(*row));
    }
    return split;
}

} // namespace lw
