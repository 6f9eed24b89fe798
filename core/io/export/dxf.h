#pragma once

#include "core/drawing/drawing.h"
#include "core/format/unit.h"

namespace lw {

/// An R2000 DXF in the model's own coordinates, with `unit` as its $INSUNITS. Arcs stay arcs and circles stay
/// circles. It holds lines and text only: fills become their outlines, and pictures are left out.
std::string to_dxf(const Drawing& drawing, Unit unit);

} // namespace lw
