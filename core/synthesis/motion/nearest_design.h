#pragma once

#include "core/synthesis/solve.h"

namespace lw {

/// A motion task with its poses moved as little as a linkage that works needs.
struct WorkingDesign {
    Task task;
    LinkageShape linkage;
    PoseTolerance largest_shift;
};

/// Poses that are marked exact stay, and tolerances are not looked at. Nothing for other kinds of task, or if
/// the search finds none.
std::optional<WorkingDesign> nearest_working_design(const Task& task, const SolveOptions& options = {});

} // namespace lw
