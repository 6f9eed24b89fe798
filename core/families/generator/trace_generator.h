#pragma once

#include "core/families/generator/generator_kinematics.h"
#include "core/families/trace.h"

namespace lw {

/// A generator's mechanism, runs and postures, all in dial readings. The runs are not sampled yet.
Motion trace_shape(const Generator& generator, const Linkage& linkage, const TraceOptions& options);

/// The part of a branch about `inputs` on which an RCCC linkage's slides are short enough to draw.
Branch drawable_part(const GeneratorKinematics& kinematics, const Branch& branch, Interval inputs);

/// A four-bar in space whose input turns, and whose other joints are of this type.
Mechanism skew_mechanism(JointType type);

} // namespace lw
