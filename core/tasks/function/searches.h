#pragma once

#include "core/tasks/function/bounds.h"
#include "core/tasks/function/equations.h"

/// Where to look when the dial zeros are free, or when the linear solution will not do. All are seeded.
namespace lw {

/// The zeros at which the synthesis equations are best conditioned.
Vec2 best_conditioned_zeros(const FunctionEquations& equations);

/// Every planar linkage through five points. Seen from the input link, the output link takes five poses, and
/// the coupler is a dyad that guides it.
std::vector<Guess> five_point_guesses(const FunctionEquations& equations);

/// Local best fits over all dial zeros, within bounds, the best first.
std::vector<Guess> best_fits(const FunctionEquations& equations, const Bounds& bounds,
                             const SolveOptions& options);

/// Linkages along the directions that the equations determine least, or not at all.
std::vector<Guess> guesses_around(const FunctionEquations& equations, const LinearFit& fit, Vec2 zeros);

/// The best fits within bounds at these zeros, the best first.
std::vector<Guess> nearest_feasible(const FunctionEquations& equations, const Bounds& bounds, Vec2 zeros);

} // namespace lw
