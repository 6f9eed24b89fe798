#pragma once

#include "core/mechanism/motion.h"
#include "core/tasks/sketch/sketch_task.h"

namespace lw {

/// Holds each link of a planar mechanism in equilibrium, with no friction, weight or inertia. Nothing at a
/// posture where no finite forces do. Where constraints are redundant, the forces are the least that do.
std::optional<Statics> statics_of(const Mechanism& mechanism, const Posture& posture,
                                  std::span<const Load> loads);

/// Where a load acts at a posture.
Vec2 place_of(const Load& load, const Mechanism& mechanism, const Posture& posture);

} // namespace lw
