#pragma once

#include "core/mechanism/chain/chain.h"
#include "core/mechanism/mobility.h"

#include <stop_token>

namespace lw {

/// The count by formula (Angeles and Bai 2016, ch. 2), and the freedom that the geometry really leaves.
/// A motion of a driven joint is never an idle one.
Mobility mobility_of(const Chain& chain, std::span<const std::size_t> driven,
                     const std::stop_token& stop = {});

/// Closed configurations about `distance` from a closed one, in seeded directions. A direction that is free
/// only to first order leads back to the start.
std::vector<Configuration> neighbours_of(const Chain& chain, const Configuration& start, double distance,
                                         const std::stop_token& stop);

} // namespace lw
