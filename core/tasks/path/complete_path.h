#pragma once

#include "core/tasks/path/measure_path.h"

namespace lw {

/// If the task asks for every four-bar through its points, it puts them in the solution's details, and says
/// how many there are. Those that pass the points in order on one branch are added to `sound`.
void add_every_four_bar(const PathTask& task, const PathSet& path, const SolveOptions& options,
                        Solution& solution, std::vector<FourBar>& sound);

} // namespace lw
