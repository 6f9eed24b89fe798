#pragma once

#include "core/dynamics/machine.h"
#include "core/fabrication/part_sizes.h"

namespace lw {

/// Of the moving links that have any. What is not typed comes from the parts as they would be cut, and from
/// the density. The mechanism must be that of a Motion, which knows the lengths of the slots.
std::vector<LinkMass> link_masses(const Mechanism& mechanism, const PartSettings& settings, Unit unit);

} // namespace lw
