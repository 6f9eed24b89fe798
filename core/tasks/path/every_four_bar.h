#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/tasks/solution.h"

namespace lw {

/// All the four-bars of pins whose coupler point passes some points exactly.
struct EveryFourBar {
    /// As each stands at the first point, with its body's origin there. Of nine points, each three are
    /// cognates.
    std::vector<FourBar> real{};
    std::size_t paths = 0; ///< The number of complex solutions for points in general position.
    std::size_t lost = 0;  ///< So many of those were not found.
};

/// For nine points and no pivots, or five points and both fixed pivots. It carries the known solutions of one
/// complex problem over to these points, by homotopy.
EveryFourBar every_four_bar(const Polyline& points, const Polyline& pivots, const SolveOptions& options);

} // namespace lw
