#include "core/report/derivation.h"

#include "core/families/generator/io_equation.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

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
                    ? tr("The larger it is, the more a small change in the data changes the result.")
                    : tr("Its rows or its columns depend on each other, so the geometry is special.")));
}

void DerivationStep::say(std::string text) {
    parts.emplace_back(Prose{std::move(text)});
}

Equation freudenstein(Space space) {
    return {space == Space::Planar ? "k₁ + k₂ cos φ − k₃ cos ψ = cos(φ − ψ)"
                                   : "k₁ + k₂ cos ψ + k₃ cos ψ cos φ − k₄ cos φ = −sin ψ sin φ"};
}

DerivationStep parameters_step(const Generator& generator) {
    const Parameters<Dual> k = parameters_of(generator);
    const bool planar = generator.space == Space::Planar;
    constexpr std::array names{"k₁", "k₂", "k₃", "k₄"};
    constexpr std::array of_lengths{"(a₁² + a₂² − a₃² + a₄²) / (2 a₂ a₄)", "a₁ / a₂", "a₁ / a₄", ""};
    constexpr std::array of_twists{"(cos α₁ cos α₂ cos α₄ − cos α₃) / (sin α₂ sin α₄)", "sin α₁ / tan α₄",
                                   "cos α₁", "sin α₁ / tan α₂"};
    std::vector<std::string> sizes;
    sizes.reserve(each_link.size());
    for (const auto link : each_link) {
        sizes.push_back(planar ? format_number(generator.lengths.*link)
                               : format_angle(generator.twists.*link, 3));
    }
    DerivationStep step{
        tr("The linkage's parameters"),
        {Prose{planar ? tr("The ground, input, coupler and output have the lengths a₁ … a₄ = {}.",
                           fmt::join(sizes, ", "))
                      : tr("The ground, input, coupler and output have the twists α₁ … α₄ = {}.",
                           fmt::join(sizes, ", "))}}};
    for (std::size_t i = 0; i < parameter_count(generator.space); ++i) {
        step.parts.emplace_back(Equation{fmt::format(
            "{} = {} = {}{}", names[i], (planar ? of_lengths : of_twists)[i], format_decimal(k[i].primal, 5),
            generator.space == Space::Spatial
                ? ", " + tr("with the dual part {}", format_decimal(k[i].dual, 5))
                : "")});
    }
    return step;
}

} // namespace lw
