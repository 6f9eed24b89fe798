#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lw {

/// Rows without the brackets that they were written in.
struct Unbracketed {
    std::string text;
    std::vector<std::size_t> lines; ///< For each line of `text`, its line in the file.
};

/// Nothing unless most rows are written as programs print points: `(12.5, 40)`, `A = (1, 2)`, `[[0, 1], [2,
/// 3]]`.
std::optional<Unbracketed> without_brackets(std::string_view text);

} // namespace lw
