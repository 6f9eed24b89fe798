#include "core/tasks/path/point_equations.h"

#include "core/math/algebra/homotopy.h"
#include "core/system/compiler.h"

namespace lw {
namespace {

/// Without the standard type's checks for infinity, which would take half of the time.
struct Plain {
    double re = 0;
    double im = 0;

    Plain() = default;
    Plain(double real, double imaginary = 0) : re(real), im(imaginary) {}
    Plain(std::complex<double> z) : re(z.real()), im(z.imag()) {}

    friend Plain operator+(Plain a, Plain b) { return {a.re + b.re, a.im + b.im}; }
    friend Plain operator-(Plain a, Plain b) { return {a.re - b.re, a.im - b.im}; }
    friend Plain operator*(Plain a, Plain b) {
        return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
    }
    friend Plain operator*(double k, Plain a) { return {k * a.re, k * a.im}; }
    double square() const { return re * re + im * im; }
    Plain conjugate() const { return {re, -im}; }
    Plain inverse() const { return (1 / square()) * conjugate(); }
};

constexpr std::size_t pivot_unknowns = 8;

/// x, y, a and b, each with its conjugate; then for each point γ and γ̄, where the coupler has turned by 1 +
/// γ.
struct PointUnknowns {
    std::array<Plain, pivot_unknowns + 16> at{};

    friend PointUnknowns operator+(PointUnknowns a, const PointUnknowns& b) { return a += b; }
    friend PointUnknowns operator-(const PointUnknowns& a, const PointUnknowns& b) { return a + -1 * b; }
    friend PointUnknowns operator*(double k, PointUnknowns a) {
        for (Plain& entry : a.at) {
            entry = k * entry;
        }
        return a;
    }
    PointUnknowns& operator+=(const PointUnknowns& other) {
        for (std::size_t i = 0; i < at.size(); ++i) {
            at[i] = at[i] + other.at[i];
        }
        return *this;
    }
    double norm() const {
        double sum = 0;
        for (const Plain& entry : at) {
            sum += entry.square();
        }
        return std::sqrt(sum);
    }
};

/// The slopes by the pivots, and then what the row must equal for the path's slope and for Newton's step.
using PivotRow = std::array<Plain, pivot_unknowns + 2>;

/// That one link keeps its length, with γ̄ already tied to γ. `by_turn` is its slope by the coupler's turn.
struct LinkEquation {
    PivotRow row{};
    Plain by_turn;
};

void solve_rows(std::array<PivotRow, pivot_unknowns>& rows) {
    for (std::size_t k = 0; k < rows.size(); ++k) {
        std::size_t largest = k;
        for (std::size_t i = k + 1; i < rows.size(); ++i) {
            largest = rows[i][k].square() > rows[largest][k].square() ? i : largest;
        }
        std::swap(rows[k], rows[largest]);
        const Plain inverse = rows[k][k].inverse();
        for (std::size_t j = k + 1; j < rows[k].size(); ++j) {
            rows[k][j] = inverse * rows[k][j];
        }
        for (std::size_t i = k + 1; i < rows.size(); ++i) {
            const Plain share = rows[i][k];
            for (std::size_t j = k + 1; j < rows[k].size(); ++j) {
                rows[i][j] = rows[i][j] - share * rows[k][j];
            }
        }
    }
    for (std::size_t k = rows.size(); k-- > 0;) {
        for (std::size_t i = 0; i < k; ++i) {
            for (std::size_t j = pivot_unknowns; j < rows[k].size(); ++j) {
                rows[i][j] = rows[i][j] - rows[i][k] * rows[k][j];
            }
        }
    }
}

/// Each point's γ and γ̄ enter only its own three equations, so they are eliminated, and 8 by 8 are left.
LINKWRIGHT_WIDE void find_moves(const PointUnknowns& z, const PointProblem& from, const PointProblem& to,
                                double t, HomotopyMoves<PointUnknowns>& moves) {
    std::array<PivotRow, pivot_unknowns> rows{};
    std::array<std::array<LinkEquation, 2>, 8> links{};
    std::array<Plain, 8> unrolled{}; // the change in γ̄ that puts the turn back on the unit circle
    for (std::size_t j = 0; j < from.count; ++j) {
        const Plain change = to.points[j].value - from.points[j].value;
        const Plain change_c = to.points[j].conjugate - from.points[j].conjugate;
        const Plain d = from.points[j].value + t * change;
        const Plain dc = from.points[j].conjugate + t * change_c;
        const Plain g = z.at[pivot_unknowns + 2 * j];
        const Plain gc = z.at[pivot_unknowns + 2 * j + 1];
        unrolled[j] = (g + 1).inverse() - (gc + 1);
        for (std::size_t side = 0; side < 2; ++side) {
            const Plain x = z.at[2 * side];
            const Plain xc = z.at[2 * side + 1];
            const Plain a = z.at[4 + 2 * side];
            const Plain ac = z.at[5 + 2 * side];
            const Plain by_g = (ac - dc) * x;
            const Plain by_gc = (a - d) * xc;
            PivotRow& row = links[j][side].row;
            row[2 * side] = (ac - dc) * g - dc;
            row[2 * side + 1] = (a - d) * gc - d;
            row[4 + 2 * side] = xc * gc + dc;
            row[5 + 2 * side] = x * g + d;
            row[8] = (row[4 + 2 * side] + xc - ac) * change + (row[5 + 2 * side] + x - a) * change_c;
            row[9] = d * dc - by_g * g - by_gc * (gc + unrolled[j]) - (ac - xc) * d - (a - x) * dc;
            links[j][side].by_turn = by_g * (g + 1) - by_gc * (gc + 1);
        }
        const double scale = 1 / std::sqrt(links[j][0].by_turn.square() + links[j][1].by_turn.square());
        for (std::size_t k = 0; k < rows[j].size(); ++k) {
            rows[j][k] = (scale * links[j][1].by_turn) * links[j][0].row[k] -
                         (scale * links[j][0].by_turn) * links[j][1].row[k];
        }
    }
    for (std::size_t k = from.count; k < pivot_unknowns; ++k) {
        const auto given = [k](const PointProblem& problem) {
            return k % 2 == 0 ? problem.pivots[k / 2 - 2].value : problem.pivots[k / 2 - 2].conjugate;
        };
        rows[k][k] = 1;
        rows[k][8] = given(to) - given(from);
        rows[k][9] = given(from) + t * rows[k][8] - z.at[k];
    }
    solve_rows(rows);
    for (const std::size_t column : {8, 9}) {
        PointUnknowns& move = column == 8 ? moves.slope : moves.newton;
        for (std::size_t k = 0; k < pivot_unknowns; ++k) {
            move.at[k] = rows[k][column];
        }
        for (std::size_t j = 0; j < from.count; ++j) {
            Plain turn;
            for (std::size_t side = 0; side < 2; ++side) {
                Plain left = links[j][side].row[column];
                for (const std::size_t k : {2 * side, 2 * side + 1, 2 * side + 4, 2 * side + 5}) {
                    left = left - links[j][side].row[k] * move.at[k];
                }
                turn = turn + links[j][side].by_turn.conjugate() * left;
            }
            turn = (1 / (links[j][0].by_turn.square() + links[j][1].by_turn.square())) * turn;
            const std::size_t k = pivot_unknowns + 2 * j;
            move.at[k] = (z.at[k] + 1) * turn;
            move.at[k + 1] = (column == 9 ? unrolled[j] : 0) - (z.at[k + 1] + 1) * turn;
        }
    }
}

/// The two links' equations are linear in γ and γ̄.
PointUnknowns with_turns(const PivotRoot& root, const PointProblem& problem) {
    PointUnknowns z;
    for (std::size_t k = 0; k < root.size(); ++k) {
        z.at[2 * k] = root[k].value;
        z.at[2 * k + 1] = root[k].conjugate;
    }
    for (std::size_t j = 0; j < problem.count; ++j) {
        const auto [d, dc] = problem.points[j];
        std::array<std::array<std::complex<double>, 3>, 2> rows;
        for (std::size_t side = 0; side < 2; ++side) {
            const auto [x, xc] = root[side];
            const auto [a, ac] = root[side + 2];
            rows[side] = {(ac - dc) * x, (a - d) * xc, d * dc - (ac - xc) * d - (a - x) * dc};
        }
        const auto minor = [&](std::size_t p, std::size_t q) {
            return rows[0][p] * rows[1][q] - rows[0][q] * rows[1][p];
        };
        z.at[pivot_unknowns + 2 * j] = minor(2, 1) / minor(0, 1);
        z.at[pivot_unknowns + 2 * j + 1] = minor(0, 2) / minor(0, 1);
    }
    return z;
}

} // namespace

std::optional<PivotRoot> carried_root(const PivotRoot& root, const PointProblem& from, const PointProblem& to,
                                      double boldness) {
    const auto moves = [&](const PointUnknowns& z, double t) {
        HomotopyMoves<PointUnknowns> found;
        find_moves(z, from, to, t, found);
        return found;
    };
    PointUnknowns start = with_turns(root, from);
    for (int i = 0; i < 2; ++i) { // a stored root is rounded
        start += moves(start, 0).newton;
    }
    const std::optional<PointUnknowns> end = follow_root(start, moves, boldness);
    if (!end) {
        return std::nullopt;
    }
    PivotRoot found;
    for (std::size_t k = 0; k < found.size(); ++k) {
        found[k] = {{end->at[2 * k].re, end->at[2 * k].im}, {end->at[2 * k + 1].re, end->at[2 * k + 1].im}};
    }
    return found;
}

PivotRoot cognate_root(const PivotRoot& root) {
    PivotRoot next;
    for (const auto part : {&Isotropic::value, &Isotropic::conjugate}) {
        const auto [x, y, a, b] = std::array{root[0].*part, root[1].*part, root[2].*part, root[3].*part};
        next[0].*part = (x - a) * y / (x - y);
        next[1].*part = a - x;
        next[2].*part = (b * x - a * y) / (x - y);
        next[3].*part = a;
    }
    return next;
}

Isotropic name_of(const PivotRoot& root, const PointProblem& problem) {
    if (problem.count < 8) {
        return {root[0].value + root[0].conjugate, root[1].value + root[1].conjugate};
    }
    // Three cognates share three fixed pivots.
    const Isotropic third = cognate_root(root)[2];
    return {root[2].value + root[3].value + third.value,
            root[2].conjugate + root[3].conjugate + third.conjugate};
}

} // namespace lw
