#pragma once

#include "core/model/mechanism_task.h"
#include "core/model/motion.h"

namespace lw {

/// The same mechanism as assembled at another of its postures, from which inputs then count.
MechanismTask assembled_at(MechanismTask task, const Posture& posture);

/// Any linkage's mechanism, at one of its postures.
MechanismTask sketch_of(const Motion& motion, double input);

} // namespace lw
