#pragma once

#include "core/math/geometry/regions.h"
#include "core/mechanism/motion.h"

#include <optional>
#include <string>
#include <vector>

namespace lw {

/// How far a linkage as it is made can stray from the one that was designed. The figures are the worst case,
/// to first order, at the same input.
struct Spread {
    double position = 0; ///< Of the traced point.
    double angle = 0;    ///< Of the link that carries it.
    double output = 0;
    bool is_of_output = false; ///< The output is what matters, since no point is traced.
    std::string worst{};       ///< The dimension or the pin that adds most to what matters.
    double worst_share = 0;
    std::optional<double>
        locks_at{};             ///< An input at which some linkage within the tolerance cannot be assembled.
    std::vector<Region> band{}; ///< In which the traced point stays.
};

/// Over the shown run of a planar motion that moves, but not close to its own dead points. Each span of a
/// link may be off by `tolerance`, and so may the place of a hole that lies nearly in line with two others.
/// The two links of a joint can shift by `play`.
Spread spread_of(const Motion& motion, double tolerance, double play);

} // namespace lw
