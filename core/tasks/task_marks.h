#pragma once

#include "core/drawing/stage.h"
#include "core/study/study.h"

namespace lw {

/// The symbols that tasks in the plane and in space share.

/// The length of a pose's x axis, whose tip is its turn handle, in pixels.
inline constexpr double pose_axis = 44;

/// With more poses than this each is only a small mark, and of those at most so many are drawn.
inline constexpr std::size_t most_poses_in_full = 12;
inline constexpr std::size_t most_marked = 400;

/// Every so many of `count`, so that a long table costs no more to draw than `most`.
inline std::size_t stride_for(std::size_t count, std::size_t most) {
    return (count + most - 1) / most;
}

Colour locus_colour(const Stage& stage, DyadEnd end);

/// A ring for a fixed pivot and a diamond for a moving one.
void draw_pivot_mark(Stage& stage, DyadEnd end, Vec2 at, double radius);

/// A pose's number, with a tick or a cross if `reached` is known.
void draw_badge(Stage& stage, Vec2 anchor, Vec2 preferred, std::size_t number, std::optional<bool> reached);

/// Nothing if there is no linkage, or the overlay is off.
std::optional<bool> reaches_pose(const Stage& stage, const Study& study, std::size_t pose);

} // namespace lw
