#pragma once

#include "core/mechanism/chain/continuation.h"

namespace lw {

/// The part of a path, round the assembled posture, on which every joint keeps within its limits. Its inputs
/// are in the chain's units.
Branch between_stops(const Chain& chain, const ChainPath& path);

} // namespace lw
