#pragma once

#include "core/dynamics/machine.h"
#include "core/families/linkage.h"

namespace lw {

/// The linkage's dimensions and the ranges of one branch; and its errors, if it has a task.
std::vector<Fact> facts(const Linkage& linkage, std::size_t branch, double task_size, Unit unit);

/// What is known at one posture of its motion.
std::vector<Fact> posture_facts(const Linkage& linkage, const Motion& motion, const Machine& machine,
                                const Posture& posture, double size, Unit unit);

} // namespace lw
