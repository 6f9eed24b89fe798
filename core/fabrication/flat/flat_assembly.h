#pragma once

#include "core/fabrication/assembly.h"
#include "core/fabrication/flat/stack.h"

namespace lw {

/// The pieces on their layers along +z, the seats joined into the plates of the frame, and the pins, posts
/// and spacers.
Assembly flat_assembly(const Stack& stack, const Mechanism& mechanism);

/// A piece as a part that lies on z = 0.
Part flat_part(const Piece& piece, const PartSizes& sizes);

} // namespace lw
