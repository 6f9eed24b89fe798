#pragma once

#include "core/drawing/plots/plot.h"

namespace lw {

/// Writes each named line's name where the line is farthest from the others. Lines that coincide share a
/// label. The axes must have been fitted.
void place_labels(Plot& plot);

} // namespace lw
