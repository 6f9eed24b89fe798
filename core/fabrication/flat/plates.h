#pragma once

#include "core/fabrication/flat/kit.h"
#include "core/fabrication/solid.h"

#include <optional>
#include <string>

namespace lw {

/// A piece as it is cut, in `frame`. The lines are the cutter's path, which lies half a kerf out in the
/// waste.
Plate plate_of(const Piece& piece, const PartSizes& sizes, const Pose2& frame);

/// The frame whose x axis runs along a slot or a rack, or else through the two holes that are farthest apart.
Pose2 lying_flat(const Piece& piece);

/// A warning, if two of its holes or slots run into each other.
std::optional<std::string> broken_wall(const Piece& piece, const PartSizes& sizes);

} // namespace lw
