#pragma once

#include "core/math/geometry/vec2.h"

#include <functional>

namespace lw {

/// A local minimum near `start` by Nelder and Mead's method, which needs no derivatives and minds no kinks.
Vec2 minimise_near(const std::function<double(Vec2)>& cost, Vec2 start, double step);

} // namespace lw
