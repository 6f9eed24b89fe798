#pragma once

#include "core/study/study.h"

namespace lw {

/// Counts a sketch's freedom, and moves it if that is one and it has a driver.
Solution solve_task(const SketchTask& typed, const SolveOptions& options);

} // namespace lw
