#pragma once

#include "core/synthesis/solve.h"

namespace lw {

Solution solve_task(const FunctionTask& task, const SolveOptions& options);

} // namespace lw
