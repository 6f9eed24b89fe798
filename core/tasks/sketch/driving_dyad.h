#pragma once

#include "core/mechanism/motion.h"

namespace lw {

struct DrivenSketch {
    Mechanism mechanism;
    double min_transmission = 0; ///< From the new rod to the old input link.
};

/// Adds a crank and a rod that swing a planar sketch's input link through `swing`, with one stroke
/// `time_ratio` times as long in coming as the other. Of the pivots that do, it takes the one that transmits
/// best. Nothing if none does, or if the driver is not on the ground. `swing` must lie within the motion's
/// range.
std::optional<DrivenSketch> with_driving_dyad(const Mechanism& mechanism, const Motion& motion,
                                              Interval swing, double time_ratio);

} // namespace lw
