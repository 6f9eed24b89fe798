#pragma once

#include "core/analysis/trace.h"

namespace lw {

/// A generator's mechanism, runs and postures, all in dial readings. The runs are not sampled yet.
Motion trace_shape(const Generator& generator, const Linkage& linkage, const TraceOptions& options);

} // namespace lw
