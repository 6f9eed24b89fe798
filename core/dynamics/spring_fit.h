#pragma once

#include "core/dynamics/machine.h"

#include <stop_token>

namespace lw {

/// A gas strut's rod must fit into its tube, so it can open to at most so many times its closed length.
inline constexpr double most_strut_extension = 1.8;

/// The machine's springs, with the values that are to be fitted chosen so that the greatest effort at these
/// postures is least. With a hand it is the hand's force that counts. The machine must have one driver.
std::vector<Spring> fitted_springs(Machine machine, std::span<const Posture> postures, bool both_strokes,
                                   const std::stop_token& stop = {});

/// Where a fit may put the end of a spring that has no region of its own: on a moving link's plate, or on the
/// ground within the mechanism's reach.
Polyline usual_region(const Mechanism& mechanism, const SpringEnd& end);

} // namespace lw
