#pragma once

#include "core/math/optimise/least_squares.h"
#include "core/views/derivation.h"

namespace lw {

/// Of a long table, so many rows are written out.
inline constexpr std::size_t most_rows_shown = 12;

/// Its rows are numbered from `first`.
Figures figures_of(const Matrix& matrix, std::vector<std::string> heading, std::size_t first);

/// The largest singular value over the smallest, once every column has unit length, so that no unit counts.
double scaled_condition(const Matrix& matrix);

/// The matrix, and a sentence on its condition.
void add_matrix(DerivationStep& step, const Matrix& matrix, std::vector<std::string> heading,
                std::size_t first);

std::string condition_text(double condition);

} // namespace lw
