#pragma once

#include "core/drawing/plots/plot.h"
#include "core/study/study.h"

namespace lw {

/// Whether a quantity follows from a study's forces, and not from its motion alone.
bool is_of_forces(Quantity quantity);

/// Of several drivers, the effort is the first one's and the power is the sum.
std::optional<double> force_value(Quantity quantity, const CycleForces& cycle, const Posture& posture);

/// From the forces that the study keeps, as each takes long to find.
void add_force_lines(Plot& plot, Quantity quantity, const Study& study);

/// One line for each stretch of the shown run on which there is a value.
std::vector<Polyline> lines_along(const Motion& motion,
                                  const std::function<std::optional<double>(const Posture&)>& value_at);

} // namespace lw
