#pragma once

#include "core/report/describe.h"
#include "core/report/facts.h"

namespace lw {

/// Lengths, twists and dial zeros.
std::vector<Fact> dimension_facts(const Generator& generator, Unit unit);

/// The errors, parameters and condition of a function generator.
std::vector<Fact> fit_facts(const Linkage& linkage, const FunctionFit& fit, Unit unit);

/// At one posture, in dial readings: the joint variables in space, and the sensitivity to each dimension.
std::vector<Fact> posture_facts(const Generator& generator, double input, double output, Unit unit);

/// An error in radians as degrees with three digits. Rounding noise counts as zero.
std::string format_error(double angle);

} // namespace lw
