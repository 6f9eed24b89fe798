#pragma once

#include "core/mechanism/chain/chain.h"
#include "core/mechanism/motion.h"

#include <stop_token>

namespace lw {

struct KeyedMotion {
    std::optional<Motion> motion{};       ///< Nothing if it cannot start.
    std::optional<std::string> trouble{}; ///< Why it cannot start, or why it ends early.
};

/// Moves a mechanism as its `drivers` say. They must be as many as its freedoms, besides the `idle` ones.
KeyedMotion follow_keys(const Mechanism& mechanism, const Chain& chain, std::size_t idle, double duration,
                        const std::stop_token& stop = {});

} // namespace lw
