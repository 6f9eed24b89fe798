#pragma once

#include "core/drawing/stage.h"

#include <functional>

namespace lw {

struct LegendEntry {
    std::string text;
    Style line;
    std::function<void(Stage&, Vec2)> mark{}; ///< Drawn instead of a line.
};

using Legend = std::vector<LegendEntry>;

/// Takes the legend out of a scene, so that it can be painted over what moves.
Drawing take_legend(Drawing& scene);

/// In the view's lower right corner, or in the one where it hides the fewest of the `busy` points.
void draw_legend(Stage& stage, const Legend& legend, const Polyline& busy);

} // namespace lw
