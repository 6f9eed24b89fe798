#pragma once

#include "core/study/study.h"

namespace lw {

/// The task's lengths are the linkage, so an earlier choice plays no part.
Solution solve_task(const FourBarTask& task, const SolveOptions& options);

} // namespace lw
