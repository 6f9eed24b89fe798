#pragma once

#include "core/tasks/pose_set.h"

namespace lw {

using FiveLegs = std::array<Leg, platform_legs>;

/// The platform on these legs, assembled on the circuit that holds most poses, with the driver that takes it
/// through them best, or with that of `like`. Nothing if the legs are singular, or none is an SS leg.
std::optional<Platform> platform_on(const FiveLegs& legs, const SpacePoseSet& poses,
                                    const Platform* like = nullptr);

struct PlatformSearch {
    std::vector<Platform> best;
    std::size_t sets = 0;
    std::size_t traced = 0;
    std::size_t whole = 0; ///< Sets with every pose on one circuit.
};

/// Traces every set of five legs that holds the `required` ones, or in a preview the most compact few.
PlatformSearch search_platforms(const std::vector<Leg>& legs, const std::vector<std::size_t>& required,
                                const SpacePoseSet& poses, const Requirements& require,
                                const SolveOptions& options);

/// Favours legs that lie near the task. It lies in (0, 1].
double shape_merit(const FiveLegs& legs, const SpacePoseSet& poses);

/// Favours a platform that stays clear of singularities, given its least margin.
double margin_merit(double margin);

} // namespace lw
