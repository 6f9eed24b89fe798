#include "core/math/algebra/bilinear_homotopy.h"

#include "core/math/algebra/homotopy.h"
#include "core/math/geometry/vec2.h"
#include "core/math/optimise/least_squares.h"
#include "core/math/random.h"
#include "core/math/tolerances.h"

#include <Eigen/LU>

#include <complex>

namespace lw {

namespace {

using Complex = std::complex<double>;
using PointPair = Eigen::Matrix<Complex, 8, 1>; // a, then x
using Jacobian = Eigen::Matrix<Complex, 8, 8>;
constexpr int equation_count = 6;

/// zᵀ·square·z + linear·z, and the product of one or two factors with the same degrees that it starts as.
struct Equation {
    Eigen::Matrix<double, 8, 8> square = Eigen::Matrix<double, 8, 8>::Zero();
    Eigen::Matrix<double, 8, 1> linear = Eigen::Matrix<double, 8, 1>::Zero();
    std::vector<PointPair> factors;
};

Complex product(const PointPair& p, const PointPair& q) {
    return p.cwiseProduct(q).sum();
}

Eigen::Matrix4d matrix_of(const BilinearForm<4>& form) {
    Eigen::Matrix4d matrix;
    for (int i = 0; i < 4; ++i) {
        matrix.row(i) = Eigen::Vector4d(form[i].data());
    }
    return matrix.normalized();
}

class Homotopy {
public:
    Homotopy(std::span<const BilinearForm<4>> forms, std::span<const PointEquation> others)
        : charts_{factor(true), factor(false)} {
        std::vector<Eigen::Matrix4d> earlier;
        for (const BilinearForm<4>& form : forms) {
            // Closely spaced poses give nearly parallel equations.
            Eigen::Matrix4d matrix = matrix_of(form);
            for (const Eigen::Matrix4d& other : earlier) {
                matrix -= other.cwiseProduct(matrix).sum() * other;
            }
            Equation& equation = equations_.emplace_back();
            equation.square.topRightCorner<4, 4>() = earlier.emplace_back(matrix.normalized());
            equation.factors = {factor(true), factor(false)};
        }
        for (const PointEquation& other : others) {
            Equation& equation = equations_.emplace_back();
            const int start = other.on_a ? 0 : 4;
            equation.factors = {factor(other.on_a)};
            if (other.linear) {
                equation.linear.segment<4>(start) = matrix_of(other.form).row(0);
            } else {
                equation.square.block<4, 4>(start, start) = matrix_of(other.form);
                equation.factors.push_back(factor(other.on_a));
            }
        }
        for (Equation& equation : equations_) {
            equation.square = (equation.square + equation.square.transpose()).eval() / 2;
        }
    }

    /// One for each way to take three factors in a and three in x.
    std::vector<PointPair> starts() const {
        std::vector<PointPair> found;
        for (unsigned choice = 0; choice < 1U << equation_count; ++choice) {
            Jacobian rows = Jacobian::Zero();
            int on_a = 0;
            bool exists = true;
            for (int k = 0; k < equation_count && exists; ++k) {
                const unsigned which = (choice >> k) & 1U;
                exists = which < equations_[k].factors.size();
                rows.row(k) = equations_[k].factors[exists ? which : 0];
                on_a += rows(k, 0) != 0.0 ? 1 : 0;
            }
            rows.row(6) = charts_[0];
            rows.row(7) = charts_[1];
            if (exists && on_a == 3) {
                found.emplace_back(rows.partialPivLu().solve(PointPair::Unit(6) + PointPair::Unit(7)));
            }
        }
        return found;
    }

    std::optional<PointPair> follow(const PointPair& start) const {
        return follow_root(start, [this](const PointPair& z, double t) { return moves(z, t); });
    }

private:
    PointPair factor(bool on_a) {
        PointPair made = PointPair::Zero();
        for (Complex& entry : made.segment<4>(on_a ? 0 : 4)) {
            entry = {random_.between(-1, 1), random_.between(-1, 1)};
        }
        return made.normalized();
    }

    HomotopyMoves<PointPair> moves(const PointPair& z, double t) const {
        Jacobian jacobian;
        PointPair value;
        PointPair by_t = PointPair::Zero();
        for (int k = 0; k < equation_count; ++k) {
            const Equation& equation = equations_[k];
            const PointPair half = equation.square.lazyProduct(z);
            const Complex target = product(half + equation.linear, z);
            const bool two = equation.factors.size() == 2;
            const Complex u = product(equation.factors[0], z);
            const Complex v = two ? product(equation.factors[1], z) : 1;
            const PointPair start_slope = v * equation.factors[0] + (two ? u : 0) * equation.factors.back();
            jacobian.row(k) = t * (2 * half + equation.linear) + (1 - t) * start_slope;
            value(k) = t * target + (1 - t) * u * v;
            by_t(k) = target - u * v;
        }
        for (int k = 0; k < 2; ++k) {
            jacobian.row(equation_count + k) = charts_[k];
            value(equation_count + k) = product(charts_[k], z) - 1.0;
        }
        const Eigen::PartialPivLU<Jacobian> lu(jacobian);
        return {-lu.solve(by_t), -lu.solve(value)};
    }

    Random random_{3};
    std::array<PointPair, 2> charts_;
    std::vector<Equation> equations_;
};

std::optional<Homogeneous<4>> real_point(const Eigen::Vector4cd& point) {
    Eigen::Index largest = 0;
    point.cwiseAbs2().maxCoeff(&largest);
    const Eigen::Vector4cd turned = point / point(largest);
    if (turned.imag().norm() > tolerance::same_root) {
        return std::nullopt;
    }
    return normalised(Homogeneous<4>{turned(0).real(), turned(1).real(), turned(2).real(), turned(3).real()});
}

} // namespace

std::vector<BilinearRoot<4>> solve_by_homotopy(std::span<const BilinearForm<4>> forms,
                                               std::span<const PointEquation> others) {
    const Homotopy homotopy(forms, others);
    std::vector<BilinearRoot<4>> roots;
    for (const PointPair& start : homotopy.starts()) {
        const std::optional<PointPair> end = homotopy.follow(start);
        const auto a = end ? real_point(end->head<4>()) : std::nullopt;
        const auto x = end ? real_point(end->tail<4>()) : std::nullopt;
        if (a && x && std::none_of(roots.begin(), roots.end(), [&](const BilinearRoot<4>& known) {
                return chord(known, {*a, *x}) < tolerance::same_root;
            })) {
            roots.push_back({*a, *x});
        }
    }
    return roots;
}

} // namespace lw
