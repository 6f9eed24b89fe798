#pragma once

#include "core/fabrication/solid.h"

#include <TopLoc_Location.hxx>
#include <TopoDS_Shape.hxx>

namespace lw {

/// With every length multiplied by `scale`. Throws if Open CASCADE cannot make it.
TopoDS_Shape shape_of(const Solid& solid, double scale);

TopLoc_Location location_of(const Pose3& place, double scale);

} // namespace lw
