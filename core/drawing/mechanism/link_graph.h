#pragma once

#include "core/drawing/palette.h"

namespace lw {

/// Links as nodes and joints as the edges between them, on a page of so many pixels.
Drawing link_graph(const Mechanism& mechanism, Vec2 size, const Palette& palette);

} // namespace lw
