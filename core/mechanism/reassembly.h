#pragma once

#include "core/mechanism/motion.h"
#include "core/tasks/sketch/sketch_task.h"

namespace lw {

/// The same mechanism as assembled at another of its postures, from which inputs then count.
SketchTask assembled_at(SketchTask task, const Posture& posture);

/// Any linkage's mechanism, at one of its postures.
SketchTask sketch_of(const Motion& motion, double input);

} // namespace lw
