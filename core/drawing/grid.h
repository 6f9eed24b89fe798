#pragma once

#include "core/drawing/stage.h"

namespace lw {

/// The least of 1, 2 and 5 times a power of ten that is at least `length`.
double round_step_above(double length);

/// The spacing of the finest grid lines, to which drags snap.
double grid_step(const Viewport& viewport);

/// Over a picture the lines are translucent, which is slower to paint.
void draw_grid(Stage& stage, bool over_picture);

} // namespace lw
