#pragma once

#include "core/mechanism/chain/continuation.h"

namespace lw {

/// The part of a path, round the assembled posture, on which every joint keeps within its limits. Its inputs
/// are in the chain's units.
Branch between_stops(const Chain& chain, const ChainPath& path);

/// The joint that is past one of its limits after a short step, or that was so on the way before it turned
/// back.
std::optional<std::size_t> stop_passed(const Chain& chain, const ChainState& from, const ChainState& to);

} // namespace lw
