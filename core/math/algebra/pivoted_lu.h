#pragma once

#include "core/math/optimise/least_squares.h"

#include <memory>

namespace lw {

/// Gaussian elimination with full pivoting, for equations that may repeat each other or leave unknowns free.
/// Used again on a matrix of the same size and full rank, it allocates nothing.
class PivotedLu {
public:
    PivotedLu();
    PivotedLu(PivotedLu&& other) noexcept;
    PivotedLu& operator=(PivotedLu&& other) noexcept;
    ~PivotedLu();

    /// Pivots up to `least_pivot` count as zero, and so do all after the first `most_rank`.
    void factor(const Matrix& a, double least_pivot, std::size_t most_rank = SIZE_MAX);

    std::size_t rank() const { return rank_; }

    /// Orthonormal.
    const std::vector<std::vector<double>>& null_space() const { return null_space_; }

    /// The logarithm of the product of the pivots: of |det|, for a regular matrix.
    double log_volume() const;

    /// The shortest x with A·x = b. Equations past the rank are not looked at, so check the residual.
    void solve(std::span<const double> b, std::span<double> x);

private:
    struct Factors;

    /// From `work_`, whose entries past the rank are the free unknowns.
    void substitute_back(std::span<double> x);
    void remove_null_part(std::span<double> x) const;

    std::unique_ptr<Factors> factors_;
    std::size_t rank_ = 0;
    std::vector<double> work_;
    std::vector<std::vector<double>> null_space_;
};

double largest_magnitude(std::span<const double> values);

} // namespace lw
