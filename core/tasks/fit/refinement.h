#pragma once

#include "core/tasks/fit/fit_task.h"

namespace lw {

/// Lowers a candidate's weighted squared error. The order, the limits, exact goals and tolerances are
/// penalties of this `stiffness`: a soft one finds its way, and a stiff one then holds them. With no steps it
/// only sets the cost.
void refine(Candidate& candidate, const FitTask& task, int most_steps, double stiffness);

/// Whether its pins are where the task holds them.
bool is_on_held_pins(const Candidate& candidate, const FitTask& task);

/// The error alone, without derivatives, with a mild penalty where the loop cannot close.
double rough_cost(const Candidate& candidate, const FitTask& task);

} // namespace lw
