#pragma once

#include "core/families/linkage.h"
#include "core/tasks/function/function_task.h"

namespace lw {

/// Drives a linkage through the inputs, and compares its outputs with those wanted. Nothing if it cannot
/// move.
///
/// The working branch is the one with the least error. There is a defect if it does not span the inputs, or
/// if changing branches between points would at least halve the error: then the points lie on different ones.
std::optional<Linkage> measure(const Generator& generator, const Prescription& wanted);

/// The same without a task: the working range is the whole of the first branch.
std::optional<Linkage> measure(const Generator& generator);

} // namespace lw
