#pragma once

#include "core/study/study.h"

namespace lw {

Solution solve_task(const PlanarMotionTask& task, const SolveOptions& options);

} // namespace lw
