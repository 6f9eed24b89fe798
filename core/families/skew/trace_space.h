#pragma once

#include "core/families/trace.h"

namespace lw {

/// The mechanisms, runs and postures of linkages that guide a body in space. The runs are not sampled yet.

Motion trace_shape(const SkewFourBar& four_bar, const Linkage& linkage, const TraceOptions& options);

/// The output is the angle by which the platform has turned, about the axis of its widest turn.
Motion trace_shape(const Platform& platform, const Linkage& linkage, const TraceOptions& options);

Motion placed_in_space(Motion planar, const PlanePlacement& placement);

} // namespace lw
