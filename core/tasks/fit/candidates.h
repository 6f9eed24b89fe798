#pragma once

#include "core/tasks/fit/fit_task.h"

namespace lw {

/// Between linkages and the unknowns of a fit.

/// Nothing unless the driver is a crank or rocker on pins and the follower is no cross slide. A task of poses
/// tells the inputs itself; for a path they must be given, as a measured linkage has them.
std::optional<Candidate> candidate_of(const LinkageShape& shape, const FitTask& task,
                                      std::span<const double> inputs = {});

/// A spherical one turns about the origin.
LinkageShape shape_of(const Candidate& candidate, const FitTask& task);

/// Whether two are the same kind of linkage with pins within about this share of the task's size, or of
/// their distance from it.
bool resemble(const Candidate& a, const Candidate& b, double within);

} // namespace lw
