#include "core/report/figures.h"

#include "core/format/numbers.h"
#include "core/text/tr.h"

namespace lw {

Figures figures_of(const Matrix& matrix, std::vector<std::string> heading, std::size_t first) {
    Figures figures{{std::move(heading)}};
    for (std::size_t row = 0; row < std::min(matrix.rows(), most_rows_shown); ++row) {
        figures.rows.push_back({std::to_string(first + row)});
        for (std::size_t column = 0; column < matrix.columns; ++column) {
            const double entry = matrix.entries[row * matrix.columns + column];
            figures.rows.back().push_back(format_decimal(entry, std::abs(entry) < 10     ? 4
                                                                : std::abs(entry) < 1000 ? 2
                                                                                         : 0));
        }
    }
    if (matrix.rows() > most_rows_shown) {
        figures.rows.push_back({tr("{} more", matrix.rows() - most_rows_shown)});
    }
    return figures;
}

double scaled_condition(const Matrix& matrix) {
    const std::size_t rows = matrix.rows();
    const bool wide = rows < matrix.columns;
    double largest = 0;
    for (const double entry : matrix.entries) {
        largest = std::max(largest, std::abs(entry));
    }
    // A wide matrix is turned over, as only its rows can be independent.
    Matrix scaled{wide ? rows : matrix.columns, matrix.entries};
    for (std::size_t column = 0; column < matrix.columns; ++column) {
        double length = 0;
        for (std::size_t row = 0; row < rows; ++row) {
            length = std::hypot(length, matrix.entries[row * matrix.columns + column]);
        }
        for (std::size_t row = 0; row < rows; ++row) {
            scaled.entries[wide ? column * rows + row : row * matrix.columns + column] =
                length > 1e-14 * largest ? matrix.entries[row * matrix.columns + column] / length : 0;
        }
    }
    return fit_linear(scaled, std::vector<double>(scaled.rows())).condition;
}

std::string condition_text(double condition) {
    return condition < 1e12 ? format_number(condition, 3) : tr("unbounded");
}

void add_matrix(DerivationStep& step, const Matrix& matrix, std::vector<std::string> heading,
                std::size_t first) {
    if (matrix.rows() == 0) {
        return;
    }
    const double condition = scaled_condition(matrix);
    step.parts.emplace_back(figures_of(matrix, std::move(heading), first));
    step.say(tr("With its columns scaled to unit length, the matrix's condition number is {}. {}",
                condition_text(condition),
                condition < 1e6
                    ? tr("The larger it is, the further a small change of the data moves the answer.")
                    : tr("Its rows or its columns depend on each other, so the geometry is special.")));
}

} // namespace lw
