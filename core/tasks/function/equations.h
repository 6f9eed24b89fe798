#pragma once

#include "core/families/generator/io_equation.h"
#include "core/math/optimise/least_squares.h"
#include "core/tasks/function/function_task.h"

namespace lw {

/// The parameters that a task leaves free: k = held + Σ zᵢ·(a direction of the space). A held ground twist
/// fixes k₃, and symmetry ties the two parameters of the input and output links.
class ParameterSpace {
public:
    ParameterSpace(Space space, bool symmetric, std::optional<double> held_k3);

    std::size_t size() const { return axes_.size(); }
    const Parameters<double>& held() const { return held_; }

    /// From the first `size()` entries.
    Parameters<double> parameters(std::span<const double> free) const;
    std::vector<double> free_of(const Parameters<double>& k) const;

    /// Turns derivatives by k into derivatives by the free parameters.
    void reduce(const Parameters<double>& by_k, double factor, std::span<double> by_free) const;

private:
    Parameters<double> held_{};
    std::vector<Parameters<double>> axes_;
};

/// A linkage as the solvers hold it, which need not be a real one.
struct Guess {
    std::vector<double> free;
    Vec2 zeros; ///< Of the input and the output dial.
    int side = 1;
};

/// A task's synthesis equations: one for each point, and one for each rate and acceleration (Bloch's method).
class FunctionEquations {
public:
    FunctionEquations(const FunctionTask& task, std::vector<FunctionPoint> points, Interval inputs);

    const FunctionTask& task() const { return *task_; }
    Space space() const { return task_->linkage; }
    const ParameterSpace& unknowns() const { return unknowns_; }
    const std::vector<FunctionPoint>& points() const { return points_; }
    Interval inputs() const { return inputs_; }
    std::size_t count() const;

    /// The same task with at most so many of its points, for a search.
    FunctionEquations thinned(std::size_t most) const;

    /// Weighted least squares on the design error.
    LinearFit fit(Vec2 zeros) const;

    /// The guess with these parameters, in the assembly that most of the points are in.
    Guess guess(std::vector<double> free, Vec2 zeros) const;

    /// The real linkage, if there is one. An RCCC linkage's lengths are fitted here, as they are linear in
    /// the slides: to the dual equations, or to the slides that the linkage will really have.
    std::optional<Generator> generator(const Guess& guess, bool on_true_slides) const;

private:
    Parameters<double> dual_parts(const Parameters<double>& k, const Guess& guess, bool on_true_slides) const;

    const FunctionTask* task_;
    std::vector<FunctionPoint> points_;
    Interval inputs_;
    ParameterSpace unknowns_;
};

} // namespace lw
