#pragma once

#include "core/tasks/solution.h"

namespace lw {

/// At a posture that closes the loop, in dial readings. Nothing where it is singular, and they are unbounded.
std::optional<Sensitivity> sensitivity_at(const Generator& generator, double input, double output);

/// The most that a quantity can be off, to first order, with every dimension off by its tolerance.
double worst_case(const DimensionRates& rates, const Tolerance& tolerance);

} // namespace lw
