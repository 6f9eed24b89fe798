#pragma once

#include "core/drawing/legend.h"
#include "core/dynamics/forces.h"

/// Vectors, centres and forces over a mechanism.
namespace lw {

/// The length in pixels of every load's arrow, whatever its size.
inline constexpr double load_arrow = 56;

/// Whatever does not move: the fixed centrode, and the legend.
void draw_still_overlays(Stage& stage, const Motion& motion, Legend& legend);

void draw_moving_overlays(Stage& stage, const Motion& motion, const CycleForces& cycle,
                          const Posture& posture);

/// An arrow most of the way round a point, anticlockwise for a positive sense.
void draw_turning_arrow(Stage& stage, Vec2 centre, double radius_pixels, double sense, Colour colour);
void draw_arrow(Stage& stage, Vec2 from, Vec2 to, Colour colour, double width = 1.8);

} // namespace lw
