#pragma once

#include "core/study/study.h"

namespace lw {

Solution solve_task(const FunctionTask& task, const SolveOptions& options);

/// As the task's own results are measured. Nothing if it cannot move, or the formula cannot be used.
std::optional<Linkage> measure(const Generator& generator, const FunctionTask& task);

} // namespace lw
