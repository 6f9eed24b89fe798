#pragma once

#include "core/drawing/stage.h"

namespace lw {

struct LegendEntry {
    std::string text;
    Style line;
};

using Legend = std::vector<LegendEntry>;

/// In the view's lower right corner.
void draw_legend(Stage& stage, const Legend& legend);

} // namespace lw
