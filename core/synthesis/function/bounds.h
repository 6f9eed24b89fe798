#pragma once

#include "core/analysis/io_equation.h"
#include "core/model/function_task.h"
#include "core/model/linkage.h"

namespace lw {

/// What a linkage must be like, in a form that a search can be steered by.
class Bounds {
public:
    static constexpr std::size_t count = 12;

    /// A search needs some bound on the ratio and the transmission angle, or it ends in a linkage that is
    /// exact and useless. With `sensible`, these stand in where the task sets none.
    static constexpr double usual_ratio = 20;
    static constexpr double usual_transmission = radians(10);

    Bounds(const FunctionTask& task, Interval inputs, bool sensible);

    /// Each is positive by about the fraction that a bound is broken. They are defined for unreal linkages
    /// too.
    std::array<double, count> excesses(const Parameters<double>& k, double input_zero) const;

private:
    Family family_;
    Interval inputs_;
    bool crank_;
    double most_cosine_;
    double most_log_ratio_;
    double most_length_; ///< In ground lengths.
};

/// The name of the first requirement that a linkage misses, measured on the linkage itself.
std::optional<std::string_view> missed_requirement(const Linkage& linkage, const Requirements& require);

/// The longest link over the shortest. On a sphere an arc and its supplement are the same link.
double link_ratio(const Generator& generator);

} // namespace lw
