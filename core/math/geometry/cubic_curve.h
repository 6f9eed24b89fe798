#pragma once

#include "core/math/geometry/projective.h"

#include <functional>
#include <vector>

namespace lw {

using CubicForm = std::function<double(const Homogeneous<3>&)>;

/// Unit vectors in order along one closed branch. Neighbours lie on the same side of the sphere; the last
/// is the first again, or its opposite.
using ProjectiveLoop = std::vector<Homogeneous<3>>;

/// Every real branch of the curve on which a homogeneous cubic vanishes, reducible curves included.
///
/// It sweeps a line about a point off the curve. The line holds one or three points of the curve, and the
/// count changes only at the roots of a discriminant, so even a tiny oval is found.
std::vector<ProjectiveLoop> trace_cubic(const CubicForm& cubic);

} // namespace lw
