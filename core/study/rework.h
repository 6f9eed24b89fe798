#pragma once

#include "core/study/study.h"

#include <optional>
#include <stop_token>
#include <string>

namespace lw {

// Changes to a study's planar linkage that make it easier to build.

struct Reworked {
    std::optional<SketchTask> sketch{}; ///< Measured on the study's task, if that has one.
    std::string outcome{};              ///< What has changed, or why there is no sketch.
};

struct Stock {
    double step = 1;
    bool is_hole_pitch =
        false; ///< The grid of the fixed pivots then starts at the first of them, and not at the origin.
};

/// Each length, and each coordinate of a fixed pivot, is rounded up or down, whichever keeps the task best.
/// Without a task, the traced point keeps its own path. Equal lengths stay equal.
Reworked rounded_to_stock(const Study& study, const Stock& stock, const std::stop_token& stop = {});

/// Round the obstacles that they hit, and round the pins that keep them from being stacked.
Reworked with_links_bent_clear(const Study& study);

} // namespace lw
