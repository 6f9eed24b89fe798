#pragma once

#include "core/families/four_bar/four_bar.h"

namespace lw {

/// Pairs dyads into a few good linkages that differ from each other, defect-free if the search finds any.
/// Among them is a slider-crank and a swinging block, where one works. With `required`, every pair holds it.
std::vector<FourBar> propose(std::vector<Dyad> dyads, const std::optional<Dyad>& required,
                             std::span<const Pose2> poses, double size, const Requirements& require,
                             double transmission_limit);

} // namespace lw
