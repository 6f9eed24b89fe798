#include "core/math/optimise/ordered_fit.h"

#include "core/math/optimise/least_squares.h"

#include <Eigen/Cholesky>

namespace lw {

namespace {

using Row = FitEquations::Row;

void add_times(Row& sum, double factor, const Row& row) {
    for (std::size_t i = 0; i < sum.size(); ++i) {
        sum[i] += factor * row[i];
    }
}

Row row_of(const FitJet& residual) {
    Row row = residual.slopes;
    row.back() = residual.value;
    return row;
}

} // namespace

void FitEquations::clear(std::size_t targets) {
    shared_ = {};
    targets_.assign(targets, {});
    cost_ = 0;
}

void FitEquations::add(const FitJet& residual) {
    const Row row = row_of(residual);
    for (std::size_t i = 0; i < shared_unknowns; ++i) {
        add_times(shared_[i], row[i], row);
    }
    cost_ += residual.value * residual.value;
}

void FitEquations::add(const FitJet& residual, std::size_t target) {
    add(residual);
    const double slope = residual.slopes[own_unknown];
    add_times(targets_[target].products, slope, row_of(residual));
    targets_[target].diagonal += slope * slope;
}

void FitEquations::add(const FitJet& residual, std::size_t target, double here, double next) {
    add(residual);
    const double slope = residual.slopes[own_unknown];
    const std::size_t after = (target + 1) % targets_.size();
    add_times(targets_[target].products, here * slope, row_of(residual));
    add_times(targets_[after].products, next * slope, row_of(residual));
    // From the last target round to the first there is no place for their product. Doubled squares bound it.
    const double square = slope * slope * (after > target ? 1 : 2);
    targets_[target].diagonal += here * here * square;
    targets_[after].diagonal += next * next * square;
    targets_[target].with_next += after > target ? here * next * square : 0;
}

/// Solves the tridiagonal block for every column.
void FitEquations::eliminate_targets(double damping) {
    for (std::size_t i = 0; i < targets_.size(); ++i) {
        Target& target = targets_[i];
        target.solved = target.products;
        target.pivot = target.diagonal + damping;
        if (i > 0 && targets_[i - 1].with_next != 0) {
            const Target& before = targets_[i - 1];
            target.pivot -= before.with_next * before.with_next / before.pivot;
            add_times(target.solved, -before.with_next / before.pivot, before.solved);
        }
    }
    for (std::size_t i = targets_.size(); i-- > 0;) {
        Target& target = targets_[i];
        if (target.with_next != 0) {
            add_times(target.solved, -target.with_next, targets_[i + 1].solved);
        }
        for (double& entry : target.solved) {
            entry *= 1 / target.pivot;
        }
    }
}

double FitEquations::step(FitState& state, std::bitset<shared_unknowns> frozen) {
    constexpr int count = shared_unknowns;
    eliminate_targets(state.damping);
    std::array<Row, shared_unknowns> reduced = shared_;
    for (const Target& target : targets_) {
        for (std::size_t i = 0; i < shared_unknowns; ++i) {
            add_times(reduced[i], -target.products[i], target.solved);
        }
    }
    Eigen::Matrix<double, count, count> matrix;
    Eigen::Matrix<double, count, 1> move;
    for (int i = 0; i < count; ++i) {
        for (int j = 0; j <= i; ++j) {
            matrix(i, j) = (frozen[i] || frozen[j] ? 0 : reduced[i][j]) + (i == j ? state.damping : 0);
        }
        move(i) = frozen[i] ? 0 : -reduced[i].back();
    }
    const Eigen::LLT<Eigen::Ref<decltype(matrix)>> factors(matrix);
    if (factors.info() != Eigen::Success) {
        return -1;
    }
    factors.solveInPlace(move);

    double promised = 0;
    for (int i = 0; i < count; ++i) {
        state.shared[i] += move(i);
        promised += move(i) * (state.damping * move(i) - shared_[i].back());
    }
    for (std::size_t i = 0; i < targets_.size(); ++i) {
        const Row& solved = targets_[i].solved;
        const double own = -solved.back() - move.dot(decltype(move)::Map(solved.data()));
        state.own[i] += own;
        promised += own * (state.damping * own - targets_[i].products.back());
    }
    return promised;
}

void improve(FitState& state, const std::function<void(const FitState&, FitEquations&)>& gather,
             int most_steps, std::bitset<shared_unknowns> frozen) {
    constexpr double settled = 1e-9; // of the cost
    constexpr double nothing_left = 1e-26;
    FitEquations here;
    FitEquations there;
    here.clear(state.own.size());
    gather(state, here);
    state.cost = std::isfinite(here.cost()) ? here.cost() : infinity;
    FitState tried;
    double caution = 2;
    for (int step = 0; step < most_steps && state.cost > nothing_left && state.cost < infinity; ++step) {
        tried = state;
        const double promised = here.step(tried, frozen);
        if (promised >= 0 && promised < settled * state.cost && (state.damping < 1e-8 || caution > 2)) {
            break;
        }
        there.clear(state.own.size());
        if (promised > 0) {
            gather(tried, there);
        }
        if (promised > 0 && there.cost() < state.cost) {
            // Nielsen's rule: the better the promise was kept, the less damping.
            const double kept = 2 * (state.cost - there.cost()) / promised - 1;
            tried.damping = std::max(state.damping * std::max(0.2, 1 - kept * kept * kept), 1e-18);
            tried.cost = there.cost();
            std::swap(state, tried);
            std::swap(here, there);
            caution = 2;
        } else {
            state.damping = std::min(state.damping * caution, 1e12);
            caution *= 2;
        }
    }
}

} // namespace lw
