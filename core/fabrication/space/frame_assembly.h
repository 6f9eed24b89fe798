#pragma once

#include "core/fabrication/assembly.h"
#include "core/format/unit.h"

namespace lw {

/// Any mechanism in space, over the shown run of a sampled motion. A seeded search moves the hubs along their
/// axes and turns the bars until no links collide. The trouble names a collision that remains.
Assembly frame_assembly(const Motion& motion, const PartSizes& sizes, Unit unit);

} // namespace lw
