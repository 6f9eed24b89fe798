#pragma once

#include "core/tasks/function/function_task.h"

namespace lw {

/// What `four_bars` finds, with the longer linkages that a planar task allows.
Solution solve_points(const FunctionTask& task, const Prescription& wanted, const SolveOptions& options,
                      const std::function<Solution(const SolveOptions&)>& four_bars);

} // namespace lw
