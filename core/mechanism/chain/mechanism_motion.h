#pragma once

#include "core/families/trace.h"
#include "core/mechanism/chain/continuation.h"

namespace lw {

/// A sketch's motion along a path. Without one it has the single posture in which it is assembled.
Motion motion_of(const SketchTask& task, Chain chain, std::optional<ChainPath> path, int steps = fine_trace,
                 const std::stop_token& stop = {});

/// The time of the output's slower stroke over that of its quicker one, if a steady crank swings it to and
/// fro.
std::optional<double> time_ratio(const Motion& motion);

} // namespace lw
