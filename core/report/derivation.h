#pragma once

#include "core/families/generator/generator.h"
#include "core/math/optimise/least_squares.h"

#include <variant>

namespace lw {

/// A result explained with its own numbers, as a student would write it out.

struct Prose {
    std::string text;
};

struct Equation {
    std::string text;
};

/// The first row is the heading.
struct Figures {
    std::vector<std::vector<std::string>> rows;
};

struct DerivationStep {
    std::string title;
    std::vector<std::variant<Prose, Equation, Figures>> parts{};

    void say(std::string text);
};

using Derivation = std::vector<DerivationStep>;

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

Equation freudenstein(Space space);

/// From a four-bar's dimensions to the parameters of that equation.
DerivationStep parameters_step(const Generator& generator);

} // namespace lw
