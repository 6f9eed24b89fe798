#pragma once

#include "core/families/linkage.h"
#include "core/tasks/pose_set.h"

namespace lw {

/// Drives a four-bar through the poses and reports what it does. A repeated pose counts where it first
/// stands. Nothing if the driver cannot move the linkage.
std::optional<Linkage> measure(const FourBar& four_bar, const PoseSet& poses);

/// The same without a task: the working range is the whole of one branch, which must be finite.
std::optional<Linkage> measure(const FourBar& four_bar);

} // namespace lw
