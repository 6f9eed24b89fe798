#pragma once

#include "core/study/study.h"

namespace lw {

/// What stays still while the linkage moves, so that a window can paint it once.
Drawing still_scene(const Study& study, const View& view);

/// The linkage at this input, and the marks over it. It has no background.
Drawing moving_scene(const Study& study, const View& view, double input);

/// Both together.
Drawing scene(const Study& study, const View& view, double input);

/// The task, its picture, and the chosen linkage throughout its motion.
Box scene_bounds(const Study& study, const Camera& camera = {});

/// Only of what the designer has placed.
Box bounds_of_task(const Study& study, const Camera& camera);

/// The camera to start from.
Camera usual_camera(const Study& study);

/// The pixels to leave round those bounds for symbols and labels.
double scene_margin(const Study& study);

bool is_in_space(const Study& study);

/// A small picture of any linkage of the study, `size` in pixels.
Drawing thumbnail(const Study& study, const Linkage& linkage, Vec2 size, const Palette& palette);
Drawing thumbnail(const Study& study, const Motion& motion, Vec2 size, const Palette& palette);

/// A linkage at rest as thin lines, with its path.
void draw_preview(Stage& stage, const Linkage& linkage, Colour colour);

/// The study must have a motion.
void draw_ghosts_at_poses(Stage& stage, const Study& study, Colour colour);

} // namespace lw
