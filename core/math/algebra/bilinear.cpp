#include "core/math/algebra/bilinear.h"

#include "core/math/optimise/least_squares.h"
#include "core/math/random.h"
#include "core/math/tolerances.h"
#include "core/system/compiler.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace lw {
namespace {

constexpr int binomial(int n, int k) {
    int value = 1;
    for (int i = 1; i <= k; ++i) {
        value = value * (n - k + i) / i;
    }
    return value;
}

template <int Size>
struct Solver {
    static constexpr int degree = Size - 1;
    static constexpr int equations = 2 * degree;
    static constexpr int multipliers = binomial(2 * degree - 1, degree); // monomials of one degree less
    static constexpr int roots = binomial(2 * degree, degree);           // also the monomials of full degree

    using Root = BilinearRoot<Size>;
    using Point = Eigen::Matrix<double, Size, 1>;
    using Form = Eigen::Matrix<double, Size, Size>;
    using System = std::array<Form, equations>; // unused equations are zero
    using Block = Eigen::Matrix<double, roots, roots>;
    using NullSpace = Eigen::Matrix<double, Size * roots, roots>;
    using Monomials = Eigen::Matrix<double, roots, 1>;

    struct MonomialTable {
        std::array<std::array<int, Size>, multipliers> product{}; // the index of multiplier · xⱼ
        std::array<int, Size> power{};                            // the multiplier that is a power of xⱼ
    };

    /// A monomial's code has its exponents as digits in base Size, so multiplying is adding.
    static std::vector<int> monomial_codes(int total) {
        std::vector<int> codes;
        for (int code = 0; code < code_of(Size); ++code) {
            int sum = 0;
            for (int rest = code; rest > 0; rest /= Size) {
                sum += rest % Size;
            }
            if (sum == total) {
                codes.push_back(code);
            }
        }
        return codes;
    }

    static int code_of(int variable) {
        int code = 1;
        for (int i = 0; i < variable; ++i) {
            code *= Size;
        }
        return code;
    }

    static const MonomialTable& monomials() {
        static const MonomialTable table = [] {
            const std::vector<int> lower = monomial_codes(degree - 1);
            const std::vector<int> full = monomial_codes(degree);
            const auto index = [](const std::vector<int>& codes, int code) {
                return static_cast<int>(std::find(codes.begin(), codes.end(), code) - codes.begin());
            };
            MonomialTable made;
            for (int j = 0; j < Size; ++j) {
                made.power[j] = index(lower, (degree - 1) * code_of(j));
                for (int m = 0; m < multipliers; ++m) {
                    made.product[m][j] = index(full, lower[m] + code_of(j));
                }
            }
            return made;
        }();
        return table;
    }

    /// An orthonormal basis of the equations. Closely spaced poses give nearly parallel equations, and
    /// this takes that ill condition away before it can spread.
    static System orthonormal(std::span<const BilinearForm<Size>> forms) {
        System system;
        system.fill(Form::Zero());
        double largest = 0;
        for (std::size_t k = 0; k < std::min(forms.size(), system.size()); ++k) {
            for (int i = 0; i < Size; ++i) {
                system[k].row(i) = Point(forms[k][i].data());
            }
            largest = std::max(largest, system[k].norm());
        }
        for (int k = 0; k < equations; ++k) {
            for (int pass = 0; pass < 2; ++pass) {
                for (int j = 0; j < k; ++j) {
                    system[k] -= system[j].cwiseProduct(system[k]).sum() * system[j];
                }
            }
            const double length = system[k].norm();
            system[k] *= length > tolerance::rank * largest ? 1 / length : 0;
        }
        return system;
    }

    /// Nothing if it is larger than a finite set of roots would make it.
    static std::optional<NullSpace> null_space(const System& system) {
        using Transposed = Eigen::Matrix<double, Size * roots, equations * multipliers>;
        const MonomialTable& table = monomials();
        Transposed macaulay = Transposed::Zero();
        for (int k = 0; k < equations; ++k) {
            for (int m = 0; m < multipliers; ++m) {
                for (int i = 0; i < Size; ++i) {
                    for (int j = 0; j < Size; ++j) {
                        macaulay(i * roots + table.product[m][j], k * multipliers + m) = system[k](i, j);
                    }
                }
            }
        }
        // Householder QR, of which only the last columns of Q are wanted. It is written out on whole columns,
        // because Eigen's shrinking blocks are not unrolled and take twice as long.
        using Column = Eigen::Matrix<double, Size * roots, 1>;
        constexpr int rank = equations * multipliers;
        for (int k = 0; k < rank; ++k) {
            Column mirror = macaulay.col(k);
            mirror.head(k).setZero();
            const double length = mirror.norm();
            if (length < tolerance::same) {
                return std::nullopt;
            }
            mirror(k) += std::copysign(length, mirror(k));
            mirror *= 1 / std::sqrt(length * std::abs(mirror(k)));
            for (int column = k + 1; column < rank; ++column) {
                macaulay.col(column) -= mirror.dot(macaulay.col(column)) * mirror;
            }
            macaulay.col(k) = mirror;
        }
        NullSpace basis = NullSpace::Zero();
        basis.template bottomRows<roots>().setIdentity();
        for (int k = rank - 1; k >= 0; --k) {
            const Column mirror = macaulay.col(k);
            for (int column = 0; column < roots; ++column) {
                basis.col(column) -= mirror.dot(basis.col(column)) * mirror;
            }
        }
        return basis;
    }

    static Block mix_of_blocks(const NullSpace& basis, Random& random) {
        Block mix = Block::Zero();
        for (int i = 0; i < Size; ++i) {
            mix += random.between(-1, 1) * basis.template middleRows<roots>(i * roots);
        }
        return mix;
    }

    /// `terms` holds aᵢ·xᵅ for one root.
    static Root root_of(const Eigen::Matrix<double, Size * roots, 1>& terms) {
        const Eigen::Map<const Eigen::Matrix<double, roots, Size>> by_a(terms.data());
        Eigen::Index strongest = 0;
        by_a.colwise().squaredNorm().maxCoeff(&strongest);
        const Monomials powers = by_a.col(strongest);
        const MonomialTable& table = monomials();
        const auto pure_power = [&](int j) { return std::abs(powers(table.product[table.power[j]][j])); };
        int lead = 0;
        for (int j = 1; j < Size; ++j) {
            lead = pure_power(j) > pure_power(lead) ? j : lead;
        }
        Root root;
        for (int j = 0; j < Size; ++j) {
            root.a[j] = by_a.col(j).dot(powers);
            root.x[j] = powers(table.product[table.power[lead]][j]);
        }
        return {normalised(root.a), normalised(root.x)};
    }

    /// The real parts of the roots whose eigenvalue is real within `imaginary`; nothing for a family.
    /// Flattened, so that the sizes are constants inside Eigen too.
    LINKWRIGHT_FLATTENED static std::optional<std::vector<Root>> estimates(const System& system,
                                                                           double imaginary) {
        const std::optional<NullSpace> basis = null_space(system);
        if (!basis) {
            return std::nullopt;
        }
        Random random(1);
        // A mix is singular by bad luck if a root lies on its plane, but every mix is for a family.
        for (const double least_pivot : {1e-3, 1e-5, 1e-7, tolerance::same, tolerance::same}) {
            const Eigen::PartialPivLU<Block> below(mix_of_blocks(*basis, random));
            if (!(below.matrixLU().diagonal().cwiseAbs().minCoeff() > least_pivot)) {
                continue;
            }
            Block quotient = mix_of_blocks(*basis, random);
            for (auto column : quotient.colwise()) { // a whole matrix would take the route for large ones
                column = below.solve(Monomials(column));
            }
            const Eigen::EigenSolver<Block> pencil(quotient);
            if (pencil.info() != Eigen::Success) {
                continue;
            }
            std::vector<Root> found;
            found.reserve(roots);
            for (int k = 0; k < roots; ++k) {
                const std::complex<double> value = pencil.eigenvalues()(k);
                if (std::abs(value.imag()) <= imaginary * (1 + std::abs(value.real()))) {
                    found.push_back(root_of(basis->lazyProduct(pencil.pseudoEigenvectors().col(k))));
                }
            }
            return found;
        }
        return std::nullopt;
    }

    static std::optional<Root> polish(const System& system, const Root& start) {
        constexpr int most_steps = 40;
        constexpr double converged = 1e-15;
        constexpr double accepted = 1e-12;
        Point a(start.a.data());
        Point x(start.x.data());
        for (int step = 0;; ++step) {
            Eigen::Matrix<double, equations, 1> residual;
            Eigen::Matrix<double, equations, 2 * Size> jacobian;
            for (int k = 0; k < equations; ++k) {
                const Point by_a = system[k] * x;
                residual(k) = a.dot(by_a);
                jacobian.row(k).template head<Size>() = by_a - residual(k) * a;
                jacobian.row(k).template tail<Size>() = system[k].transpose() * a - residual(k) * x;
            }
            const double miss = residual.norm();
            if (miss < converged || (step > 1 && miss < accepted)) {
                Root root;
                Point::Map(root.a.data()) = a;
                Point::Map(root.x.data()) = x;
                return root;
            }
            if (step == most_steps || !std::isfinite(miss)) {
                return std::nullopt;
            }
            // The damping carries the step over dependent equations, and fades with the residual.
            Eigen::Matrix<double, equations, equations> gram = jacobian.lazyProduct(jacobian.transpose());
            gram.diagonal().array() += miss * miss + converged;
            const Eigen::Matrix<double, 2 * Size, 1> change =
                jacobian.transpose() * gram.llt().solve(residual);
            a = (a - change.template head<Size>()).normalized();
            x = (x - change.template tail<Size>()).normalized();
        }
    }

    static void collect(const System& system, const std::vector<Root>& starts, double apart,
                        std::vector<Root>& found) {
        for (const Root& start : starts) {
            const std::optional<Root> root = polish(system, start);
            const auto is_root = [&](const Root& known) { return chord(known, *root) < apart; };
            if (root && std::none_of(found.begin(), found.end(), is_root)) {
                found.push_back(*root);
            }
        }
    }

    /// A slightly disturbed system has a root beside each isolated root, and its others beside the family,
    /// at places that change with the disturbance.
    static std::vector<Root> sample_family(const System& system) {
        constexpr int trials = 24;
        constexpr double disturbance = 1e-5;
        constexpr double apart = 1e-3;
        Random random(2);
        std::vector<Root> found;
        for (int trial = 0; trial < trials; ++trial) {
            System disturbed = system;
            for (Form& form : disturbed) {
                const double amount = form.isZero() ? 1 : disturbance;
                for (double& entry : form.reshaped()) {
                    entry += random.between(-amount, amount);
                }
            }
            if (const auto starts = estimates(disturbed, std::numeric_limits<double>::infinity())) {
                collect(system, *starts, apart, found);
            }
        }
        return found;
    }
};

} // namespace

template <std::size_t Size>
BilinearRoots<Size> solve_bilinear(std::span<const BilinearForm<Size>> forms) {
    using Sized = Solver<Size>;
    constexpr double nearly_real = 1e-5; // rounding can turn a double root into a complex pair
    const auto system = Sized::orthonormal(forms);
    const auto starts = Sized::estimates(system, nearly_real);
    if (!starts) {
        return {RootSet::Family, Sized::sample_family(system)};
    }
    BilinearRoots<Size> roots;
    roots.real.reserve(starts->size());
    Sized::collect(system, *starts, tolerance::same_root, roots.real);
    return roots;
}

template <std::size_t Size>
std::optional<BilinearRoot<Size>> nearest_root(std::span<const BilinearForm<Size>> forms,
                                               const BilinearRoot<Size>& start) {
    return Solver<Size>::polish(Solver<Size>::orthonormal(forms), start);
}

template BilinearRoots<3> solve_bilinear<3>(std::span<const BilinearForm<3>>);
template BilinearRoots<4> solve_bilinear<4>(std::span<const BilinearForm<4>>);
template std::optional<BilinearRoot<3>> nearest_root<3>(std::span<const BilinearForm<3>>,
                                                        const BilinearRoot<3>&);
template std::optional<BilinearRoot<4>> nearest_root<4>(std::span<const BilinearForm<4>>,
                                                        const BilinearRoot<4>&);

} // namespace lw
