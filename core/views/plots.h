#pragma once

#include "core/drawing/plots/plot.h"
#include "core/study/study.h"

namespace lw {

bool applies_to(Quantity quantity, const Study& study);

/// Velocity and acceleration are the output's derivatives by the input, with angles in radians. Nothing where
/// the value is unbounded, and for the error, which is no property of one posture.
std::optional<double> value_of(Quantity quantity, const Study& study, const Posture& posture);

/// The quantity against the input, along the shown run.
Plot plot_of(Quantity quantity, const Study& study, bool with_other_assembly = false);

} // namespace lw
