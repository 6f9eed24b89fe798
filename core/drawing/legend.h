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

/// In the view's lower right corner.
void draw_legend(Stage& stage, const Legend& legend);

} // namespace lw
