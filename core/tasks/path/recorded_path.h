#pragma once

#include "core/tasks/path/path_task.h"

#include <span>
#include <string>
#include <vector>

/// What a table's points must be taken for, to make them a path. Each step says what it did in `notes`.
namespace lw {

/// Points with a z lie in a level plane, or on a sphere, whose centre becomes the origin. False if neither.
bool find_surface(PathTask& path, std::vector<std::string>& notes);

void close_if_it_returns(PathTask& path, std::vector<std::string>& notes);

/// A steady crank makes one turn in each lap of a closed path, and turns through `sweep` along an open one.
/// The times must rise.
void take_timing(PathTask& path, std::span<const double> times, double sweep,
                 std::vector<std::string>& notes);

} // namespace lw
