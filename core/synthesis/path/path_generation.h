#pragma once

#include "core/synthesis/solve.h"

namespace lw {

Solution solve_task(const PathTask& task, const SolveOptions& options);

} // namespace lw
