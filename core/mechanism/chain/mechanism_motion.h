#pragma once

#include "core/mechanism/chain/continuation.h"
#include "core/mechanism/motion.h"

namespace lw {

/// A mechanism's sampled motion along a path, between its stops. Without a path it has the single posture in
/// which it is assembled.
Motion motion_along(const Mechanism& mechanism, Chain chain, std::optional<ChainPath> path, int steps,
                    const std::stop_token& stop = {});

/// A motion whose input is the time, from 0 to `duration`. It is sampled in even steps and at the `moments`.
Motion timed_motion(const Mechanism& mechanism, double duration,
                    std::function<Posture(double time)> posture_at, int steps, std::vector<double> moments);

} // namespace lw
