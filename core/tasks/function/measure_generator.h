#pragma once

#include "core/tasks/function/function_task.h"

namespace lw {

/// Drives a linkage through the inputs, and compares its outputs with those wanted. Nothing if it cannot
/// move.
///
/// The working branch is the one with the least error. There is a defect if it does not span the inputs, or
/// if changing branches between points would at least halve the error: then the points lie on different ones.
std::optional<Linkage> measure(const Generator& generator, const Prescription& wanted);

/// The same for a mechanism of any family that has dials. The prescription is moved from their readings to
/// its own inputs and outputs. Slides are not measured.
std::optional<Linkage> measure_by_dials(const LinkageShape& shape, Prescription& wanted);

} // namespace lw
