#pragma once

#include "core/families/generator/io_equation.h"
#include "core/tasks/function/function_task.h"

namespace lw {

/// What a linkage must be like, in a form that a search can be steered by.
class Bounds {
public:
    static constexpr std::size_t count = 12;

    /// With `sensible`, the usual ratio and transmission angle stand in where the task sets none.
    Bounds(const FunctionTask& task, Interval inputs, bool sensible);

    /// Each is positive by about the fraction that a bound is broken. They are defined for unreal linkages
    /// too.
    std::array<double, count> excesses(const Parameters<double>& k, double input_zero) const;

private:
    Space space_;
    Interval inputs_;
    bool crank_;
    double most_cosine_;
    double most_log_ratio_;
    double most_length_; ///< In ground lengths, or on a sphere in radii.
};

} // namespace lw
