#pragma once

#include "core/mechanism/chain/continuation.h"

/// Typed numbers cannot make three cranks exactly parallel, or a Bennett linkage exactly one. A sketch that
/// is special to within its own rounding is moved, as little as it can be, to where it is so exactly.
namespace lw {

/// With exact parallelograms and redundant constraints, and with each strut's balls on its axis. Nothing if
/// it needs no moving, or more than its rounding.
std::optional<Mechanism> with_exact_redundancy(const Mechanism& mechanism, const std::stop_token& stop);

/// A posture at which a slightly different mechanism would have a change point.
struct NearChangePoint {
    double input = 0; ///< In the chain's units.
    double miss = 0;  ///< By how much a loop is too long or too short for it, in the chain's size.
    Configuration at{};
    std::vector<double> weights{}; ///< The sum of the loops' equations that no joint's travel changes there.
};

/// Only of a small chain without redundant constraints.
std::vector<NearChangePoint> near_change_points(const Chain& chain, const ChainPath& path);

/// With those of them made exact that it misses only by its rounding. Nothing if there is none.
std::optional<Mechanism> with_exact_change_points(const Mechanism& mechanism,
                                                  std::vector<NearChangePoint> near);

} // namespace lw
