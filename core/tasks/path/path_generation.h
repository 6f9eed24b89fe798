#pragma once

#include "core/study/study.h"

namespace lw {

Solution solve_task(const PathTask& task, const SolveOptions& options);

} // namespace lw
