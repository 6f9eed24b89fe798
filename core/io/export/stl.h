#pragma once

#include "core/fabrication/parts.h"

namespace lw {

/// A binary STL of the parts as closed solids. STL has no unit and slicers assume millimetres, so it is in
/// those.
std::string to_stl(const std::vector<Part>& parts, double thickness, Unit unit);

} // namespace lw
