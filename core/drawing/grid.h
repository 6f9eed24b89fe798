#pragma once

#include "core/drawing/stage.h"

namespace lw {

/// The least of 1, 2 and 5 times a power of ten that is at least `length`.
double round_step_above(double length);

/// The spacing of the finest grid lines, to which drags snap.
double grid_step(const Viewport& viewport);

void draw_grid(Stage& stage);

} // namespace lw
