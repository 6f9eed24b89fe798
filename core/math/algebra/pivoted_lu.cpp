#include "core/math/algebra/pivoted_lu.h"

#include "core/math/geometry/vec2.h"

#include <Eigen/LU>
#include <Eigen/SparseLU>

#include <numeric>
#include <optional>

namespace lw {
namespace {

double dot(std::span<const double> a, std::span<const double> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

} // namespace

struct PivotedLu::Factors {
    Eigen::FullPivLU<Eigen::MatrixXd> lu;
    bool empty = true;
    std::optional<Eigen::SparseLU<Eigen::SparseMatrix<double>>> sparse; ///< In use instead, if it is set.

    double at(std::size_t row, std::size_t column) const {
        return lu.matrixLU()(static_cast<Eigen::Index>(row), static_cast<Eigen::Index>(column));
    }
};

PivotedLu::PivotedLu() : factors_(std::make_unique<Factors>()) {}
PivotedLu::PivotedLu(PivotedLu&& other) noexcept = default;
PivotedLu& PivotedLu::operator=(PivotedLu&& other) noexcept = default;
PivotedLu::~PivotedLu() = default;

void PivotedLu::factor(const Matrix& a, double least_pivot, std::size_t most_rank) {
    using ByRows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
    // A large mechanism's loops each pass few of its joints, and full pivoting would not profit by that.
    constexpr std::size_t least_sparse = 40;
    if (a.columns >= least_sparse && a.rows() == a.columns && least_pivot == 0 && most_rank >= a.columns) {
        const auto size = static_cast<Eigen::Index>(a.columns);
        const Eigen::SparseMatrix<double> sparse = ByRows::Map(a.entries.data(), size, size).sparseView();
        if (factors_->sparse.emplace(sparse).info() == Eigen::Success) {
            rank_ = a.columns;
            null_space_.clear();
            return;
        }
    }
    factors_->sparse.reset();
    factors_->empty = a.entries.empty();
    if (!factors_->empty) {
        factors_->lu.compute(Eigen::Map<const ByRows>(a.entries.data(), static_cast<Eigen::Index>(a.rows()),
                                                      static_cast<Eigen::Index>(a.columns)));
    }
    rank_ = 0;
    while (rank_ < std::min({a.rows(), a.columns, most_rank}) &&
           std::abs(factors_->at(rank_, rank_)) > least_pivot) {
        ++rank_;
    }
    work_.resize(a.columns);
    null_space_.clear();
    for (std::size_t free = rank_; free < a.columns; ++free) {
        std::fill(work_.begin(), work_.end(), 0);
        work_[free] = 1;
        std::vector<double> direction(a.columns);
        substitute_back(direction);
        remove_null_part(direction);
        const double length = std::sqrt(dot(direction, direction));
        for (double& entry : direction) {
            entry /= length;
        }
        null_space_.push_back(std::move(direction));
    }
}

double PivotedLu::log_volume() const {
    if (factors_->sparse) {
        return factors_->sparse->logAbsDeterminant();
    }
    double sum = 0;
    for (std::size_t i = 0; i < rank_; ++i) {
        sum += std::log(std::abs(factors_->at(i, i)));
    }
    return sum;
}

void PivotedLu::solve(std::span<const double> b, std::span<double> x) {
    if (factors_->sparse) {
        Eigen::VectorXd::Map(x.data(), std::ssize(x)) =
            factors_->sparse->solve(Eigen::VectorXd::Map(b.data(), std::ssize(b)));
        return;
    }
    std::fill(work_.begin(), work_.end(), 0);
    for (std::size_t i = 0; i < b.size() && rank_ > 0; ++i) {
        if (const std::size_t row = factors_->lu.permutationP().indices().data()[i]; row < rank_) {
            work_[row] = b[i];
        }
    }
    for (std::size_t column = 0; column < rank_; ++column) {
        for (std::size_t row = column + 1; row < rank_; ++row) {
            work_[row] -= factors_->at(row, column) * work_[column];
        }
    }
    substitute_back(x);
    remove_null_part(x);
}

void PivotedLu::substitute_back(std::span<double> x) {
    for (std::size_t column = work_.size(); column-- > 0;) {
        const double value = column < rank_ ? work_[column] / factors_->at(column, column) : work_[column];
        for (std::size_t row = 0; row < std::min(column, rank_); ++row) {
            work_[row] -= factors_->at(row, column) * value;
        }
        x[factors_->empty ? column : factors_->lu.permutationQ().indices().data()[column]] = value;
    }
}

void PivotedLu::remove_null_part(std::span<double> x) const {
    for (const std::vector<double>& direction : null_space_) {
        const double along = dot(direction, x);
        for (std::size_t i = 0; i < x.size(); ++i) {
            x[i] -= along * direction[i];
        }
    }
}

double largest_magnitude(std::span<const double> values) {
    double largest = 0;
    for (const double value : values) {
        largest = std::isnan(value) ? HUGE_VAL : std::max(largest, std::abs(value));
    }
    return largest;
}

} // namespace lw
