#pragma once

#include "core/fabrication/assembly.h"
#include "core/format/unit.h"

namespace lw {

/// A spherical linkage over the shown run of a sampled motion: curved links with a boss at each pin, on
/// nested shells. The frame's is the innermost, and has the sphere's radius.
Assembly shell_assembly(const Motion& motion, const PartSizes& sizes, Unit unit);

} // namespace lw
