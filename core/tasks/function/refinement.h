#pragma once

#include "core/tasks/function/bounds.h"
#include "core/tasks/function/equations.h"

namespace lw {

/// Moves a guess to where its error is least, on its own branch and within bounds.
class Refinement {
public:
    /// `on_design_error` minimises the misfit of the equations instead of the output's error.
    Refinement(const FunctionEquations& equations, const Bounds& bounds, bool zeros_free,
               bool on_design_error);

    /// The weighted rms error, with a penalty for broken bounds.
    double cost(const Guess& guess) const;
    bool within_bounds(const Guess& guess) const;

    /// Least squares. The bounds are tightened by stages, each of at most so many evaluations.
    Guess least_squares(Guess guess, int evaluations) const;

    /// The least largest error, from a least-squares fit, by Lawson's reweighting.
    Guess minimax(const Guess& start, bool use_weights) const;

private:
    struct Stage {
        std::vector<double> root_weights;
        double stiffness = 1; ///< Of the bounds.
    };

    /// Only the worst points decide the largest error, so of very many it is those that are fitted.
    Guess minimax_of_many(const Guess& start, bool use_weights) const;
    Guess minimax_of_all(const Guess& start, bool use_weights) const;
    std::size_t residual_count() const;
    std::vector<double> unknowns_of(const Guess& guess) const;
    Guess guess_at(std::span<const double> x, const Guess& like) const;
    Stage usual_stage() const;

    void point_residuals(const Guess& guess, const Stage& stage, std::span<double> residuals,
                         Matrix* jacobian) const;
    /// Of the rates, the accelerations and the bounds: few, so they are differentiated numerically.
    void other_residuals(const Guess& guess, const Stage& stage, std::span<double> residuals) const;
    Guess descend(const Guess& start, const Stage& stage, int evaluations) const;

    const FunctionEquations& equations_;
    Bounds bounds_;
    bool zeros_free_;
    bool on_design_error_;
    std::vector<Vec2> input_rotors_;
    std::vector<Vec2> output_rotors_;
};

} // namespace lw
