#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lw {

/// A formula in the strict form that the parser takes.
struct StrictFormula {
    std::string text;
    std::vector<std::size_t> origins; ///< For each of its bytes, where that stands in the typed text.
    bool has_plain_log = false;       ///< It has a `log` without a base.
};

/// Takes a formula as people write it: `y = 2x sin x`, `x²`, `x**2`, `√x`, `|x|`, `COS (30° · x)`.
/// Throws FormulaError where it could mean two things.
StrictFormula strict_formula(std::string_view typed);

/// Throws FormulaError, naming the character at this byte.
[[noreturn]] void fail_in_formula(std::string_view typed, std::size_t byte, const std::string& cause);

} // namespace lw
