#pragma once

#include "core/families/generator/generator.h"

namespace lw {

/// How fast a quantity changes with each dimension.
struct DimensionRates {
    PerLink lengths{};
    PerLink twists{};
};

struct Sensitivity {
    DimensionRates output{};
    DimensionRates slide{};
};

/// At a posture that closes the loop, in dial readings. Nothing where it is singular, and they are unbounded.
std::optional<Sensitivity> sensitivity_at(const Generator& generator, double input, double output);

/// The most that a quantity can be off, to first order, with every dimension off by its tolerance.
double worst_case(const DimensionRates& rates, const Tolerance& tolerance);

} // namespace lw
