#pragma once

#include "core/mechanism/chain/continuation.h"
#include "core/mechanism/motion.h"

namespace lw {

/// A mechanism's sampled motion along a path. Without one it has the single posture in which it is assembled.
Motion motion_along(const Mechanism& mechanism, Chain chain, std::optional<ChainPath> path, int steps,
                    const std::stop_token& stop = {});

} // namespace lw
