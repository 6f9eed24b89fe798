#pragma once

#include "core/drawing/legend.h"
#include "core/study/study.h"

namespace lw {

/// The swept area, the obstacles, and the band in which the path lies as made.
void draw_surroundings(Stage& stage, const Study& study, Legend& legend);

/// The first contact or else the least clearance, and a pair that no order of layers parts.
void draw_building_marks(Stage& stage, const Study& study, const Posture& posture);

/// Empty without obstacles.
Box obstacle_bounds(const Study& study);

} // namespace lw
