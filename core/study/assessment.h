#pragma once

#include "core/study/task.h"

/// Whether a linkage does what the designer asked, and which one to propose. Every kind of task ends here, so
/// the list, the count, the verdict and the result cannot disagree.
namespace lw {

/// Sets a measured linkage's shortfalls. `size` is the task's, and `limit` the least transmission angle.
void assess(Linkage& linkage, const Task& task, double size, double limit);

/// Assesses them all, and proposes the best trade between error and transmission. That one is also chosen,
/// unless another is; with `may_replace_choice`, unless another that is not far worse is.
void assess(Solution& solution, const Task& task, double limit, bool may_replace_choice);

} // namespace lw
