#pragma once

#include "core/fabrication/flat/kit.h"

#include <vector>

namespace lw {

/// Adds the wheels, the ring, the rack or the belt of a gear. Returns the holes by which they are fixed, and
/// which their links' plates must have too.
std::vector<Hole> add_gear_pieces(Kit& kit, const Mechanism& mechanism, const Gear& gear,
                                  const PartSizes& sizes);

} // namespace lw
