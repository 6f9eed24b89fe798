#pragma once

#include "core/model/solution.h"

#include <string>

namespace lw {

/// A motion that a whole family of dyads can guide through any number of poses.
struct SpecialMotion {
    std::string explanation;
    std::vector<Dyad> members;
    bool exact = true; ///< False if the poses fit it only as well as a rounded table would.
    SliderLoci loci{};
};

/// Recognises a turn about one pole, trammel motion and its inverse, from distinct poses that do turn.
std::optional<SpecialMotion> special_motion(std::span<const Pose2> poses, double size);

/// Up to `count` poses, in their order, that lie as far from each other as they can.
std::vector<std::size_t> well_spread(std::span<const Pose2> poses, std::size_t count, double size);

std::vector<Pose2> poses_at(std::span<const Pose2> poses, const std::vector<std::size_t>& indices);

} // namespace lw
