#pragma once

#include "core/drawing/stage.h"
#include "core/mechanism/motion.h"

namespace lw {

/// Half the width of a link on screen, in pixels.
inline constexpr double link_radius = 7;
inline constexpr Vec2 block_half{17, 11}; ///< The same of a slider's block.

/// A link's pins, blocks and tracers at a posture.
Polyline link_points(const Mechanism& mechanism, LinkId link, const Posture& posture);

Colour link_colour(const Palette& palette, const Mechanism& mechanism, LinkId link);

/// Hatched pivots and rails.
void draw_ground(Stage& stage, const Mechanism& mechanism);

/// Solid links, blocks and pins, with the gears, cylinders, springs and stops.
void draw_flat_links(Stage& stage, const Mechanism& mechanism, const Posture& posture);

/// Keeps later labels off the joints. Labels that must not dance while the linkage moves are placed before.
void reserve_joints(Stage& stage, const Mechanism& mechanism, const Posture& posture);

/// The moving links as thin lines.
void draw_ghost(Stage& stage, const Mechanism& mechanism, const Posture& posture, Colour colour, Dash dash);

} // namespace lw
