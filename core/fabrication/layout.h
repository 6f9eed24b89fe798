#pragma once

#include "core/fabrication/assembly.h"
#include "core/format/unit.h"

#include <optional>
#include <vector>

namespace lw {

// Both throw InputError for a part that fits on no sheet. Further sheets lie to the right of the first.

struct CuttingDrawing {
    Drawing drawing;
    std::size_t sheets = 1;
};

/// The flat parts at full size, each on its own layer. All that is engraved and not cut is on the layer
/// "labels", in another colour: the names, the holes' letters, and a gauge for the length of each pin.
CuttingDrawing cutting_drawing(const Assembly& assembly, std::optional<Vec2> sheet, Unit unit);

/// Every part that has a solid, standing apart on the plane z = 0.
std::vector<PlacedSolid> solids_apart(const Assembly& assembly, std::optional<Vec2> sheet);

} // namespace lw
