#pragma once

#include "core/math/interval.h"

#include <functional>

namespace lw {

struct Minimum {
    double at = 0;
    double value = 0;
};

/// A local minimum within `range`, no higher than the value at `start`, by Brent's mix of parabolas and
/// golden sections.
Minimum minimise_within(const std::function<double(double)>& cost, Interval range, double start);

} // namespace lw
