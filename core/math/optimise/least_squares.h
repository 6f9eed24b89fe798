#pragma once

#include <functional>
#include <span>
#include <vector>

namespace lw {

/// Stored row by row.
struct Matrix {
    std::size_t columns = 0;
    std::vector<double> entries{};

    std::size_t rows() const { return columns == 0 ? 0 : entries.size() / columns; }
    std::span<double> row(std::size_t index) { return {entries.data() + index * columns, columns}; }
};

struct LinearFit {
    std::vector<double> solution; ///< Of all that fit equally well, the shortest.
    double condition = 1;         ///< The largest singular value over the smallest; infinite if that is zero.
    std::size_t rank = 0;
    /// Unit changes of the solution, from the one that matters most to the one that matters least. Those past
    /// the rank do not change the fit at all.
    std::vector<std::vector<double>> directions{};
};

/// Minimises |A·x − b| by the singular-value decomposition.
LinearFit fit_linear(const Matrix& a, std::span<const double> b);

/// Minimises |A·x − b|² + `damping`²·|x|², which for little damping is the shortest x with A·x = b. Zeros in
/// a large A cost next to nothing. Each of the further `rounds` solves for what the last left of b.
std::vector<double> shortest_solution(const Matrix& a, std::span<const double> b, double damping,
                                      int rounds = 1);

/// Fills the residuals at `x`, and the Jacobian too unless it is null. Both come with the right size.
using Residuals =
    std::function<void(std::span<const double> x, std::span<double> residuals, Matrix* jacobian)>;

/// Levenberg–Marquardt from `start`, for dense problems. There must be at least as many residuals as
/// unknowns.
std::vector<double> fit_nonlinear(const Residuals& residuals, std::size_t count, std::vector<double> start,
                                  int most_evaluations);

/// The same, with the Jacobian by forward differences. The unknowns should be of order one.
std::vector<double> fit_by_differences(
    const std::function<void(std::span<const double> x, std::span<double> residuals)>& residuals,
    std::size_t count, std::vector<double> start, int most_evaluations);

} // namespace lw
