#include "core/math/optimise/least_squares.h"

#include "core/math/interval.h"
#include "core/math/tolerances.h"

#include <Eigen/Cholesky>
#include <Eigen/SVD>
#include <Eigen/SparseCholesky>
#include <unsupported/Eigen/LevenbergMarquardt>

namespace lw {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::Index index(std::size_t size) {
    return static_cast<Eigen::Index>(size);
}

Eigen::MatrixXd to_eigen(const Matrix& matrix) {
    return RowMajor::Map(matrix.entries.data(), index(matrix.rows()), index(matrix.columns));
}

std::vector<double> to_vector(const Eigen::VectorXd& vector) {
    return {vector.begin(), vector.end()};
}

class Problem : public Eigen::DenseFunctor<double> {
public:
    Problem(const Residuals& residuals, std::size_t unknowns, std::size_t count)
        : DenseFunctor(static_cast<int>(unknowns), static_cast<int>(count)), residuals_(residuals),
          spare_(count), jacobian_{unknowns, std::vector<double>(unknowns * count)} {}

    int operator()(const InputType& x, ValueType& values) const {
        residuals_({x.data(), jacobian_.columns}, {values.data(), spare_.size()}, nullptr);
        // A step into nonsense must count as a bad step, and NaN compares as neither good nor bad.
        if (!values.allFinite()) {
            values.setConstant(1e100);
        }
        return 0;
    }

    int df(const InputType& x, JacobianType& jacobian) {
        residuals_({x.data(), jacobian_.columns}, spare_, &jacobian_);
        jacobian = to_eigen(jacobian_);
        return jacobian.allFinite() ? 0 : -1;
    }

private:
    const Residuals& residuals_;
    std::vector<double> spare_;
    Matrix jacobian_;
};

} // namespace

LinearFit fit_linear(const Matrix& a, std::span<const double> b) {
    // Rows of zeros make it tall, so that every direction has a singular value.
    const Eigen::Index rows = index(std::max(a.rows(), a.columns));
    Eigen::MatrixXd tall = Eigen::MatrixXd::Zero(rows, index(a.columns));
    Eigen::VectorXd right = Eigen::VectorXd::Zero(rows);
    tall.topRows(index(a.rows())) = to_eigen(a);
    std::copy(b.begin(), b.end(), right.begin());
    Eigen::JacobiSVD<Eigen::MatrixXd> svd(tall, Eigen::ComputeThinU | Eigen::ComputeThinV);
    svd.setThreshold(10 * tolerance::rank);

    const auto rank = static_cast<std::size_t>(svd.rank());
    LinearFit fit{
        to_vector(svd.solve(right)),
        rank < a.columns ? infinity : svd.singularValues()(0) / svd.singularValues()(svd.rank() - 1), rank};
    for (const auto& column : svd.matrixV().colwise()) {
        fit.directions.push_back(to_vector(column));
    }
    return fit;
}

std::vector<double> shortest_solution(const Matrix& a, std::span<const double> b, double damping,
                                      int rounds) {
    constexpr std::size_t least_sparse = 40;
    const auto dense = RowMajor::Map(a.entries.data(), index(a.rows()), index(a.columns));
    const auto solve = [&](const auto& matrix, const auto& factors) {
        Eigen::VectorXd x = Eigen::VectorXd::Zero(index(a.columns));
        for (int round = 0; round < rounds && factors.info() == Eigen::Success; ++round) {
            const Eigen::VectorXd left = Eigen::VectorXd::Map(b.data(), index(b.size())) - matrix * x;
            x += matrix.transpose() * Eigen::VectorXd(factors.solve(left));
        }
        return to_vector(x);
    };
    if (a.rows() < least_sparse) {
        Eigen::MatrixXd square = dense.lazyProduct(dense.transpose());
        square.diagonal().array() += damping * damping;
        return solve(dense, Eigen::LDLT<Eigen::MatrixXd>(square));
    }
    const Eigen::SparseMatrix<double> sparse = dense.sparseView();
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
    factors.setShift(damping * damping).compute(sparse * sparse.transpose());
    return solve(sparse, factors);
}

std::vector<double> fit_nonlinear(const Residuals& residuals, std::size_t count, std::vector<double> start,
                                  int most_evaluations) {
    Problem problem(residuals, start.size(), count);
    Eigen::LevenbergMarquardt<Problem> solver(problem);
    solver.setMaxfev(most_evaluations);
    solver.setFtol(1e-10);
    solver.setXtol(1e-13);
    solver.setFactor(0.1); // the first step stays near the start, and so on its branch
    Eigen::VectorXd x = Eigen::VectorXd::Map(start.data(), index(start.size()));
    solver.minimize(x);
    return x.allFinite() ? to_vector(x) : start;
}

std::vector<double> fit_by_differences(
    const std::function<void(std::span<const double> x, std::span<double> residuals)>& residuals,
    std::size_t count, std::vector<double> start, int most_evaluations) {
    constexpr double step = 1e-7;
    std::vector<double> there(count);
    const auto with_jacobian = [&](std::span<const double> x, std::span<double> here, Matrix* jacobian) {
        residuals(x, here);
        for (std::size_t j = 0; jacobian != nullptr && j < x.size(); ++j) {
            std::vector<double> moved(x.begin(), x.end());
            moved[j] += step;
            residuals(moved, there);
            for (std::size_t i = 0; i < count; ++i) {
                jacobian->row(i)[j] = (there[i] - here[i]) / step;
            }
        }
    };
    return fit_nonlinear(with_jacobian, count, std::move(start), most_evaluations);
}

} // namespace lw
