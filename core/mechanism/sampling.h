#pragma once

#include "core/mechanism/motion.h"

namespace lw {

/// How many steps the shown run is sampled in. The others, drawn as thin lines, get fewer.
inline constexpr int fine_trace = 240;
inline constexpr int coarse_trace = 48;

/// Fills in the samples of the runs that have none, more where links turn fast, and the joints' strokes.
void sample_runs(Motion& motion, int steps);

/// The motion with only these inputs of its shown run, sampled.
Motion within(const Motion& motion, Interval inputs, int steps);

} // namespace lw
