#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lw {

struct Row {
    std::size_t line = 0;           ///< In the file, from 1.
    std::vector<std::string> cells; ///< Trimmed, without empty ones at the end.
    bool is_comment = false;        ///< Its cells are those after the comment sign.
};

struct SplitText {
    char separator = ','; ///< A space stands for any run of spaces and tabs.
    std::vector<Row> rows;
    bool bracketed = false; ///< They were written as programs print points.
};

/// Splits decoded text at the separator that makes most of it numbers, minding quotes. Empty rows are left
/// out. Throws InputError past the limits on rows and columns.
SplitText split_rows(std::string_view text);

} // namespace lw
