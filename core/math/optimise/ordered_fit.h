#pragma once

#include "core/math/algebra/jet.h"
#include "core/math/interval.h"

#include <bitset>
#include <functional>
#include <vector>

namespace lw {

/// Least squares in a few shared unknowns and one more for each of many targets, such as a linkage's
/// dimensions and its input at each pose. A residual may join two neighbouring targets but no others, so a
/// step takes time in proportion to their number, where that of `fit_nonlinear` would take its cube.

inline constexpr std::size_t shared_unknowns = 11;
using FitJet = Jet<shared_unknowns + 1>;

/// The slope of a FitJet that is by a target's own unknown.
inline constexpr std::size_t own_unknown = shared_unknowns;

struct FitState {
    std::array<double, shared_unknowns> shared{};
    std::vector<double> own{};
    double cost = infinity; ///< The sum of the squared residuals.
    double damping = 1e-2;
};

/// The normal equations, gathered one residual at a time.
class FitEquations {
public:
    using Row = std::array<double, FitJet::size>;

    void clear(std::size_t targets);

    /// One that depends on the shared unknowns alone.
    void add(const FitJet& residual);
    void add(const FitJet& residual, std::size_t target);

    /// Its own slope is taken so many times for the target, and so many for the next.
    void add(const FitJet& residual, std::size_t target, double here, double next);

    double cost() const { return cost_; }

    /// Moves the state by one damped step, and returns the fall in cost that the equations promise.
    double step(FitState& state, std::bitset<shared_unknowns> frozen);

private:
    /// Each row has the products with the shared slopes, and last that with the residual.
    struct Target {
        Row products{};
        double diagonal = 0;
        double with_next = 0;
        Row solved{};
        double pivot = 0;
    };

    void eliminate_targets(double damping);

    std::array<Row, shared_unknowns> shared_{};
    std::vector<Target> targets_;
    double cost_ = 0;
};

/// Levenberg and Marquardt's method. `gather` adds all residuals of a state to equations that are clear.
void improve(FitState& state, const std::function<void(const FitState&, FitEquations&)>& gather,
             int most_steps, std::bitset<shared_unknowns> frozen);

} // namespace lw
