#pragma once

#include "core/drawing/plots/plot.h"

namespace lw {

/// Gives both axes round ranges that show what is plotted.
void fit_axes(Plot& plot, Quantity quantity, const std::optional<Motion>& motion);

} // namespace lw
